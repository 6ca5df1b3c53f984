// Package web serves the explorer: a page for teaching, and the requests behind it.
//
// Every answer comes from a TOML input that is read as `anisodot run` reads it,
// so the input that the page hands out is the one that was solved.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"path"
	"runtime"
	"strings"
	"sync/atomic"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

//go:embed static
var static embed.FS

// explorer holds what the requests share.
type explorer struct {
	// The quick queue keeps small dots and pins from waiting behind long solves.
	quick, slow *queue
	cache       *cache
}

func newExplorer() *explorer {
	slots := min(max(runtime.GOMAXPROCS(0), 2), mostSlots)
	return &explorer{quick: newQueue(slots, 2, quickMemory), slow: newQueue(slots, 1, slowMemory), cache: newCache(cacheBytes)}
}

// Serve answers on a listener until ctx is done. Names are the host names that
// a browser may use besides localhost and numeric addresses.
func Serve(ctx context.Context, listener net.Listener, names []string) error {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	admitted := hosts{names: names, public: isTCP && !address.IP.IsLoopback()}
	var open atomic.Int64
	server := &http.Server{
		Handler:        guard(admitted, newExplorer().routes()),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes: headerBytes, ReadHeaderTimeout: readTime, IdleTimeout: idleTime, WriteTimeout: requestTime + readTime,
		ConnState: func(connection net.Conn, state http.ConnState) {
			if state == http.StateClosed {
				open.Add(-1)
			} else if state == http.StateNew && open.Add(1) > mostConnections {
				_ = connection.Close() // the server notices, and reports StateClosed
			}
		},
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (e *explorer) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", serveFile)
	mux.HandleFunc("GET /api/ranges", func(w http.ResponseWriter, _ *http.Request) { writeJSON(w, ranges()) })
	mux.Handle("GET /api/levels", answer(e.levels, "basis"))
	mux.Handle("GET /api/state", answer(e.state, "basis", "level"))
	mux.Handle("GET /api/conditional", answer(e.conditional, "basis", "level", "pin_x", "pin_y"))
	mux.Handle("GET /api/curves", answer(e.curves, "axis"))
	mux.Handle("GET /api/input.toml", answer(writeInput, "axis"))
	mux.Handle("GET /api/levels.csv", answer(e.writeCSV, "axis"))
	return mux
}

// serveFile names the types itself, since package mime would look them up in the system's files.
func serveFile(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = "index.html"
	}
	content, err := fs.ReadFile(static, "static/"+name)
	if err != nil {
		writeProblem(w, http.StatusNotFound, "there is no such page; the explorer is at /")
		return
	}
	types := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".json": "application/json", ".svg": "image/svg+xml"}
	setType(w, types[path.Ext(name)])
	_, _ = w.Write(content) // fails only if the browser has left
}

// answer reads the query, which may hold the dot and the given keys, and reports what goes wrong.
func answer(handle func(context.Context, http.ResponseWriter, query) error, keys ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), requestTime)
		defer cancel()
		q, err := readQuery(r.URL.RawQuery, keys)
		if err == nil {
			err = handle(ctx, w, q)
		}
		if err != nil {
			p := problemOf(err)
			writeProblem(w, p.Status, p.Error)
		}
	}
}

// problem is an error as the page gets it.
type problem struct {
	Error  string `json:"error"`
	Status int    `json:"status"`
}

func problemOf(err error) problem {
	_, refused := errors.AsType[*dot.InputError](err)
	switch {
	case refused:
		return problem{err.Error(), http.StatusBadRequest}
	case errors.Is(err, spectrum.ErrAccuracy), errors.Is(err, errTooCostly):
		return problem{errTooCostly.Error(), http.StatusUnprocessableEntity}
	case errors.Is(err, errBusy), errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return problem{errBusy.Error(), http.StatusServiceUnavailable}
	}
	return problem{err.Error(), http.StatusInternalServerError}
}

func writeProblem(w http.ResponseWriter, status int, message string) {
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "2")
	}
	setType(w, "application/json")
	w.WriteHeader(status)
	writeJSON(w, problem{message, status})
}

// writeJSON writes one line, and sends it at once.
func writeJSON(w http.ResponseWriter, value any) {
	if w.Header().Get("Content-Type") == "" {
		setType(w, "application/json")
	}
	// A write fails only if the browser has left, which also ends the request's context.
	_ = json.NewEncoder(w).Encode(value)
	_ = http.NewResponseController(w).Flush()
}

func setType(w http.ResponseWriter, mediaType string) {
	w.Header().Set("Content-Type", mime.FormatMediaType(mediaType, map[string]string{"charset": "utf-8"}))
}

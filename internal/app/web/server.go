// Package web holds the explorer's page. It serves it along with the answers of package
// explorer, or writes it as files for any web host.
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
	"strings"
	"sync/atomic"
	"time"

	"github.com/anisodot/anisodot/internal/app/explorer"
)

//go:embed static
var static embed.FS

// Limits of a request and of the server. docs/explorer.md states them.
const (
	addressBytes    = 1024
	headerBytes     = 16 << 10
	mostConnections = 512
	readTime        = 10 * time.Second
	idleTime        = 30 * time.Second
	requestTime     = 3 * time.Minute
)

// Serve answers on a listener until ctx is done. Names are the host names that
// a browser may use besides localhost and numeric addresses.
func Serve(ctx context.Context, listener net.Listener, names []string) error {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	admitted := hosts{names: names, public: isTCP && !address.IP.IsLoopback()}
	var open atomic.Int64
	server := &http.Server{
		Handler:        guard(admitted, routes(explorer.ForServer())),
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

func routes(e *explorer.Explorer) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", serveFile)
	mux.HandleFunc("GET /api/{route}", func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), requestTime)
		defer cancel()
		problem := e.Answer(ctx, r.PathValue("route"), r.URL.RawQuery, func(mediaType string, piece []byte) {
			setType(w, mediaType)
			// A write fails only if the browser has left, which also ends the request's context.
			_, _ = w.Write(piece)
			_ = http.NewResponseController(w).Flush()
		})
		if problem != nil {
			writeProblem(w, problem.Status, problem.Error)
		}
	})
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

func writeProblem(w http.ResponseWriter, status int, message string) {
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "2")
	}
	setType(w, "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(explorer.Problem{Error: message, Status: status}) // fails only if the browser has left
}

func setType(w http.ResponseWriter, mediaType string) {
	w.Header().Set("Content-Type", mime.FormatMediaType(mediaType, map[string]string{"charset": "utf-8"}))
}

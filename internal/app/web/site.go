package web

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/app/explorer"
)

// servedMark is the line of index.html that tells the page where its answers come from.
const servedMark = `<meta name="answers" content="server">`

// SolverFile names the solver among the static files.
const SolverFile = "solver.wasm.gz"

// File is one of the static explorer, which has no folders.
type File struct {
	Name    string
	Content []byte
}

// Site returns the explorer as static files, from SolverFile to index.html. Solver is
// cmd/site/worker as WebAssembly, and runtime the wasm_exec.js of the Go that built it.
func Site(ctx context.Context, solver, runtime []byte) ([]File, error) {
	// It is packed here, since many hosts compress no WebAssembly.
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // fails only for a wrong level
	if _, err := packer.Write(solver); errors.Join(err, packer.Close()) != nil {
		return nil, errors.New("the solver could not be compressed")
	}
	contents := map[string][]byte{"wasm_exec.js": runtime}
	// With these two the page can be drawn while the solver loads.
	for _, route := range []string{"ranges", "materials"} {
		if problem := explorer.ForBrowser(nil).Answer(ctx, route, "", func(_ string, piece []byte) { contents[route+".json"] = piece }); problem != nil {
			return nil, errors.New(problem.Error)
		}
	}
	entries, err := fs.ReadDir(static, "static")
	for _, entry := range entries {
		if err == nil {
			contents[entry.Name()], err = fs.ReadFile(static, "static/"+entry.Name())
		}
	}
	if err != nil {
		return nil, err
	}

	// A host sends none of our headers, and a page cannot state frame-ancestors itself.
	own := strings.NewReplacer("script-src 'self'", "script-src 'self' 'wasm-unsafe-eval'", "; frame-ancestors 'none'", "").Replace(policy)
	marks := `<meta http-equiv="Content-Security-Policy" content="` + own + "\">\n" + `<meta name="answers" content="workers">`
	page := File{"index.html", bytes.Replace(contents["index.html"], []byte(servedMark), []byte(marks), 1)}
	delete(contents, page.Name)
	files := []File{{SolverFile, packed.Bytes()}}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		files = append(files, File{name, contents[name]})
	}
	return append(files, page), nil
}

package cli

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/figure"
)

// FuzzFolder replaces one file of the sample folder. With sealed, the bytes get a valid
// checksum, which takes them past the check for damage to all that reads and draws them.
func FuzzFolder(f *testing.F) {
	const sample = "testdata/folder-format-1"
	records, _ := filepath.Glob(sample + "/*/*.json")
	names := append(records, sample+"/anisodot.json")
	for i, name := range names {
		var file struct{ Content json.RawMessage }
		data, err := os.ReadFile(name)
		if err != nil || json.Unmarshal(data, &file) != nil {
			f.Fatalf("%s: %v", name, err)
		}
		if i > 0 && i < len(records)-1 { // one point, the transition and the manifest are enough
			continue
		}
		f.Add(uint8(i), false, data[:len(data)/2])
		f.Add(uint8(i), true, []byte(file.Content))
		for _, edit := range [][2]string{
			{`"levels":`, `"levels":[],"was":`}, {`"basis":`, `"was":`}, {`"spin":0`, `"spin":-1e9`}, {`"index":0`, `"index":-7`},
			{`"energy":`, `"energy":1e308,"was":`}, {`"value":`, `"value":1e308,"was":`}, {`"data":`, `"data":{},"was":`},
		} {
			if edited := strings.ReplaceAll(string(file.Content), edit[0], edit[1]); edited != string(file.Content) {
				f.Add(uint8(i), true, []byte(edited))
			}
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, sealed bool, data []byte) {
		dir := t.TempDir()
		if sealed {
			data = fmt.Appendf(nil, `{"format":1,"sha256":"%x","content":%s}`, sha256.Sum256(data), data)
		}
		name := strings.TrimPrefix(filepath.ToSlash(names[int(which)%len(names)]), sample)
		if err := os.CopyFS(dir, os.DirFS(sample)); err != nil || os.WriteFile(filepath.Join(dir, name), data, 0o666) != nil {
			t.Fatal(err)
		}
		o := invoke(t.Context(), "", "status", dir, "--format", "json")
		if o.status != statusDone {
			if name != "/anisodot.json" || o.stderr == "" {
				t.Fatalf("%s spoils the whole folder: %+v", name, o)
			}
			return
		}
		if s := statusOf(t, dir); name != "/anisodot.json" && (s.Done < 3 || s.Done+s.Failed+s.Missing != 4) {
			t.Fatalf("got %+v", s)
		}
		// This is what plot does, but for the slow raster pictures. It may fail, but not panic or hang.
		w, err := workFlags{}.open(plotCommand(), dir)
		if err != nil {
			t.Fatal(err)
		}
		w.Survey()
		_, _, _ = w.Document.WriteTable(io.Discard), w.Document.WriteCSV(io.Discard), w.Document.WriteJSON(io.Discard)
		if len(w.Document.Solved()) > 0 {
			plots, _ := figure.All(w.Document, w.Plot)
			for _, plot := range plots {
				_ = plot.Write(io.Discard, "svg")
			}
		}
	})
}

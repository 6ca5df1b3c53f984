package durable

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "file")
	broken := errors.New("broken")
	for _, c := range []struct {
		text string
		err  error
	}{{"old", nil}, {"new", broken}} {
		err := Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, c.text)
			return errors.Join(err, c.err)
		})
		text, _ := os.ReadFile(path)
		entries, _ := os.ReadDir(folder)
		if !errors.Is(err, c.err) || string(text) != "old" || len(entries) != 1 {
			t.Errorf("writing %q: error %v, contents %q, %d files", c.text, err, text, len(entries))
		}
	}
}

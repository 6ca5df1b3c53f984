package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/anisodot/anisodot/internal/system/durable"
)

// ErrSuperseded is Publish's error when another run has taken the folder meanwhile.
var ErrSuperseded = errors.New("a later run has given the folder another input")

// File is a summary file.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Publish replaces the summary files of an input, and removes those of an earlier
// summary that no longer apply. It calls files under the lock, so that a summary
// made there from the records is never older than the one that it replaces.
// After an error it still writes what it can.
func (f *Folder) Publish(ctx context.Context, input string, files func() []File) error {
	return f.locked(ctx, func() error {
		m, err := f.readManifest()
		if err != nil {
			return f.unreadable(err)
		}
		if m.Input != input || !maps.Equal(m.Grids, SumsOf(f.Grids)) {
			return ErrSuperseded
		}
		var first error
		summary := slices.DeleteFunc(files(), func(file File) bool {
			path := filepath.Join(f.Dir, file.Name)
			if m.Forced || slices.Contains(m.Files, file.Name) {
				return false
			}
			switch err := lookUp(path); {
			case errors.Is(err, fs.ErrNotExist):
				return false
			case err != nil:
				first = f.failed("write", file.Name, err)
			default:
				first = fmt.Errorf("%s is not anisodot's and was not replaced; move it away, or run with --force", path)
			}
			return true
		})
		names := make([]string, len(summary))
		for i, file := range summary {
			names[i] = file.Name
		}
		stale := slices.DeleteFunc(slices.Clone(m.Files), func(name string) bool { return slices.Contains(names, name) })
		first = cmp.Or(first, f.remove(stale))
		if m.Forced || !slices.Equal(names, m.Files) { // before the files, so that a kill leaves none unlisted
			first = cmp.Or(first, f.writeSealed(manifestName, manifest{Input: input, Files: names, Grows: m.Grows, Grids: m.Grids}))
		}
		for _, file := range summary {
			first = cmp.Or(first, f.Write(file.Name, file.Write))
		}
		return first
	})
}

// Tidy removes the unfinished files that killed runs have left in the folder and
// its subfolders. A run that is writing one just now starts that file again.
func (f *Folder) Tidy() {
	entries, _ := os.ReadDir(f.Dir) // what cannot be removed costs only space
	for _, entry := range entries {
		path := filepath.Join(f.Dir, entry.Name())
		if isPartial(entry.Name()) {
			_ = os.Remove(path)
		} else if entry.IsDir() {
			inner, _ := os.ReadDir(path)
			for _, file := range inner {
				if isPartial(file.Name()) {
					_ = os.Remove(filepath.Join(path, file.Name()))
				}
			}
		}
	}
}

// isPartial also asks for durable's random part, so that it takes no file of the user's.
func isPartial(name string) bool {
	return durable.IsPartial(name) && regexp.MustCompile(`\.[A-Z2-7]{10}\.[a-z]+$`).MatchString(name)
}

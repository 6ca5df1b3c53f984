package cli

import (
	"errors"
	"io/fs"
	"os"
	"reflect"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
)

// readKept reads an input that a folder holds, with the folder's copies of its grids.
func readKept(f *folder.Folder, text string, sums folder.Sums) (*input.Job, error) {
	return input.ReadWith(strings.NewReader(text), func(g input.GridFile) (*dot.Grid, error) { return f.Grid(sums[g.Name]) })
}

// gridSource reads the files of an input in dir. For a file that is gone it takes the copy
// in one of the result folders, if that was made from the same table.
func gridSource(command *cobra.Command, dir string, folders []string) input.GridSource {
	files := input.Files(command.Context(), dir)
	return func(g input.GridFile) (*dot.Grid, error) {
		if _, err := os.Stat(g.Path(dir)); !errors.Is(err, fs.ErrNotExist) {
			return files(g)
		}
		for _, name := range folders {
			f := &folder.Folder{Dir: name}
			if text, err := f.Input(); name == "" || err != nil || !reflect.DeepEqual(input.GridFiles(text)[g.Name], g) {
				continue
			}
			if name != dir { // a folder's own input is known to lack its files
				newLog(command.ErrOrStderr()).Warn().Msgf("%q is gone, so the grid %s is the copy in %s", g.File, g.Name, name)
			}
			return f.Grid(f.Sums()[g.Name])
		}
		return files(g)
	}
}

package folder

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/durable"
)

// Sums holds the SHA-256 of each grid's content, by the grid's name.
type Sums map[string]string

// SumsOf returns nil for no grids.
func SumsOf(grids map[string]*dot.Grid) Sums {
	if len(grids) == 0 {
		return nil
	}
	sums := Sums{}
	for name, grid := range grids {
		sums[name] = grid.String()
	}
	return sums
}

// changed returns the first name that stands for another grid in the other sums, or "".
func (s Sums) changed(other Sums) string {
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if sum, both := other[name]; both && sum != s[name] {
			return name
		}
	}
	return ""
}

func gridFile(sum string) string { return "grids/" + sum + ".grid" }

// Sums returns those of the grids that the folder's input has used.
func (f *Folder) Sums() Sums {
	m, _ := f.readManifest() // Input says what is wrong with it
	return m.Grids
}

// ChangedGrid names one of f.Grids that held other values when the folder was last taken, or is "".
func (f *Folder) ChangedGrid() string { return SumsOf(f.Grids).changed(f.Sums()) }

// Grid returns the folder's copy of a grid.
func (f *Folder) Grid(sum string) (*dot.Grid, error) {
	const mend = "run the original input again with this folder as --out, which mends it"
	if !regexp.MustCompile(`^[0-9a-f]{64}$`).MatchString(sum) {
		return nil, f.refuse(mend, "has no copy of this grid")
	}
	data, err := durable.ReadFile(filepath.Join(f.Dir, gridFile(sum)))
	if mayPass(err) {
		return nil, f.failed("read", gridFile(sum), err)
	}
	if err != nil {
		return nil, f.refuse(mend, "has lost its copy of this grid: cannot read %s: %v", gridFile(sum), reason(err))
	}
	grid := new(dot.Grid)
	if grid.UnmarshalBinary(data) != nil || grid.String() != sum {
		return nil, f.refuse(mend, "has a damaged copy of this grid, %s", gridFile(sum))
	}
	return grid, nil
}

// keepGrids writes those of f.Grids that the folder has no whole copy of. It
// removes none, since a task that is still in the queue may need it.
func (f *Folder) keepGrids() error {
	for name, grid := range f.Grids {
		data, err := grid.MarshalBinary()
		if err != nil {
			return fmt.Errorf("cannot save the grid %s: %w", name, err)
		}
		file := gridFile(grid.String())
		if kept, err := durable.ReadFile(filepath.Join(f.Dir, file)); err == nil && bytes.Equal(kept, data) {
			continue
		}
		if err := f.Write(file, func(w io.Writer) error { _, err := w.Write(data); return err }); err != nil {
			return err
		}
	}
	return nil
}

package input

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

const gridsTable = "grids"

// GridFile is a table [grids.NAME].
type GridFile struct {
	Name, File string
	dot.GridOptions
}

// Path is that of the file, for an input in dir.
func (g GridFile) Path(dir string) string {
	path := filepath.FromSlash(g.File)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// GridSource finds the grid that a table describes. The Key of its *dot.InputError is one of the table's, or empty.
type GridSource func(GridFile) (*dot.Grid, error)

// Files reads grids from their files, whose paths start at dir.
func Files(ctx context.Context, dir string) GridSource {
	return func(g GridFile) (*dot.Grid, error) { return dot.ReadGrid(ctx, g.Path(dir), g.GridOptions) }
}

func noFiles(GridFile) (*dot.Grid, error) {
	return nil, refuse("file", "run the input with `anisodot run`", "no files are read here")
}

func readGridFile(name string, raw any) (GridFile, error) {
	path, g := gridsTable+"."+shorten(name), GridFile{Name: name}
	table, isTable := raw.(map[string]any)
	if !isTable {
		return g, refuse(path, `write a line [grids.NAME], and under it file = "…"`, "%s is not a table", describe(raw))
	}
	if err := checkName(gridsTable, name); err != nil {
		return g, err
	}
	texts := map[string]*string{"file": &g.File, "column": &g.Column, "unit": &g.Unit, "length_unit": &g.LengthUnit}
	names, seen := append(slices.Sorted(maps.Keys(texts)), "z"), map[string]bool{}
	for _, typed := range slices.Sorted(maps.Keys(table)) {
		key, raw := strings.ToLower(typed), table[typed]
		own := path + "." + shorten(key)
		text, isText := raw.(string)
		whole, isWhole := raw.(int64)
		switch {
		case seen[key]:
			return g, refuse(own, "keep one", "given twice")
		case key == "z":
			z, err := Key{Kind: Number, Meaning: "the plane's height in the file's unit of length"}.readNumber(own, raw)
			if err != nil {
				return g, err
			}
			g.Z = &z
		case texts[key] == nil:
			return g, refuse(own, Suggest(key, names), "unknown key")
		case isWhole && key != "file": // a column's number, or the unit 1
			*texts[key] = strconv.FormatInt(whole, 10)
		case !isText || strings.TrimSpace(text) == "":
			return g, refuse(own, "write it in quotes", "%s is not a name", describe(raw))
		default:
			*texts[key] = text
		}
		seen[key] = true
	}
	if g.File == "" {
		return g, refuse(path+".file", "give the file's path, from the input's folder", "missing")
	}
	return g, nil
}

// loadGrids fills in j.Grids.
func (j *Job) loadGrids(source GridSource) error {
	for _, name := range slices.Sorted(maps.Keys(j.gridFiles)) {
		grid, err := source(j.gridFiles[name])
		if refusal, is := errors.AsType[*dot.InputError](err); is {
			return refuse(strings.TrimSuffix(gridsTable+"."+name+"."+refusal.Key, "."), refusal.Mend, "%s", refusal.Cause)
		} else if err != nil {
			return err
		}
		j.Grids[name] = grid
	}
	return nil
}

// GridFiles returns the tables [grids.NAME] of an input by their names, or nil if it cannot be read.
func GridFiles(text string) map[string]GridFile {
	job, err := read([]byte(text))
	if err != nil {
		return nil
	}
	return job.gridFiles
}

package folder

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Shelf is a subfolder of records.
type Shelf string

// The shelves. A failure has its own, so that it never replaces another run's success.
const (
	Points      Shelf = "points"
	Failures    Shelf = "failures"
	Transitions Shelf = "transitions"
	Slurm       Shelf = "slurm"
	Plots       Shelf = "plot"
)

type record[T any] struct {
	Key  Key `json:"key"`
	Data T   `json:"data"`
}

func (s Shelf) file(key Key) string { return string(s) + "/" + key.Name() + ".json" }

// Save stores data as JSON.
func (f *Folder) Save(shelf Shelf, key Key, data any) error {
	return f.writeSealed(shelf.file(key), record[any]{key, data})
}

// Load reads a record into data. Its error is fs.ErrNotExist, ErrDamaged, or that of a failing file system.
func (f *Folder) Load(shelf Shelf, key Key, data any) error {
	var r record[json.RawMessage]
	err := readSealed(filepath.Join(f.Dir, shelf.file(key)), &r)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fs.ErrNotExist
	case mayPass(err):
		return f.failed("read", shelf.file(key), err)
	case err != nil || r.Key != key || json.Unmarshal(r.Data, data) != nil:
		return ErrDamaged
	}
	return nil
}

// Has says whether there is a record, whole or not.
func (f *Folder) Has(shelf Shelf, key Key) bool {
	return lookUp(filepath.Join(f.Dir, shelf.file(key))) == nil
}

// Drop removes a record that has been superseded, if there is one.
func (f *Folder) Drop(shelf Shelf, key Key) {
	_ = os.Remove(filepath.Join(f.Dir, shelf.file(key))) // a leftover is never read
}

// Checkpoints is the subfolder for the solver's state.
func (f *Folder) Checkpoints() string { return filepath.Join(f.Dir, "checkpoints") }

// Package mapfile writes and reads the densities of a level as .npz.
package mapfile

import (
	"context"
	"errors"
	"io"
	"slices"

	reader "codeberg.org/sbinet/npyio/npz"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/internal/system/npz"
	"github.com/anisodot/anisodot/observable"
)

// densities names the maps that m has.
func densities(m *observable.Maps) ([]string, []*observable.Map) {
	names, maps := []string{"charge", "spin"}, []*observable.Map{&m.Charge, &m.Spin}
	if c := m.Conditional; c != nil {
		names = append(names, "conditional", "up_up", "up_down", "down_up", "down_down")
		maps = append(maps, &c.Total, &c.UpUp, &c.UpDown, &c.DownUp, &c.DownDown)
	}
	return names, maps
}

// Write writes a level's maps with their axes as .npz. They are averages over
// degeneracy levels, and have their lengths in the named unit.
func Write(ctx context.Context, w io.Writer, m *observable.Maps, degeneracy int, lengthUnit string) error {
	a := npz.New(ctx, w)
	a.Add("x", m.X)
	a.Add("y", m.Y)
	a.Add("length_unit", lengthUnit)
	a.Add("degeneracy", int32(degeneracy))
	if c := m.Conditional; c != nil {
		a.Add("pin", []float64{c.Pin.X, c.Pin.Y})
		a.Add("pinned_up", c.PinnedUp)
	}
	names, maps := densities(m)
	for i, name := range names {
		a.Add(name, mat.NewDense(len(m.Y), len(m.X), slices.Concat(*maps[i]...)))
	}
	return a.Close()
}

// Read reads a file that Write wrote.
func Read(path string) (*observable.Maps, error) {
	file, err := reader.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	read := func(name string, into any) {
		if err == nil {
			err = file.Read(name+".npy", into)
		}
	}
	damaged := errors.New("the arrays in " + path + " do not fit together")
	m := new(observable.Maps)
	read("x", &m.X)
	read("y", &m.Y)
	if slices.Contains(file.Keys(), "pin.npy") {
		var pin []float64
		if read("pin", &pin); len(pin) != 2 {
			return nil, errors.Join(damaged, err)
		}
		m.Conditional = &observable.Conditional{Grid: m.Grid, Pin: observable.Point{X: pin[0], Y: pin[1]}}
		read("pinned_up", &m.Conditional.PinnedUp)
	}
	names, maps := densities(m)
	for i, name := range names {
		var values []float64
		if read(name, &values); min(len(m.X), len(m.Y)) < 2 || len(values) != len(m.X)*len(m.Y) {
			return nil, errors.Join(damaged, err)
		}
		*maps[i] = slices.Collect(slices.Chunk(values, len(m.X)))
	}
	return m, err
}

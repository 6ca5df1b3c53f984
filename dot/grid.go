package dot

import (
	"context"
	"errors"
	"sync"

	"github.com/anisodot/anisodot/internal/physics/grid"
)

// Grid is a smooth function of x and y through values from a simulator. It never changes, and is
// safe for concurrent use. docs/grids.md describes the formats and the interpolation.
type Grid struct {
	data    *grid.Grid
	sum     string
	coarser func() *grid.Grid
}

// GridOptions say what to take from a file. Each may be left out where the file leaves no doubt.
type GridOptions struct {
	Column string   // the quantity's name, or its number from 1
	Z      *float64 // the plane of a 3D file, in the file's unit of length
	// Unit is "meV", "eV" or "J"; "V" or "mV", which give the carrier's energy in that potential; or "1", which keeps the numbers.
	Unit       string
	LengthUnit string // "nm", "um", "m", "angstrom" and so on, or "1" in a model without units
}

// ReadGrid reads a file, whose content tells its format. The Key of an *InputError
// is "file", "column", "z", "unit" or "length_unit".
func ReadGrid(ctx context.Context, path string, options GridOptions) (*Grid, error) {
	return gridOf(grid.Read(ctx, path, grid.Options(options)))
}

// NewGrid returns the grid with values[j][i] at x[i], y[j], in the units of GridOptions.
func NewGrid(x, y []float64, values [][]float64, unit, lengthUnit string) (*Grid, error) {
	return gridOf(grid.New(x, y, values, unit, lengthUnit))
}

func gridOf(data *grid.Grid, err error) (*Grid, error) {
	if refusal, is := errors.AsType[*grid.Error](err); is {
		return nil, &InputError{refusal.Key, refusal.Cause, refusal.Mend}
	} else if err != nil {
		return nil, err
	}
	return &Grid{data, data.Sum(), sync.OnceValue(data.Coarser)}, nil
}

// String is the SHA-256 of the grid's content, in hexadecimal. It does not depend on the file's format.
func (g *Grid) String() string {
	if g == nil {
		return ""
	}
	return g.sum
}

// MarshalBinary returns the grid in a form that every later release reads.
func (g *Grid) MarshalBinary() ([]byte, error) {
	if g.String() == "" {
		return nil, &InputError{"grid", "it is empty", "make it with ReadGrid or NewGrid"}
	}
	return g.data.MarshalBinary()
}

// UnmarshalBinary fills a new Grid from what MarshalBinary has returned.
func (g *Grid) UnmarshalBinary(data []byte) error {
	read, err := gridOf(grid.Unmarshal(data))
	if err == nil {
		*g = *read
	}
	return err
}

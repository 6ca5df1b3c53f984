// Package grid reads functions of x and y from the files of device simulators, and interpolates them.
package grid

import (
	"math"
	"slices"
)

// The limits of a grid and its file.
const (
	MinAxis      = 4       // nodes along each axis, which fix a cubic
	MaxNodes     = 1 << 24 // of the plane: 4096 × 4096
	MaxScattered = 1 << 22 // nodes that form no lattice
	MaxNumbers   = 1 << 26 // in a text file or an array, over all its columns and planes
	MaxBytes     = 1 << 30 // of a file
)

// Grid is a smooth function through values on a rectangular lattice. It is safe for concurrent use.
type Grid struct {
	Unit       string // "meV", "mV", "1", or "" if nothing stated it
	LengthUnit string // "nm", "1", or "" if nothing stated it

	x, y  axis
	knots []knot // x runs fastest
}

// New returns the grid with values[j][i] at x[i], y[j]. The axes may be in any
// order, NaN marks a hole, and the units are those of Options.
func New(x, y []float64, values [][]float64, unit, lengthUnit string) (*Grid, error) {
	const mend = "give one row for each y, with one value for each x"
	options := Options{Unit: unit, LengthUnit: lengthUnit}
	if err := options.check(); err != nil {
		return nil, err
	}
	if err := checkSize(len(x), len(y)); err != nil {
		return nil, err
	}
	if len(values) != len(y) {
		return nil, badFile(mend, "there are %d rows of values for %d values of y", len(values), len(y))
	}
	for j, row := range values {
		if len(row) != len(x) {
			return nil, badFile(mend, "row %d has %d values for %d values of x", j, len(row), len(x))
		}
	}
	return plane{x: x, y: y, values: slices.Concat(values...)}.grid(options)
}

// Bounds returns the rectangle that the nodes cover.
func (g *Grid) Bounds() (x0, x1, y0, y1 float64) {
	return g.x.nodes[0], g.x.last(), g.y.nodes[0], g.y.last()
}

// Axes returns copies of the ascending nodes.
func (g *Grid) Axes() (x, y []float64) { return slices.Clone(g.x.nodes), slices.Clone(g.y.nodes) }

// Coarser returns the grid through every other node and both ends, or nil if too few would be left.
func (g *Grid) Coarser() *Grid {
	columns, rows := everyOther(len(g.x.nodes)), everyOther(len(g.y.nodes))
	if min(len(columns), len(rows)) < MinAxis {
		return nil
	}
	coarse := g.plane().pick(columns, rows).spline(g.Unit, g.LengthUnit)
	if !coarse.hasCell() {
		return nil
	}
	return coarse
}

func everyOther(n int) (kept []int) {
	for i := 0; i < n-1; i += 2 {
		kept = append(kept, i)
	}
	return append(kept, n-1)
}

// Hole returns a place in the window where At is NaN, if there is one.
func (g *Grid) Hole(x0, x1, y0, y1 float64) (x, y float64, found bool) {
	if !(x0 <= x1 && y0 <= y1) {
		return 0, 0, false
	}
	first, last := g.x.cell(x0), g.x.cell(x1)
	for j, top := g.y.cell(y0), g.y.cell(y1); j <= top; j++ {
		for i := first; i <= last; i++ {
			if !g.whole(i, j) {
				return min(max(g.x.middle(i), x0), x1), min(max(g.y.middle(j), y0), y1), true
			}
		}
	}
	return 0, 0, false
}

// whole tells whether the cell with the lower corner (i, j) has values.
func (g *Grid) whole(i, j int) bool {
	nx := len(g.x.nodes)
	for _, k := range [4]int{0, 1, nx, nx + 1} {
		if n := g.knots[j*nx+i+k]; math.IsNaN(n[value] + n[slopeX] + n[slopeY] + n[twist]) {
			return false
		}
	}
	return true
}

func (g *Grid) hasCell() bool {
	for j := range len(g.y.nodes) - 1 {
		for i := range len(g.x.nodes) - 1 {
			if g.whole(i, j) {
				return true
			}
		}
	}
	return false
}

func (g *Grid) plane() plane {
	p := plane{x: g.x.nodes, y: g.y.nodes, values: make([]float64, len(g.knots))}
	for k := range g.knots {
		p.values[k] = g.knots[k][value]
	}
	return p
}

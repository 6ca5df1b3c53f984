package grid

import (
	"cmp"
	"math"
	"slices"
)

// volume is a lattice of up to three axes, laid out in any order.
type volume struct {
	axes    [][]float64
	strides []int
	units   []string // of the axes, if the file states them
	values  []float64
	label   string
}

// stridesOf returns the strides of an array whose first axis runs fastest.
func stridesOf(shape []int) []int {
	strides := make([]int, len(shape))
	step := 1
	for i, n := range shape {
		strides[i], step = step, step*n
	}
	return strides
}

// plane slices a 3D lattice at z. One that is flat along x or y is a plane already, in its other two axes.
func (v volume) plane(z *float64) (plane, error) {
	if len(v.axes) < 2 {
		return plane{}, lineCut("it has one axis")
	}
	if len(v.values) == 0 {
		return plane{}, badFile(exportAgain, "the file has no nodes")
	}
	a, b := 0, 1
	var below, above int // where the two planes start
	var weight float64
	switch {
	case len(v.axes) == 2 && z != nil:
		return plane{}, noHeight()
	case len(v.axes) == 2:
	case z == nil && len(v.axes[0]) == 1:
		a, b = 1, 2
	case z == nil && len(v.axes[1]) == 1:
		b = 2
	default:
		if err := checkCoordinates("z", v.axes[2]); err != nil {
			return plane{}, err
		}
		var err error
		if below, above, weight, err = bracket(v.axes[2], z); err != nil {
			return plane{}, err
		}
		below, above = below*v.strides[2], above*v.strides[2]
	}
	p := plane{x: v.axes[a], y: v.axes[b], stated: stated{value: unitOfValues(v.label)}}
	if v.units != nil {
		p.stated.lengths = [2]string{v.units[a], v.units[b]}
	}
	if err := checkSize(len(p.x), len(p.y)); err != nil {
		return plane{}, err
	}
	p.values = make([]float64, 0, len(p.x)*len(p.y))
	for j := range p.y {
		for i := range p.x {
			k := i*v.strides[a] + j*v.strides[b]
			p.values = append(p.values, between(v.values[below+k], v.values[above+k], weight))
		}
	}
	return p, nil
}

// between is linear, since a higher order would ring at the jumps between a heterostructure's layers.
func between(below, above, weight float64) float64 {
	if weight == 0 {
		return below
	}
	return below + weight*(above-below)
}

// bracket returns the planes around z, and the weight of the upper one.
func bracket(heights []float64, z *float64) (below, above int, weight float64, err error) {
	low, high := slices.Min(heights), slices.Max(heights)
	if z == nil {
		if len(heights) > 1 {
			err = refuse("z", "set z to the height of the dot's plane", "the file is 3D, with z from %g to %g", low, high)
		}
		return 0, 0, 0, err
	}
	near := cmp.Or(jitter*(high-low), 1e-6*math.Abs(low))
	if *z < low-near || *z > high+near {
		return 0, 0, 0, refuse("z", "give a height within it, in the file's unit of length", "z = %g is outside the file's range, %g to %g", *z, low, high)
	}
	order := sortedOrder(heights)
	k := slices.IndexFunc(order, func(i int) bool { return heights[i]+near >= *z })
	if above = order[k]; k > 0 && heights[above]-near > *z {
		below = order[k-1]
		return below, above, (*z - heights[below]) / (heights[above] - heights[below]), nil
	}
	if k+1 < len(order) && heights[order[k+1]]-near <= *z {
		err = refuse("z", "choose a height just above or below", "the file has two planes at z = %g, as on both sides of an interface", *z)
	}
	return above, above, 0, err
}

func noHeight() error {
	return refuse("z", "leave z out", "the file is 2D, so there is nothing to slice")
}

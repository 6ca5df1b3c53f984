package grid

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// point is one row of a list of nodes.
type point struct {
	at    [3]float64
	value float64
	row   int
}

// cloud is a list of nodes in any order.
type cloud struct {
	points  []point
	units   []string // one for each coordinate
	label   string
	rowName string // what a point's row counts
}

// survey returns the distinct values of each coordinate, and which of those vary. It refuses a line cut.
func (c cloud) survey(z *float64) (axes [][]float64, long []int, err error) {
	for _, p := range c.points {
		if !(max(math.Abs(p.at[0]), math.Abs(p.at[1]), math.Abs(p.at[2])) <= largest) || math.Abs(p.value) > largest {
			return nil, nil, badFile("give every node a finite place, and write NaN where it has no value",
				"%s %d has the value %g at %g", c.rowName, p.row, p.value, p.at[:len(c.units)])
		}
	}
	axes = c.snap()
	for k, nodes := range axes {
		if len(nodes) > 1 {
			long = append(long, k)
		}
	}
	if len(long) < 2 || z != nil && long[1] == 2 {
		k := slices.IndexFunc(axes, func(nodes []float64) bool { return len(nodes) == 1 })
		return nil, nil, lineCut(fmt.Sprintf("all its %d nodes have %c = %g", len(c.points), "xyz"[k], axes[k][0]))
	}
	if collinear(c.points, long[0], long[1]) {
		return nil, nil, lineCut(fmt.Sprintf("the %c and %c of its nodes lie on one line", "xyz"[long[0]], "xyz"[long[1]]))
	}
	return axes, long, nil
}

// plane needs at least one point.
func (c cloud) plane(ctx context.Context, z *float64) (plane, error) {
	axes, long, err := c.survey(z)
	switch {
	case err != nil:
		return plane{}, err
	case len(axes) == 2 && z != nil:
		return plane{}, noHeight()
	case len(axes) == 3 && long[1] == 1:
		if c.points, err = c.slice(axes[2], z); err != nil {
			return plane{}, err
		}
	}
	for i := range c.points {
		p := &c.points[i]
		p.at = [3]float64{p.at[long[0]], p.at[long[1]]}
	}
	if c.points, err = c.merged(c.points); err != nil {
		return plane{}, err
	}
	p, ok := lattice(c.points)
	if !ok {
		p, err = resample(ctx, c.points)
	}
	p.stated = stated{value: unitOfValues(c.label), lengths: [2]string{c.units[long[0]], c.units[long[1]]}}
	return p, err
}

// snap makes equal the coordinates that differ by a mesher's rounding, and returns the distinct ones.
func (c cloud) snap() [][]float64 {
	sorted, near := make([][]float64, len(c.units)), 0.0
	for k := range sorted {
		sorted[k] = coordinates(c.points, k)
		near = max(near, tolerance(sorted[k]))
	}
	axes := make([][]float64, len(sorted))
	for k, all := range sorted {
		var tops []float64
		for start, end := 0, 1; end <= len(all); end++ {
			if end == len(all) || all[end]-all[start] > near {
				axes[k], tops = append(axes[k], canonical(all[(start+end)/2])), append(tops, all[end-1])
				start = end
			}
		}
		for i := range c.points {
			group, _ := slices.BinarySearch(tops, c.points[i].at[k])
			c.points[i].at[k] = axes[k][group]
		}
	}
	return axes
}

// coordinates returns coordinate k of every point, in ascending order.
func coordinates(points []point, k int) []float64 {
	all := make([]float64, len(points))
	for i, p := range points {
		all[i] = p.at[k]
	}
	slices.Sort(all)
	return all
}

// slice returns the nodes at the height z, from the layers around it.
func (c cloud) slice(heights []float64, z *float64) ([]point, error) {
	below, above, weight, err := bracket(heights, z)
	if err != nil {
		return nil, err
	}
	var layers [2][]point
	for i, height := range []float64{heights[below], heights[above]} {
		for _, p := range c.points {
			if p.at[2] == height {
				layers[i] = append(layers[i], p)
			}
		}
		if layers[i], err = c.merged(layers[i]); err != nil {
			return nil, err
		}
	}
	if len(heights) > 1 && len(layers[0]) < MinAxis*MinAxis || !slices.EqualFunc(layers[0], layers[1], samePlace) {
		return nil, refuse("z", "export a cut plane at that height, or a regular grid", "the nodes around z = %g do not lie in layers above each other", *z)
	}
	for i := range layers[0] {
		layers[0][i].value = between(layers[0][i].value, layers[1][i].value, weight)
	}
	return layers[0], nil
}

func samePlace(a, b point) bool { return a.at[0] == b.at[0] && a.at[1] == b.at[1] }

// merged sorts by y and x, and makes one node of those in one place. Elements
// that share a node may disagree a little there, and a number outranks a NaN.
func (c cloud) merged(points []point) ([]point, error) {
	slices.SortFunc(points, func(a, b point) int {
		if a.at[1] != b.at[1] {
			return cmp.Compare(a.at[1], b.at[1])
		}
		return cmp.Or(cmp.Compare(a.at[0], b.at[0]), cmp.Compare(a.value, b.value))
	})
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if !math.IsNaN(p.value) {
			low, high = min(low, p.value), max(high, p.value)
		}
	}
	kept := points[:0]
	for start, end := 0, 1; end <= len(points); end++ {
		if end < len(points) && samePlace(points[start], points[end]) {
			continue
		}
		for start < end-1 && math.IsNaN(points[start].value) {
			start++
		}
		a, b := points[start], points[end-1]
		if b.value-a.value > 1e-3*(high-low) {
			return nil, badFile("keep one of them; if the third column is a height, set z",
				"%s %d and %s %d give the node (%g, %g) two values, %g and %g", c.rowName, a.row, c.rowName, b.row, a.at[0], a.at[1], a.value, b.value)
		}
		a.value = between(a.value, b.value, 0.5)
		kept, start = append(kept, a), end
	}
	return kept, nil
}

// lattice recognizes merged nodes that fill a rectangular lattice, or a part
// of one without gaps in its rows and columns, such as a disc.
func lattice(points []point) (p plane, ok bool) {
	p.x, p.y = slices.Compact(coordinates(points, 0)), slices.Compact(coordinates(points, 1))
	nx := len(p.x)
	if nx > 4*len(points)/len(p.y) {
		return p, false
	}
	p.values = slices.Repeat([]float64{math.NaN()}, nx*len(p.y))
	next := make([]int, nx) // the row in which each column must go on, once it has begun
	j, before := 0, -1
	for _, node := range points {
		if node.at[1] != p.y[j] {
			j, before = j+1, -1
		}
		i, _ := slices.BinarySearch(p.x, node.at[0])
		if before >= 0 && i != before+1 || next[i] > 0 && next[i] != j {
			return p, false
		}
		p.values[j*nx+i], before, next[i] = node.value, i, j+1
	}
	p.x, p.y = slices.Clone(p.x), slices.Clone(p.y)
	return p, true
}

// collinear tells whether two coordinates of the points lie on one line, to the digits that files have.
func collinear(points []point, a, b int) bool {
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p.at[a]-points[0].at[a], p.at[b]-points[0].at[b]
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	return xx*yy-xy*xy <= 1e-6*xx*yy
}

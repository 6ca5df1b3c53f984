package grid

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

const (
	largest = 1e60 // no slope of such numbers overflows
	jitter  = 1e-9 // the share of an axis within which two coordinates are the same
)

// plane is a lattice as a file gives it: in any order, and in the file's units.
type plane struct {
	x, y   []float64
	values []float64 // x runs fastest
	stated stated
}

// grid is where every format ends.
func (p plane) grid(options Options) (*Grid, error) {
	if err := checkSize(len(p.x), len(p.y)); err != nil {
		return nil, err
	}
	valueUnit, lengths, err := p.stated.resolve(options)
	if err != nil {
		return nil, err
	}
	p.x, p.y, p.values = lengths[0].convert(p.x), lengths[1].convert(p.y), valueUnit.convert(p.values)
	if err := p.checkRange(); err != nil {
		return nil, err
	}
	if p, err = p.tidy(); err != nil {
		return nil, err
	}
	return p.finish(valueUnit.target, lengths[0].target)
}

func (p plane) finish(unit, lengthUnit string) (*Grid, error) {
	if min(len(p.x), len(p.y)) >= MinAxis {
		if g := p.spline(unit, lengthUnit); g.hasCell() {
			return g, nil
		}
	}
	return nil, badFile("export a plane inside the domain where the quantity is defined",
		"the values are NaN or missing nearly everywhere: no %d × %d nodes together have numbers", MinAxis, MinAxis)
}

func checkSize(nx, ny int) error {
	switch {
	case min(nx, ny) == 1:
		return lineCut(fmt.Sprintf("it has %d × %d nodes", nx, ny))
	case min(nx, ny) < MinAxis:
		return badFile("export more nodes", "the grid has %d × %d nodes, and each axis needs %d", nx, ny, MinAxis)
	case nx > MaxNodes/ny:
		return badFile(exportLess, "the grid has %d × %d nodes, and the limit is %d in all", nx, ny, MaxNodes)
	}
	return nil
}

func checkCoordinates(name string, coordinates []float64) error {
	for i, v := range coordinates {
		if !(math.Abs(v) <= largest) {
			return badFile("give every node a finite place", "%s number %d is %g", name, i+1, v)
		}
	}
	return nil
}

func (p plane) checkRange() error {
	if err := cmp.Or(checkCoordinates("x", p.x), checkCoordinates("y", p.y)); err != nil {
		return err
	}
	for k, v := range p.values {
		if math.Abs(v) > largest {
			return badFile("write NaN where there is no value", "the value at x = %g, y = %g is %g", p.x[k%len(p.x)], p.y[k/len(p.x)], v)
		}
	}
	return nil
}

// tidy sorts the axes, and drops repeated rows and columns and the outer ones that are all NaN.
func (p plane) tidy() (plane, error) {
	nx := len(p.x)
	columns, err := ascending("x", p.x, len(p.y), func(i, j int) float64 { return p.values[j*nx+i] })
	if err != nil {
		return p, err
	}
	rows, err := ascending("y", p.y, nx, func(j, i int) float64 { return p.values[j*nx+i] })
	if err != nil {
		return p, err
	}
	return p.pick(columns, rows), nil
}

// ascending returns the nodes of one axis to keep. at reads the values across it.
func ascending(name string, nodes []float64, across int, at func(node, k int) float64) ([]int, error) {
	order := sortedOrder(nodes)
	near := tolerance(nodes)
	kept := []int{order[0]}
	for _, i := range order[1:] {
		before := kept[len(kept)-1]
		if nodes[i]-nodes[before] > near {
			kept = append(kept, i)
			continue
		}
		for k := range across {
			if cmp.Compare(at(i, k), at(before, k)) != 0 {
				return nil, badFile("keep one of them, or export the coordinates with more digits",
					"%s = %g appears twice with different values, as number %d and %d of its axis", name, nodes[i], before+1, i+1)
			}
		}
	}
	if err := checkSize(len(kept), across); err != nil {
		return nil, err
	}
	empty := func(i int) bool {
		for k := range across {
			if !math.IsNaN(at(i, k)) {
				return false
			}
		}
		return true
	}
	for len(kept) > 0 && empty(kept[0]) {
		kept = kept[1:]
	}
	for len(kept) > 0 && empty(kept[len(kept)-1]) {
		kept = kept[:len(kept)-1]
	}
	return kept, nil
}

func tolerance(coordinates []float64) float64 {
	return max(jitter*(slices.Max(coordinates)-slices.Min(coordinates)), 1/largest)
}

func sortedOrder(keys []float64) []int {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	return order
}

func (p plane) pick(columns, rows []int) plane {
	picked := plane{values: make([]float64, 0, len(columns)*len(rows))}
	for _, i := range columns {
		picked.x = append(picked.x, p.x[i])
	}
	for _, j := range rows {
		picked.y = append(picked.y, p.y[j])
		for _, i := range columns {
			picked.values = append(picked.values, p.values[j*len(p.x)+i])
		}
	}
	return picked
}

package grid

import (
	"context"
	"math"
	"slices"
)

const (
	fewNeighbours  = 30  // three for each coefficient of a cubic
	manyNeighbours = 480 // where the nearest lie in a row, or all to one side
	directions     = 16  // of the polygon around the nodes
)

// resample fits a cubic to the nodes around each place of a lattice that is densest where they are.
func resample(ctx context.Context, points []point) (plane, error) {
	switch {
	case len(points) < MinAxis*MinAxis:
		return plane{}, badFile("export more nodes", "the file has %d scattered nodes, and needs %d", len(points), MinAxis*MinAxis)
	case len(points) > MaxScattered:
		return plane{}, badFile(exportLess, "the file has %d scattered nodes, and the limit is %d", len(points), MaxScattered)
	}
	// One place for each node, so that Coarser tells of the mesh and not only of the lattice.
	n := max(9, int(math.Sqrt(float64(len(points))))|1)
	p := plane{x: spread(coordinates(points, 0), n), y: spread(coordinates(points, 1), n)}
	m := newMesh(points)
	if m.isCurve() {
		return p, lineCut("its nodes lie along curves, and cover no area")
	}
	for _, y := range p.y {
		if err := ctx.Err(); err != nil {
			return p, err
		}
		for _, x := range p.x {
			p.values = append(p.values, m.at(x, y))
		}
	}
	return p, nil
}

// spread returns n places that follow the quantiles of the sorted coordinates.
// It uses few of those, and an even share, so that the steps vary gently.
func spread(sorted []float64, n int) []float64 {
	along := func(list []float64, share float64) float64 {
		at := share * float64(len(list)-1)
		i := min(int(at), len(list)-2)
		return list[i] + (at-float64(i))*(list[i+1]-list[i])
	}
	quantiles := make([]float64, max(2, n/4))
	for i := range quantiles {
		quantiles[i] = along(sorted, float64(i)/float64(len(quantiles)-1))
	}
	ends := []float64{sorted[0], sorted[len(sorted)-1]}
	places := make([]float64, n)
	for i := range places {
		share := float64(i) / float64(n-1)
		places[i] = 0.75*along(quantiles, share) + 0.25*along(ends, share)
	}
	places[0], places[n-1] = ends[0], ends[1]
	return places
}

// mesh is scattered nodes, and the room to search them.
type mesh struct {
	tree
	sides       [directions][3]float64 // every node has a x + b y ≤ c
	found, more []neighbour
	angles      []float64
}

func newMesh(points []point) *mesh {
	m := &mesh{tree: newTree(points)}
	for i := range m.sides {
		b, a := math.Sincos(2 * math.Pi * float64(i) / directions)
		c := math.Inf(-1)
		for _, p := range points {
			c = max(c, a*p.at[0]+b*p.at[1])
		}
		m.sides[i] = [3]float64{a, b, c}
	}
	return m
}

// isCurve tells whether most nodes lie in a row with their neighbours. A cubic
// through a bent row has a solution, but that says nothing about the plane.
func (m *mesh) isCurve() bool {
	const samples = 64
	flat := 0
	for i := range samples {
		centre := m.points[i*len(m.points)/samples].at
		m.found = m.nearest(centre[0], centre[1], 16, m.found)
		var xx, xy, yy float64
		for _, n := range m.found {
			x, y := n.at[0]-centre[0], n.at[1]-centre[1]
			xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
		}
		if xx*yy-xy*xy < 0.02*(xx+yy)*(xx+yy) { // about the ratio of the principal moments
			flat++
		}
	}
	return 2*flat > samples
}

// at is NaN outside the mesh, and where the nearest node is.
func (m *mesh) at(x, y float64) float64 {
	inside := false
	for count := fewNeighbours; count <= manyNeighbours; count *= 4 {
		if m.found = m.nearest(x, y, count, m.found); math.IsNaN(m.found[0].value) {
			break
		}
		if inside = inside || m.close() || m.surrounded(x, y); inside {
			if v, ok := fitCubic(x, y, m.found); ok {
				return v
			}
		} else if slices.ContainsFunc(m.sides[:], func(s [3]float64) bool { return s[0]*x+s[1]*y > s[2] }) {
			break
		}
	}
	return math.NaN()
}

// close tells whether the nearest node is within the reach of its own
// neighbours: about three spacings of the mesh, or four at its edge.
func (m *mesh) close() bool {
	first, last := m.found[0], m.found[len(m.found)-1]
	if len(m.found) <= fewNeighbours && 4*first.square <= last.square { // then the triangle inequality shows it
		return true
	}
	m.more = m.nearest(first.at[0], first.at[1], fewNeighbours, m.more)
	return first.square <= m.more[len(m.more)-1].square
}

// surrounded tells whether the place is within the convex hull of its neighbours.
func (m *mesh) surrounded(x, y float64) bool {
	m.angles = m.angles[:0]
	for _, n := range m.found {
		m.angles = append(m.angles, math.Atan2(n.at[1]-y, n.at[0]-x))
	}
	slices.Sort(m.angles)
	before := m.angles[len(m.angles)-1] - 2*math.Pi
	for _, angle := range m.angles {
		if angle-before > math.Pi+jitter {
			return false
		}
		before = angle
	}
	return true
}

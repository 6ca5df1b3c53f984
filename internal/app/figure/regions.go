// A cell of a sweep over two keys has a point at each corner, and the transitions that were
// located on its sides. Joining those divides the cell among its phases.

package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/anisodot/anisodot/internal/app/report"
)

// phase is a ground sector. The zero value stands where nothing was computed.
type phase struct {
	report.Symmetry
	known bool
}

// arc is a stretch of a cell's rim within one phase. Its places are in the unit square, and run anticlockwise.
type arc struct {
	phase
	path []vg.Point
	sure bool // its first place is a confirmed transition
}

func (a arc) first() vg.Point { return a.path[0] }
func (a arc) last() vg.Point  { return a.path[len(a.path)-1] }

// border is a straight piece of a boundary.
type border struct {
	from, to vg.Point
	between  [2]phase
	sure     bool // both ends are confirmed transitions
}

// division is a cell cut into polygons.
type division struct {
	regions []arc // each with a closed path
	borders []border
	cost    float64
}

// fuse joins the neighbours of one phase in a ring of arcs.
func fuse(arcs []arc) (ring []arc) {
	for _, a := range arcs {
		if n := len(ring) - 1; n >= 0 && ring[n].phase == a.phase {
			ring[n].path = slices.Concat(ring[n].path, a.path)
		} else {
			ring = append(ring, a)
		}
	}
	if n := len(ring) - 1; n > 0 && ring[0].phase == ring[n].phase {
		ring[n].path = slices.Concat(ring[n].path, ring[0].path)
		return ring[1:]
	}
	return ring
}

// chordCost is the length, but high along the rim: a stripe that enters a cell goes on if it can.
func chordCost(a, b vg.Point) float64 {
	const alongRim = 10
	onRim := func(u, v vg.Length) bool { return u == v && (u == 0 || u == 1) }
	if a != b && (onRim(a.X, b.X) || onRim(a.Y, b.Y)) {
		return alongRim + distance(a, b)
	}
	return distance(a, b)
}

// divide cuts off, by a chord, one arc after another that has the same phase on both sides, so
// that the borders are shortest. Three or more phases that are then left meet in one place.
func divide(ring []arc) division {
	const mostTried = 8 // in a longer ring it takes the shortest chord, and does not look back
	n := len(ring)
	if n == 1 {
		return division{regions: ring}
	}
	var ears []int
	for i := range ring {
		if ring[(i+n-1)%n].phase == ring[(i+1)%n].phase {
			ears = append(ears, i)
		}
	}
	cost := func(i int) float64 { return chordCost(ring[i].first(), ring[i].last()) }
	if len(ears) == 0 {
		return junction(ring)
	}
	if n > mostTried {
		ears = []int{slices.MinFunc(ears, func(a, b int) int { return int(math.Copysign(1, cost(a)-cost(b))) })}
	}
	best := division{cost: math.Inf(1)}
	for _, i := range ears {
		ear, next := ring[i], ring[(i+1)%n]
		rest := divide(fuse(slices.Delete(slices.Clone(ring), i, i+1)))
		if rest.cost += cost(i); rest.cost < best.cost {
			best = division{
				append(rest.regions, ear),
				append(rest.borders, border{ear.first(), ear.last(), [2]phase{ear.phase, next.phase}, ear.sure && next.sure}), rest.cost,
			}
		}
	}
	return best
}

// junction lets all phases of a ring meet at the mean of their ends. Nothing was solved there, so no border to it is sure.
func junction(ring []arc) (d division) {
	var centre vg.Point
	for _, a := range ring {
		centre = centre.Add(a.first().Scale(1 / vg.Length(len(ring))))
	}
	for i, a := range ring {
		d.regions = append(d.regions, arc{phase: a.phase, path: slices.Concat(a.path, []vg.Point{centre})})
		d.borders = append(d.borders, border{a.first(), centre, [2]phase{ring[(i+len(ring)-1)%len(ring)].phase, a.phase}, false})
		d.cost += distance(a.first(), centre)
	}
	return d
}

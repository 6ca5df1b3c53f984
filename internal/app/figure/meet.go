// What happens to curves between two points of a sweep.

package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

// located returns the located transitions along a key, ascending, each with From on its lower side.
func located(d *report.Document, key string) (found []report.Transition) {
	for _, t := range d.Transitions {
		if t.Key != key || t.Value == nil {
			continue
		}
		if t.Between[0] > t.Between[1] {
			t.From, t.To, t.Between = t.To, t.From, [2]float64{t.Between[1], t.Between[0]}
		}
		found = append(found, t)
	}
	slices.SortStableFunc(found, func(a, b report.Transition) int { return cmp.Compare(*a.Value, *b.Value) })
	return found
}

// meet leads the curves of one series through its transitions, and returns the marks of those.
// Where the sector of a level changes and neither curve goes on, it joins the two.
func meet(d *report.Document, key string, chosen selection, curves []curve) (_ []curve, marks crossings) {
	type end struct {
		x     float64
		place int
	}
	starts, ends := map[end]int{}, map[end]int{}
	for i, k := range curves {
		starts[end{k.points[0].X, k.places[0]}], ends[end{k.points[len(k.points)-1].X, k.places[1]}] = i, i
	}
	columns, transitions := sweepColumns(d.Points, key, chosen), located(d, key)
	shared := sharedParities(columns)
	for i := 1; i < len(columns); i++ {
		left, right := columns[i-1], columns[i]
		if len(left.levels) == 0 || len(right.levels) == 0 {
			for len(transitions) > 0 && *transitions[0].Value <= right.x {
				transitions = transitions[1:]
			}
			continue
		}
		var knots plotter.XYs
		var sectors []report.Symmetry // to the right of each knot
		for ; len(transitions) > 0 && (*transitions[0].Value <= right.x || i == len(columns)-1); transitions = transitions[1:] {
			t := transitions[0]
			at := plotter.XY{X: *t.Value, Y: groundAt(t, left, right, chosen, curves)}
			if marks = append(marks, crossing{t, at, !left.levels[0].hidden, ""}); at.X > left.x && at.X < right.x {
				knots, sectors = append(knots, at), append(sectors, masked(t.To, shared))
			}
		}
		if chosen.aboveGround() && knots != nil {
			touchZero(curves, knots)
		}
		for k := 1; k < len(knots) && !left.levels[0].hidden; k++ { // sectors that are lowest only between the points
			between := curve{Symmetry: sectors[k-1], series: curves[0].series, rank: -1, refined: []float64{knots[k-1].X, knots[k].X}}
			for _, at := range knots[k-1 : k+1] {
				between.add(at.X, report.Level{Energy: at.Y})
			}
			curves = append(curves, between)
		}
		for _, l := range slices.CompactFunc(left.shown(), func(a, b level) bool { return a.place == b.place }) {
			a, ended := ends[end{left.x, l.place}]
			b, begun := starts[end{right.x, l.place}]
			if !ended || !begun {
				continue
			}
			from, to := curves[a].points[len(curves[a].points)-1], curves[b].points[0]
			through := plotter.XYs{{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}}
			if knots != nil && (l.place == 0 || l.place == 1 && chosen.aboveGround()) { // the lowest gap closes there
				through = knots
			}
			curves[a].insert(len(curves[a].points), through[0])
			curves[b].insert(0, through[len(through)-1])
		}
	}
	return curves, marks
}

// groundAt is the height of the lowest level at a transition between two columns. The search
// gives that in its own cut, which is not the points' if theirs grow.
func groundAt(t report.Transition, left, right column, chosen selection, curves []curve) float64 {
	a, b := left.levels[0], right.levels[0]
	if !chosen.gaps && t.Energy != nil && a.BasisError+b.BasisError == 0 {
		return *t.Energy
	}
	for _, k := range curves {
		if i := k.beyond(*t.Value); i > 0 && !chosen.aboveGround() && k.points[i-1] == (plotter.XY{X: left.x, Y: a.Energy}) {
			return chord(k.points[i-1], k.points[i], *t.Value)
		}
	}
	return chord(plotter.XY{X: left.x, Y: a.Energy}, plotter.XY{X: right.x, Y: b.Energy}, *t.Value)
}

// touchZero keeps a gap at zero up to the first of some transitions, and brings another down to zero at the last.
func touchZero(curves []curve, knots plotter.XYs) {
	for n := range curves {
		switch k, i := &curves[n], curves[n].beyond(knots[0].X); {
		case i == 0:
		case k.points[i-1].Y == 0 && k.points[i].Y > 0:
			k.insert(i, knots[0])
		case k.points[i-1].Y > 0 && k.points[i].Y == 0:
			k.insert(i, knots[len(knots)-1])
		}
	}
}

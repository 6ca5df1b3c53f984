package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

// curve is a stroke in data coordinates, styled by its symmetry or its series.
type curve struct {
	report.Symmetry
	points   plotter.XYs
	errors   []float64 // the half height of its band at each point
	contents []content // at each point, for a curve of levels

	bar     bool      // it is one level
	series  int       // the rank of its value of the second key
	rank    int       // in its sector, from 0
	places  [2]int    // of its first and its last level among all at their points
	plain   bool      // nothing but the rank tells it from the sector's other curves
	refined []float64 // the x of those points that lie between the sweep's
}

func (k *curve) add(x float64, l report.Level) {
	k.points, k.errors = append(k.points, plotter.XY{X: x, Y: l.Energy}), append(k.errors, l.BasisError)
	k.contents = append(k.contents, contentOf(l))
}

// insert adds a point before the i-th, or after the last. Its content lies midway between its neighbours'.
func (k *curve) insert(i int, at plotter.XY) {
	before, after := max(i-1, 0), min(i, len(k.points)-1)
	k.errors = slices.Insert(k.errors, i, max(k.errors[before], k.errors[after]))
	k.contents = slices.Insert(k.contents, i, k.contents[before].towards(k.contents[after], 0.5))
	k.points, k.refined = slices.Insert(k.points, i, at), append(k.refined, at.X)
}

// beyond returns the index of the first point beyond x, or 0 unless x lies strictly between two points.
func (k curve) beyond(x float64) int {
	i, found := slices.BinarySearchFunc(k.points, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
	if found || i == len(k.points) {
		return 0
	}
	return i
}

// chord is the height at x of the line through two points.
func chord(a, b plotter.XY, x float64) float64 { return a.Y + (x-a.X)/(b.X-a.X)*(b.Y-a.Y) }

// join connects the n-th level of a sector with the n-th of the same sector in
// the next column, so that levels of different symmetry cross and those of the
// same do not. A curve ends where its level is missing. Only the parities that
// every level has make the sectors, since a field or tilt of zero brings more.
// The angular momentum divides them further, if it is a label or every level has been
// observed to have one, and so does S_z, or a whole number of electrons in the upper valley. Levels
// of mixed spin are one sector, and so go by their order.
func join(columns []column) []curve {
	type identity struct {
		report.Symmetry
		momentum, valley, index int
		spinZ                   float64
	}
	shared := sharedParities(columns)
	circular := !slices.ContainsFunc(columns, func(c column) bool {
		return slices.ContainsFunc(c.levels, func(l level) bool {
			return l.L.Known || l.MixedSpin || l.Observables == nil || l.Observables.L == nil
		})
	})
	valleys := !slices.ContainsFunc(columns, func(c column) bool {
		return slices.ContainsFunc(c.levels, func(l level) bool {
			return l.MixedSpin || !l.UpperValley.Known || math.Abs(math.Remainder(l.UpperValley.Value, 1)) > 1e-8
		})
	})
	var curves []curve
	var open map[identity]int // the curves that reach the previous column
	for _, c := range columns {
		reached := make(map[identity]int, len(c.levels))
		ranks := map[identity]int{}
		for _, level := range c.levels {
			sector := masked(level.Symmetry, shared)
			id := identity{Symmetry: sector}
			if !level.MixedSpin {
				id.spinZ = level.SpinZ.Value
			}
			if valleys {
				id.valley = int(math.Round(level.UpperValley.Value))
			}
			if circular {
				id.momentum = *level.Observables.L
			}
			// Without a field, the two mirror parities of one |L| stand for −L and +L.
			if level.ParityX != sector.ParityX {
				id.momentum *= level.ParityY
			}
			ranks[id]++
			if id.index = ranks[id]; level.hidden {
				continue
			}
			i, continues := open[id]
			if !continues {
				i, curves = len(curves), append(curves, curve{Symmetry: sector, rank: id.index - 1, places: [2]int{level.place}, plain: !circular && !valleys && (level.MixedSpin || !level.SpinZ.Known)})
			}
			curves[i].add(c.x, level.Level)
			reached[id], curves[i].places[1] = i, level.place
		}
		open = reached
	}
	return curves
}

// masked leaves out the parities that are not shared.
func masked(s report.Symmetry, shared report.Parities) report.Symmetry {
	s.ParityX, s.ParityY, s.Parity = s.ParityX*shared.ParityX, s.ParityY*shared.ParityY, s.Parity*shared.Parity
	return s
}

// sharedParities holds 1 for a parity that every level has, and 0 for the others.
func sharedParities(columns []column) report.Parities {
	shared := report.Parities{ParityX: 1, ParityY: 1, Parity: 1}
	for _, c := range columns {
		for _, l := range c.levels {
			shared.ParityX *= l.ParityX * l.ParityX
			shared.ParityY *= l.ParityY * l.ParityY
			shared.Parity *= l.Parity * l.Parity
		}
	}
	return shared
}

// bars draws each level as a horizontal bar in a column one unit wide. Levels
// too close to tell apart share the width, side by side.
func bars(columns []column) []curve {
	const width, spacing, resolution = 0.8, 0.1, 0.008
	low, high := math.Inf(1), math.Inf(-1)
	for _, c := range columns {
		for _, l := range c.shown() {
			low, high = min(low, l.Energy), max(high, l.Energy)
		}
	}
	low, high = widen(low, high, 0)
	var curves []curve
	for _, c := range columns {
		for rest := c.shown(); len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Energy-rest[0].Energy <= resolution*(high-low) {
				n++
			}
			slot := width / (float64(n) - spacing)
			for i, level := range rest[:n] {
				left := c.x - width/2 + float64(i)*slot
				bar := curve{Symmetry: level.Symmetry, bar: true}
				bar.add(left, level.Level)
				bar.add(left+(1-spacing)*slot, level.Level)
				curves = append(curves, bar)
			}
			rest = rest[n:]
		}
	}
	return curves
}

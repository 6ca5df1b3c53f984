package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

// curve is a stroke in data coordinates, styled by its symmetry.
type curve struct {
	report.Symmetry
	points   plotter.XYs
	errors   []float64 // the half height of its band at each point
	contents []content // at each point, for a curve of levels

	bar       bool // it is one level
	electrons float64
	rank      int       // in its sector, from 0
	plain     bool      // nothing but the rank tells it from the sector's other curves
	refined   []float64 // the x of those points that were solved between the sweep's
}

func (k *curve) add(x float64, level report.Level) {
	k.points, k.errors = append(k.points, plotter.XY{X: x, Y: level.Energy}), append(k.errors, level.BasisError)
	k.contents = append(k.contents, contentOf(level))
}

// column holds the levels that stand at one place on the horizontal axis, ascending.
type column struct {
	x      float64
	levels []report.Level
}

// plotted returns a point's levels with the energies to draw.
func plotted(point report.Point, energies Energies) []report.Level {
	levels := slices.Clone(point.Levels)
	if energies == Excitation {
		for i, level := range levels {
			levels[i].Energy, levels[i].BasisError = point.Gap(level), point.GapError(i)
		}
	}
	return levels
}

// sweepColumns returns a column for each distinct value of the key, in
// ascending order. A point that was not solved gives an empty column.
func sweepColumns(points []report.Point, key string, energies Energies) []column {
	columns := make([]column, len(points))
	field := slices.ContainsFunc(points, report.Point.InField)
	for i, point := range points {
		columns[i] = column{point.Parameters[key], plotted(point, energies)}
		if field && point.Unsigned() {
			columns[i].levels = bothSigns(columns[i].levels)
		}
	}
	slices.SortStableFunc(columns, func(a, b column) int {
		return cmp.Or(cmp.Compare(a.x, b.x), len(b.levels)-len(a.levels))
	})
	return slices.CompactFunc(columns, func(a, b column) bool { return a.x == b.x })
}

// bothSigns lets the label |L| of a point without a field continue into L and −L.
func bothSigns(levels []report.Level) (signed []report.Level) {
	for _, level := range levels {
		if signed = append(signed, level); level.L.Value != 0 {
			level.L.Value = -level.L.Value
			signed = append(signed, level)
		}
	}
	return signed
}

// spinColumns returns a column for each spin, standing at that spin. A level of mixed spin joins the nearest.
func spinColumns(levels []report.Level, electrons float64) []column {
	for i, level := range levels {
		if level.MixedSpin {
			levels[i].Spin = nearestSpin(level, electrons)
		}
	}
	slices.SortStableFunc(levels, func(a, b report.Level) int { return cmp.Compare(a.Spin, b.Spin) })
	var columns []column
	for _, level := range levels {
		if len(columns) == 0 || columns[len(columns)-1].x != level.Spin {
			columns = append(columns, column{x: level.Spin})
		}
		last := &columns[len(columns)-1]
		last.levels = append(last.levels, level)
	}
	return columns
}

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
		return slices.ContainsFunc(c.levels, func(l report.Level) bool {
			return l.L.Known || l.MixedSpin || l.Observables == nil || l.Observables.L == nil
		})
	})
	valleys := !slices.ContainsFunc(columns, func(c column) bool {
		return slices.ContainsFunc(c.levels, func(l report.Level) bool {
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
			id.index = ranks[id]
			i, continues := open[id]
			if !continues {
				i, curves = len(curves), append(curves, curve{Symmetry: sector, rank: id.index - 1, plain: !circular && !valleys && (level.MixedSpin || !level.SpinZ.Known)})
			}
			curves[i].add(c.x, level)
			reached[id] = i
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

// ceiling returns the highest level of each column, above which nothing is
// known. For an empty column that is the foot of the axis.
func ceiling(columns []column) plotter.XYs {
	foot, _ := energyRange(columns)
	edge := make(plotter.XYs, len(columns))
	for i, c := range columns {
		edge[i] = plotter.XY{X: c.x, Y: foot}
		if len(c.levels) > 0 {
			edge[i].Y = c.levels[len(c.levels)-1].Energy
		}
	}
	return edge
}

// bars draws each level as a horizontal bar in a column one unit wide. Levels
// too close to tell apart share the width, side by side.
func bars(columns []column) []curve {
	const width, spacing, resolution = 0.8, 0.1, 0.008
	low, high := energyRange(columns)
	var curves []curve
	for _, c := range columns {
		for rest := c.levels; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Energy-rest[0].Energy <= resolution*(high-low) {
				n++
			}
			slot := width / (float64(n) - spacing)
			for i, level := range rest[:n] {
				left := c.x - width/2 + float64(i)*slot
				bar := curve{Symmetry: level.Symmetry, bar: true}
				bar.add(left, level)
				bar.add(left+(1-spacing)*slot, level)
				curves = append(curves, bar)
			}
			rest = rest[n:]
		}
	}
	return curves
}

// energyRange returns the span of the vertical axis: all levels and their bands, with a margin.
func energyRange(columns []column) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, c := range columns {
		for _, level := range c.levels {
			low, high = min(low, level.Energy-level.BasisError), max(high, level.Energy+level.BasisError)
		}
	}
	return widen(low, high, 0.04)
}

// widen adds a margin to an interval, and opens one that is a point but for rounding.
func widen(low, high, margin float64) (float64, float64) {
	if high-low <= 1e-9*max(1, math.Abs(high)) {
		return low - 0.5, high + 0.5
	}
	return low - margin*(high-low), high + margin*(high-low)
}

package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// level has the height to draw as its Energy, and the error of that as its BasisError.
type level struct {
	report.Level
	place  int  // among the point's, from 0
	hidden bool // it is not drawn, but still counts in its sector
}

// column holds the levels that stand at one place on the horizontal axis, ascending.
type column struct {
	x      float64
	levels []level
}

func (c column) shown() []level {
	return slices.DeleteFunc(slices.Clone(c.levels), func(l level) bool { return l.hidden })
}

// selection says which levels are drawn, and from where their heights count.
type selection struct {
	gaps      bool
	reference input.Reference
	levels    []int // nil for all
}

// aboveGround says that heights count from level 0.
func (s selection) aboveGround() bool { return s.gaps && s.reference == input.Reference{} }

// of returns a point's levels, or none if it lacks the reference.
func (s selection) of(point report.Point) []level {
	zero := s.reference.Level
	if spin := s.reference.Spin; spin != nil {
		zero = slices.IndexFunc(point.Levels, func(l report.Level) bool { return spinColumn(l, point.Parameters["electrons"]) == *spin })
	}
	if s.gaps && (zero < 0 || zero >= len(point.Levels)) {
		return nil
	}
	levels := make([]level, len(point.Levels))
	for i, l := range point.Levels {
		if s.gaps {
			l.Energy, l.BasisError = l.Energy-point.Levels[zero].Energy, point.GapError(i)+point.GapError(zero)
			if i == zero {
				l.BasisError = 0
			}
		}
		levels[i] = level{l, i, s.levels != nil && !slices.Contains(s.levels, i)}
	}
	return levels
}

// sweepColumns returns a column for each distinct value of the key, in
// ascending order. A point that was not solved gives an empty column.
func sweepColumns(points []report.Point, key string, s selection) []column {
	columns := make([]column, len(points))
	field := slices.ContainsFunc(points, report.Point.InField)
	for i, point := range points {
		columns[i] = column{point.Parameters[key], s.of(point)}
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
func bothSigns(levels []level) (signed []level) {
	for _, l := range levels {
		if signed = append(signed, l); l.L.Value != 0 {
			l.L.Value = -l.L.Value
			signed = append(signed, l)
		}
	}
	return signed
}

// spinColumn is a level's spin, or for one of mixed spin the nearest.
func spinColumn(l report.Level, electrons float64) float64 {
	if l.MixedSpin {
		return nearestSpin(l, electrons)
	}
	return l.Spin
}

// spinColumns returns a column for each spin, standing at that spin.
func spinColumns(levels []level, electrons float64) []column {
	for i, l := range levels {
		levels[i].Spin = spinColumn(l.Level, electrons)
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.Spin, b.Spin) })
	var columns []column
	for _, l := range levels {
		if len(columns) == 0 || columns[len(columns)-1].x != l.Spin {
			columns = append(columns, column{x: l.Spin})
		}
		last := &columns[len(columns)-1]
		last.levels = append(last.levels, l)
	}
	return columns
}

// crowded says that total energies would hide the gaps, which are small beside how far the levels move.
func crowded(points []report.Point) bool {
	const share = 0.25
	low, high, spreads := math.Inf(1), math.Inf(-1), []float64{}
	for _, point := range points {
		if n := len(point.Levels); n > 1 {
			low, high = min(low, point.Levels[0].Energy), max(high, point.Levels[n-1].Energy)
			spreads = append(spreads, point.Gap(point.Levels[n-1]))
		}
	}
	slices.Sort(spreads)
	return len(spreads) > 0 && spreads[len(spreads)-1] > 1e-9*math.Abs(high) && spreads[len(spreads)/2] < share*(high-low)
}

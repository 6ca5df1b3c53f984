// Above the highest computed level there may be others. A figure must not pass that space off as empty.

package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
)

// ceiling returns the highest level of each column, above which nothing is
// known. For an empty column that is a given foot.
func ceiling(columns []column, foot float64) plotter.XYs {
	edge := make(plotter.XYs, len(columns))
	for i, c := range columns {
		edge[i] = plotter.XY{X: c.x, Y: foot}
		if len(c.levels) > 0 {
			edge[i].Y = c.levels[len(c.levels)-1].Energy
		}
	}
	return edge
}

// roof settles how a fitted panel ends at the top. If the same levels are lowest throughout, it returns true, and
// the legend need only count them. Otherwise the axis ends where the first is missing, unless
// that would hide most of them, or one of the lowest two; the strokes then shade what is unknown.
func (v view) roof(p *panel, lines *strokes, chosen selection, avoided waists) (whole bool) {
	const leastShown, margin = 0.5, 0.05
	if lines.ceiling == nil || p.y.log {
		lines.ceiling = nil
		return false
	}
	columns := sweepColumns(v.d.Points, v.along, chosen)
	if !slices.ContainsFunc(join(columns), func(k curve) bool { return len(k.points) < len(columns) }) {
		lines.ceiling = nil
		return true
	}
	lines.ceiling = ceiling(columns, p.y.low)
	top, foot, needed := math.Inf(1), math.Inf(1), math.Inf(-1)
	var heights []float64
	for i, c := range columns {
		if columns[min(i+1, len(columns)-1)].x <= p.x.low || columns[max(i-1, 0)].x >= p.x.high {
			continue
		}
		top = min(top, lines.ceiling[i].Y)
		for _, l := range c.levels {
			heights, foot, needed = append(heights, l.Energy), min(foot, l.Energy-l.BasisError), max(needed, c.levels[min(1, len(c.levels)-1)].Energy)
		}
	}
	for _, m := range avoided {
		needed = max(needed, m.at.Y)
	}
	for _, k := range v.measured(p).curves() {
		foot, needed = min(foot, k.points[0].Y-k.errors[0]), max(needed, k.points[0].Y+k.errors[0])
	}
	space, count := margin*(top-foot), float64(len(heights))
	shown := slices.DeleteFunc(heights, func(height float64) bool { return height > top-space/2 })
	if v.plot.Y.Range == nil && space > 0 && needed < top-space && float64(len(shown)) >= leastShown*count {
		p.y.low, p.y.high, lines.ceiling = foot-space, top, nil
	}
	return false
}

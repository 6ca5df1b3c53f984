// The single numbers that a qubit's designer follows along a sweep.

package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

// LowestGap lays out the distance from level 0 to level 1 against the swept key, on a logarithmic
// axis where it spans decades. It returns nil unless the document is a qubit's, and has such a curve.
func LowestGap(d *report.Document) (*Figure, error) {
	symbol := "*J*"
	if slices.ContainsFunc(d.Solved(), func(p report.Point) bool { return !isExchange(p) }) {
		symbol = "(*E*_{1} − *E*_{0})"
	}
	f, lines, err := followed(d, energyLabel(d, symbol), func(p report.Point) (value, bound float64, known bool) {
		if len(p.Levels) < 2 {
			return 0, 0, false
		}
		return p.Gap(p.Levels[1]), p.GapError(1), true
	})
	if f == nil {
		return nil, err
	}
	closes := false
	for _, a := range d.Anticrossings {
		if a.Value != nil && a.Sector == nil && a.Levels[0] == 0 {
			closes = closes || !a.Resolved
			for i := range lines.curves {
				c := &lines.curves[i]
				k := slices.IndexFunc(c.points, func(p plotter.XY) bool { return p.X >= *a.Value })
				if k > 0 && c.points[k].X > *a.Value && c.electrons == cmp.Or(a.Parameters["electrons"], c.electrons) {
					c.insert(k, plotter.XY{X: *a.Value, Y: a.InCut})
					c.errors[k] = max(a.GapError, a.GapBelow-a.InCut)
				}
			}
		}
	}
	p := f.panels[0]
	if p.Y.Min, p.Y.Max = lines.span(); !closes && lines.logarithmic(&p.Y, d.Tolerance*d.Points[0].Unit()/1000) {
		p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, decadeTicks{}
	}
	p.Add(lines)
	return f, nil
}

// isExchange says that the lowest gap is from a singlet up to a triplet, with no Zeeman energy in it.
func isExchange(p report.Point) bool {
	return len(p.Levels) > 1 && p.Levels[0].Spin == 0 && p.Levels[1].Spin == 1 && p.Parameters["zeeman"] == 0 && p.Splitting == 0
}

// GFactor lays out the effective g factor of one electron against the swept key, or returns nil.
func GFactor(d *report.Document) (*Figure, error) {
	f, lines, err := followed(d, "effective *g* factor", func(p report.Point) (value, bound float64, known bool) {
		return p.GFactor.Value, p.GFactorError, p.GFactor.Known
	})
	if f != nil {
		f.panels[0].Y.Min, f.panels[0].Y.Max = lines.span()
		f.panels[0].Add(lines)
	}
	return f, err
}

// followed sets up a figure for a number that some points have, and returns its curves, one colour for each N.
func followed(d *report.Document, label string, of func(report.Point) (value, bound float64, known bool)) (*Figure, traces, error) {
	var lines traces
	if !d.Qubit() || len(d.Others()) == 0 {
		return nil, lines, nil
	}
	key, err := otherKey(d)
	if err != nil {
		return nil, lines, err
	}
	f, series := blank(title(d)), byElectrons(d.Points)
	for i, points := range series {
		slices.SortStableFunc(points, func(a, b report.Point) int { return cmp.Compare(a.Parameters[key.Name], b.Parameters[key.Name]) })
		open, before := false, len(lines.curves)
		for _, point := range points {
			value, bound, known := of(point)
			if known && !open {
				lines.curves, lines.series = append(lines.curves, curve{electrons: point.Parameters["electrons"]}), append(lines.series, i)
			}
			if open = known; known {
				lines.curves[len(lines.curves)-1].add(point.Parameters[key.Name], report.Level{Energy: value, BasisError: bound})
			}
		}
		if len(series) > 1 && len(lines.curves) > before {
			f.legend.Add(setting(d, report.Key("electrons"), points[0].Parameters["electrons"]), &plotter.Line{LineStyle: seriesStyle(i)})
		}
	}
	if !slices.ContainsFunc(lines.curves, func(c curve) bool { return len(c.points) > 1 }) {
		return nil, lines, nil
	}
	xs := sweptValues(d, key.Name)
	lines.marked = againstKey(&f.addPanel(label).X, d, key, xs[0], xs[len(xs)-1], len(xs))
	explainBands(&f.legend, lines.curves)
	return f, lines, nil
}

// logarithmic fits an axis to traces that span decades above a floor, and says whether they do.
func (t traces) logarithmic(axis *plot.Axis, floor float64) bool {
	const decades, room = 1.3, 1.6
	low, high := math.Inf(1), 0.0
	for _, c := range t.curves {
		for i, point := range c.points {
			low, high = min(low, point.Y), max(high, point.Y+c.errors[i])
		}
	}
	if low <= floor || math.Log10(high/low) < decades {
		return false
	}
	axis.Min, axis.Max = low/room, high*room
	return true
}

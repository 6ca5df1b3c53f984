// The single numbers that a qubit's designer follows along a sweep.

package figure

import (
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

func lowestGapOf(p report.Point) (value, bound float64, known bool) {
	if len(p.Levels) < 2 {
		return 0, 0, false
	}
	return p.Gap(p.Levels[1]), p.GapError(1), true
}

// gapSymbol is J if the lowest gap is always from a singlet up to a triplet, with no Zeeman energy in it.
func gapSymbol(d *report.Document) string {
	if slices.ContainsFunc(d.Solved(), func(p report.Point) bool {
		return len(p.Levels) < 2 || p.Levels[0].Spin != 0 || p.Levels[1].Spin != 1 || p.Parameters["zeeman"] != 0 || p.Splitting != 0
	}) {
		return "*E*_{1} − *E*_{0}"
	}
	return "*J*"
}

// lowestGap lays out the distance from level 0 to level 1 against the swept key, or returns nil.
func (v view) lowestGap() *Figure {
	f, p, lines := v.followed(v.energy(gapSymbol(v.d)), lowestGapOf)
	if f == nil {
		return nil
	}
	closes := false
	parts, _ := v.series()
	var marks crossings
	for i := range lines.curves {
		k := &lines.curves[i]
		part := parts[k.series]
		for _, a := range part.Anticrossings {
			if a.Key != v.along || a.Value == nil || a.Sector != nil || a.Levels[0] != 0 {
				continue
			}
			closes = closes || !a.Resolved
			if at := k.beyond(*a.Value); at > 0 {
				k.insert(at, plotter.XY{X: *a.Value, Y: a.InCut})
				k.errors[at] = max(a.GapError, a.GapBelow-a.InCut)
			}
		}
		for _, t := range located(part, v.along) {
			if at := k.beyond(*t.Value); at > 0 {
				k.insert(at, plotter.XY{X: *t.Value})
				marks = append(marks, crossing{Transition: t, at: k.points[at], shown: true})
				if lines.series != nil {
					marks[len(marks)-1].series = lines.series[k.series]
				}
			}
		}
	}
	v.fit(p, lines.curves, v.floor(), spansDecades(lines.heights(), v.floor(), closes))
	p.add(lines)
	lines.explain(&f.legend, p)
	marks.addTo(f, p)
	v.overlay(f, p)
	return f
}

// gFactor lays out the effective g factor of one electron against the swept key, or returns nil.
func (v view) gFactor() *Figure {
	f, p, lines := v.followed(axis{symbol: "effective *g* factor"}, func(p report.Point) (value, bound float64, known bool) {
		return p.GFactor.Value, p.GFactorError, p.GFactor.Known
	})
	if f != nil {
		v.fit(p, lines.curves, 0, false)
		p.add(lines)
		lines.explain(&f.legend, p)
		v.overlay(f, p)
	}
	return f
}

// followed sets up a figure for a number that neighbouring points have, and returns its curves.
func (v view) followed(y axis, of number) (*Figure, *panel, traces) {
	if v.along == "" {
		return nil, nil, traces{}
	}
	lines := v.trace(of)
	if !slices.ContainsFunc(lines.curves, func(c curve) bool { return len(c.points) > 1 }) {
		return nil, nil, lines
	}
	f := v.figure()
	x, marked := v.curveAxis(v.along)
	lines.marked = marked
	return f, f.addPanel(x, y), lines
}

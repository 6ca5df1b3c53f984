package figure

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// waist is a located anticrossing among curves of levels.
type waist struct {
	report.Anticrossing
	at plotter.XY
}

// waists is the layer of those whose gap is resolved.
type waists []waist

// pinch leads the curves of each located anticrossing through its smallest gap, which their points
// mostly miss. At a true crossing they then meet.
func pinch(d *report.Document, key string, chosen selection, curves []curve) (marks waists) {
	if len(d.Anticrossings) == 0 {
		return nil
	}
	all := chosen
	all.levels = nil
	every := join(sweepColumns(d.Points, key, all))
	for _, a := range d.Anticrossings {
		if a.Key != key || a.Value == nil {
			continue
		}
		sector := *cmp.Or(a.Sector, &report.Symmetry{MixedSpin: true})
		// find returns the curve of a rank, and the place in it of the first point beyond the anticrossing.
		find := func(among []curve, rank int) (*curve, int) {
			for i, c := range among {
				k := slices.IndexFunc(c.points, func(p plotter.XY) bool { return p.X >= *a.Value })
				if c.Symmetry == sector && c.rank == rank && k > 0 {
					return &among[i], k
				}
			}
			return nil, 0
		}
		height := *a.Energy
		if chosen.gaps {
			// The height is known above the sector's lowest level, or above one of the two if that is the reference.
			anchor, rise := 0, a.Height
			for i, side := range []float64{0.5, -0.5} {
				if c, k := find(every, a.Levels[i]); c != nil && c.points[k-1].Y == 0 && c.points[k].Y == 0 {
					anchor, rise = a.Levels[i], side*a.InCut
				}
			}
			c, k := find(every, anchor)
			if c == nil || chosen.reference.Spin != nil && sector.MixedSpin { // that reference jumps from one to the other
				continue
			}
			height = rise + chord(c.points[k-1], c.points[k], *a.Value)
		}
		drawn := false
		for i, side := range []float64{-0.5, 0.5} {
			c, k := find(curves, a.Levels[i])
			if drawn = drawn || c != nil; c != nil && c.plain && c.points[k].X > *a.Value {
				c.insert(k, plotter.XY{X: *a.Value, Y: height + side*a.InCut})
			}
		}
		if a.Resolved && drawn {
			marks = append(marks, waist{a, plotter.XY{X: *a.Value, Y: height}})
		}
	}
	return marks
}

// label gives the gap in the axis's unit, or in a smaller one that is left open.
func (m waist) label(y axis) string {
	gap, bound, symbol, unit := y.shown(m.Gap), y.shown(max(m.GapError, m.Gap/100)), "Δ", y.unit
	if unit == "meV" && gap < 0.1 && !y.keepsUnit {
		gap, bound, unit = 1000*gap, 1000*bound, "µeV"
	}
	if y.divisor != "" {
		symbol += "/" + y.divisor
	}
	number := report.Supported(gap, bound)
	if digits, power, has := strings.Cut(number, "e-"); has {
		number = digits + "×10^{−" + strings.TrimLeft(power, "0") + "}"
	}
	return symbol + " = " + number + " " + unit + map[bool]string{false: "?"}[m.Confirmed]
}

func waistMark() marker { return marker{diamond(), 3.4, nil, color.Black} }

func (w waists) draw(s *stage) {
	const mostLabels = 6
	for _, m := range w {
		at := s.at(m.at)
		s.line(draw.LineStyle{Color: color.Black, Width: 0.5}, s.at(plotter.XY{X: m.at.X, Y: m.at.Y - m.Gap/2}), s.at(plotter.XY{X: m.at.X, Y: m.at.Y + m.Gap/2}))
		if s.mark(waistMark(), at); len(w) <= mostLabels {
			s.tags = append(s.tags, tag{text: m.label(s.y), places: []vg.Point{at}, far: true})
		}
	}
}

func (w waists) explain(l *legend, p *panel) {
	if slices.ContainsFunc(w, func(m waist) bool { return p.x.holds(m.at.X) && p.y.holds(m.at.Y) }) {
		l.add("anticrossing", markerSample(waistMark()))
	}
}

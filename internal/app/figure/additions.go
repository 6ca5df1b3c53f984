package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// additions lays out the addition energies of a sweep over electrons, or returns nil if there are none.
func (v view) additions() *Figure {
	y := v.energy("*E*_{add}")
	y.definition = ", addition energy"
	return v.charging(y, func(a report.Addition) (*float64, float64) { return a.Energy, a.EnergyError })
}

// chemicalPotentials does the same for μ(N).
func (v view) chemicalPotentials() *Figure {
	y := v.energy("*μ*")
	y.definition = ", chemical potential"
	return v.charging(y, func(a report.Addition) (*float64, float64) { return a.Potential, a.PotentialError })
}

// charging draws one number of the additions, and the ground spins with it.
func (v view) charging(y axis, of func(report.Addition) (value *float64, bound float64)) *Figure {
	place := func(p report.Point) [2]float64 { return [2]float64{p.Parameters[v.along], p.Parameters[v.across]} }
	additions := map[[2]float64]report.Addition{}
	var xs []float64
	for _, a := range v.d.Additions() {
		if value, _ := of(a); value != nil {
			at := place(v.d.Points[a.Point])
			additions[at], xs = a, append(xs, at[0])
		}
	}
	if xs == nil {
		return nil
	}
	lines := v.trace(func(p report.Point) (float64, float64, bool) {
		if value, bound := of(additions[place(p)]); value != nil {
			return *value, bound, true
		}
		return 0, 0, false
	})
	f := v.figure()
	x, marked := v.curveAxis(v.along)
	if slices.Sort(xs); v.along == "electrons" {
		x = v.axisOver(v.along, xs, 0.5)
	}
	lines.marked = marked
	p := f.addPanel(x, y)
	v.fit(p, lines.curves, v.floor(), false)
	p.add(lines)
	lines.explain(&f.legend, p)
	if series := sweptValues(v.d, v.across); !v.d.MixedSpin {
		spins := groundSpins{traces: lines}
		for _, k := range lines.curves {
			var row []report.Addition
			for _, point := range k.points {
				row = append(row, additions[[2]float64{point.X, series[k.series]}])
			}
			spins.rows = append(spins.rows, row)
		}
		if v.along == "electrons" {
			f.header = spins
		} else {
			p.add(spins)
			f.legend.add("labels: ground spin *S*", nil)
		}
	}
	v.overlay(f, p)
	return f
}

// groundSpins tells the spin at each point of some traces: as a table above the frame, with
// a row for each series, or as a layer, beside each stretch of a curve that has one spin.
type groundSpins struct {
	traces
	rows [][]report.Addition // for each curve
}

func (g groundSpins) draw(s *stage) {
	for n, k := range g.curves {
		points, row := k.on(s), g.rows[n]
		for start, end := 0, 0; start < len(row); start = end {
			for end < len(row) && row[end].SpinText() == row[start].SpinText() {
				end++
			}
			middle := (start + end) / 2
			s.tags = append(s.tags, tag{text: row[start].SpinText(), colour: spinColour(row[start].GroundSpin.Value), places: slices.Concat(points[middle:end], points[start:middle])})
		}
	}
}

// size is that of the table's lettering, or 0 where the table would be too crowded.
func (g groundSpins) size(s *stage) vg.Length {
	const mostRows, least = 8, 5
	size, pitch := s.small(), s.at(plotter.XY{X: s.x.high}).X-s.at(plotter.XY{X: s.x.high - 1}).X
	for _, a := range slices.Concat(g.rows...) {
		size = min(size, 0.95*pitch/words{markup: a.SpinText(), size: 1}.width())
	}
	if size < least || len(g.series) > mostRows {
		return 0
	}
	return size
}

func (g groundSpins) height(s *stage) vg.Length {
	return 1.15*g.size(s)*vg.Length(max(len(g.series), 1)) + 2
}

func (g groundSpins) drawAbove(s *stage) {
	size, count := g.size(s), max(len(g.series), 1)
	if size == 0 {
		return
	}
	y := func(series int) vg.Length { return s.frame.Max.Y + 2 + 1.15*size*(vg.Length(count-series)-0.5) }
	for n, k := range g.curves {
		for i, a := range g.rows[n] {
			if s.x.holds(k.points[i].X) {
				s.write(words{markup: a.SpinText(), size: size, align: draw.XCenter, colour: spinColour(a.GroundSpin.Value)}, vg.Point{X: s.at(k.points[i]).X, Y: y(k.series)})
			}
		}
	}
	margin := *s
	margin.frame, margin.ink = vg.Rectangle{Max: vg.Point{X: s.frame.Max.X, Y: y(-1)}}, nil
	right, heading := s.frame.Min.X-tickGap, "*S* ="
	for i := range g.series {
		_, dot := g.style(i)
		margin.mark(dot, vg.Point{X: right - 2, Y: y(i)})
	}
	if g.series != nil {
		right, heading = right-s.font, strings.TrimSuffix(heading, " =")
	}
	s.write(words{markup: heading, size: s.font, align: draw.XRight}, vg.Point{X: right, Y: (y(0) + y(count-1)) / 2})
}

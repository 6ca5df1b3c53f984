package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// traces is the layer of one number along a sweep, with a curve for each series.
type traces struct {
	curves []curve
	series []string // their names; nil for one alone
	marked bool     // its points get markers and error bars, in place of a band
}

// number is what a point contributes to a trace, with its error.
type number func(report.Point) (value, bound float64, known bool)

// trace joins the known values at neighbouring points.
func (v view) trace(of number) (t traces) {
	parts, names := v.series()
	if len(names) > 1 {
		t.series = names
	}
	for i, part := range parts {
		open := false
		for _, index := range part.Lines(v.along)[0] {
			point := part.Points[index]
			value, bound, known := of(point)
			if known && !open {
				t.curves = append(t.curves, curve{series: i})
			}
			if open = known; known {
				t.curves[len(t.curves)-1].add(point.Parameters[v.along], report.Level{Energy: value, BasisError: bound})
			}
		}
	}
	return t
}

func (t traces) heights() (heights []float64) {
	for _, k := range t.curves {
		for _, point := range k.points {
			heights = append(heights, point.Y)
		}
	}
	return heights
}

// style has dashes only where there are no markers to tell the series apart in grey.
func (t traces) style(series int) (draw.LineStyle, marker) {
	colour := seriesColour(series, len(t.series))
	line, dot := pen(colour, series), marker{nthShape(series), 2.1, colour, nil}
	if t.marked {
		line.Width, line.Dashes = 0.9, nil
	}
	return line, dot
}

func (t traces) draw(s *stage) {
	for _, k := range t.curves {
		if !t.marked {
			k.drawBand(s, tint(seriesColour(k.series, len(t.series))))
		}
	}
	for _, k := range t.curves {
		k = t.dodged(s, k)
		line, dot := t.style(k.series)
		s.line(line, k.on(s)...)
		for _, i := range k.dotted(t.marked) {
			if t.marked {
				s.errorBar(line.Color, k.points[i], k.errors[i])
			}
			s.mark(dot, s.at(k.points[i]))
		}
	}
}

// dodged moves each series a little aside along a whole key, where that misleads nobody, so that error bars do not hide each other.
func (t traces) dodged(s *stage, k curve) curve {
	const widest, pitch = 0.4, 3 // of a step for all, and in points for each
	if !s.x.whole || s.x.log || len(t.series) < 2 || !slices.ContainsFunc(t.curves, curve.hasBand) {
		return k
	}
	last := float64(len(t.series) - 1)
	step := min(widest/last, float64(s.scaled(pitch)/s.frame.Size().X)*(s.x.high-s.x.low))
	k.points = slices.Clone(k.points)
	for i := range k.points {
		k.points[i].X += step * (float64(k.series) - last/2)
	}
	return k
}

func (t traces) explain(l *legend, p *panel) {
	explainSeries(l, t.series, func(i int) sample {
		line, dot := t.style(i)
		return func(s *stage, at vg.Point) {
			if lineSample(line)(s, at); t.marked {
				s.mark(dot, at)
			}
		}
	})
	if l.part(); !t.marked {
		explainBands(l, p, t.curves, seriesColour(0, 1))
	}
}

// explainSeries lists at most a dozen, evenly spread, since their colours are in order.
func explainSeries(l *legend, names []string, of func(index int) sample) {
	count := min(len(names), 12)
	for k := range count {
		i := k * (len(names) - 1) / max(count-1, 1)
		l.add(names[i], of(i))
	}
}

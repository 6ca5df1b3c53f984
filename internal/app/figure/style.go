package figure

import (
	"cmp"
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

const (
	lineWidth = 1.2 // in points
	loneWidth = 6.0
	shade     = 236 // the grey of the area where no level was computed
)

// hue picks from the palette of Okabe and Ito, which colour-blind readers can tell apart.
func hue(index int) color.RGBA {
	palette := []color.RGBA{
		{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
		{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
	}
	return palette[index%len(palette)]
}

// tint is the pale colour of a band. It is opaque, so it looks the same in every format.
func tint(c color.RGBA) color.RGBA {
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/4 }
	return color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}
}

// spinColor gives each spin a hue. One electron number has only whole or only
// half spins; where electron numbers are mixed, so are both, and each needs its own.
func spinColor(spin float64, mixed bool) color.RGBA {
	if mixed {
		spin *= 2
	}
	return hue(int(spin))
}

// parityRank orders the parities as (+, +), (−, +), (+, −), (−, −). Without
// the mirrors, inversion takes the first two places.
func parityRank(p report.Parities) int {
	rank := 0
	if p.ParityX < 0 || p.ParityX == 0 && p.ParityY == 0 && p.Parity < 0 {
		rank++
	}
	if p.ParityY < 0 {
		rank += 2
	}
	return rank
}

func dashes(index int) []vg.Length {
	patterns := [][]vg.Length{nil, {5, 2.2}, {1.2, 1.8}, {6, 1.8, 1.2, 1.8}}
	return patterns[index%len(patterns)]
}

func lineStyle(c color.Color, p report.Parities) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: lineWidth, Dashes: dashes(parityRank(p))}
}

func parityLabel(p report.Parities) string {
	sign := map[int]string{1: "+", -1: "−"}
	switch {
	case p.ParityX != 0 && p.ParityY != 0:
		return "*P*_{*x*} = " + sign[p.ParityX] + ", *P*_{*y*} = " + sign[p.ParityY]
	case p.ParityX != 0:
		return "*P*_{*x*} = " + sign[p.ParityX]
	case p.ParityY != 0:
		return "*P*_{*y*} = " + sign[p.ParityY]
	case p.Parity != 0:
		return "*P* = " + sign[p.Parity]
	}
	return "no parity"
}

// strokes is the plot.Plotter of the curves and the frame around them.
type strokes struct {
	curves  []curve
	ceiling plotter.XYs // the area above it is shaded; nil for none
	marked  bool        // with a dot at each point
	mixed   bool        // see spinColor
	odd     bool        // the number of electrons is
	names   []name
}

// name is a text that stands above a place.
type name struct {
	at   plotter.XY
	text string
}

// Plot implements plot.Plotter.
func (s strokes) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	if n := len(s.ceiling); n > 1 {
		area := []vg.Point{{X: x(s.ceiling[n-1].X), Y: c.Max.Y}, {X: x(s.ceiling[0].X), Y: c.Max.Y}}
		for _, point := range s.ceiling {
			area = append(area, vg.Point{X: x(point.X), Y: y(point.Y)})
		}
		c.FillPolygon(color.Gray{Y: shade}, area)
	}
	widestFirst := func(a, b curve) int { return cmp.Compare(slices.Max(b.errors), slices.Max(a.errors)) }
	for _, curve := range slices.SortedStableFunc(slices.Values(s.curves), widestFirst) {
		curve.drawBand(c, p, s.bandColour(curve))
	}
	scale := newSpinScale(s.curves, s.mixed, s.odd)
	for _, curve := range s.curves {
		if curve.MixedSpin {
			curve.drawShaded(c, p, scale, s.marked)
			curve.drawValleys(c, p, scale.colour)
			continue
		}
		colour := spinColor(curve.Spin, s.mixed)
		curve.drawLine(c, p, lineStyle(colour, curve.Parities), s.marked)
		curve.drawValleys(c, p, func(content) color.RGBA { return colour })
	}
	for _, n := range s.names {
		c.FillText(sheetText(8, draw.XLeft, draw.YBottom), vg.Point{X: x(n.at.X) + 3, Y: min(y(n.at.Y)+2, c.Max.Y-12)}, n.text)
	}
	drawFrame(c, p)
}

// bandColour is neutral for a curve whose own colour varies.
func (s strokes) bandColour(k curve) color.RGBA {
	if k.MixedSpin {
		return tint(color.RGBA{110, 90, 50, 255})
	}
	return tint(spinColor(k.Spin, s.mixed))
}

func thick(c color.Color) plot.Thumbnailer {
	return &plotter.Line{LineStyle: draw.LineStyle{Color: c, Width: 3 * lineWidth}}
}

func drawFrame(c draw.Canvas, p *plot.Plot) {
	c.SetLineStyle(p.X.Tick.LineStyle)
	c.Stroke(c.Path())
}

func (k curve) drawLine(c draw.Canvas, p *plot.Plot, style draw.LineStyle, marked bool) {
	x, y := p.Transforms(&c)
	points := make([]vg.Point, len(k.points))
	for i, point := range k.points {
		points[i] = vg.Point{X: x(point.X), Y: y(point.Y)}
		if (marked || len(points) == 1) && !slices.Contains(k.refined, point.X) {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: 1.7, Shape: draw.CircleGlyph{}}, points[i])
		}
	}
	if len(points) > 1 {
		c.StrokeLines(style, points)
	}
}

func (k curve) hasBand() bool {
	return slices.ContainsFunc(k.errors, func(e float64) bool { return e > 0 })
}

// drawBand fills the area within the errors. It breaks at a point without one,
// where tapering would suggest an exact value, and gives a lone point some width.
func (k curve) drawBand(c draw.Canvas, p *plot.Plot, fill color.Color) {
	x, y := p.Transforms(&c)
	var upper, lower []vg.Point
	for i, point := range k.points {
		if k.errors[i] == 0 {
			continue
		}
		ends := i+1 == len(k.points) || k.errors[i+1] == 0
		shifts := []vg.Length{0}
		if ends && upper == nil {
			shifts = []vg.Length{-loneWidth / 2, loneWidth / 2}
		}
		for _, shift := range shifts {
			upper = append(upper, vg.Point{X: x(point.X) + shift, Y: y(point.Y + k.errors[i])})
			lower = append(lower, vg.Point{X: x(point.X) + shift, Y: y(max(point.Y-k.errors[i], p.Y.Min))})
		}
		if ends {
			slices.Reverse(lower)
			c.FillPolygon(fill, append(upper, lower...))
			upper, lower = nil, nil
		}
	}
}

// explainBands adds the bands to a legend, if there are any.
func explainBands(legend *plot.Legend, curves []curve) {
	if slices.ContainsFunc(curves, curve.hasBand) {
		legend.Add("")
		legend.Add("basis error", swatch(strokes{}.bandColour(curve{Symmetry: report.Symmetry{MixedSpin: curves[0].MixedSpin}})))
	}
}

// explainSectors adds the spins and parities that occur to a legend.
func (s strokes) explainSectors(legend *plot.Legend) {
	spins, parities := map[float64]bool{}, map[report.Parities]bool{}
	for _, curve := range s.curves {
		spins[curve.Spin], parities[curve.Parities] = true, true
	}
	for _, spin := range slices.Sorted(maps.Keys(spins)) {
		legend.Add("*S* = "+report.SpinText(spin), thick(spinColor(spin, s.mixed)))
	}
	legend.Add("")
	for _, p := range slices.SortedFunc(maps.Keys(parities), func(a, b report.Parities) int {
		return cmp.Or(parityRank(a)-parityRank(b), cmp.Compare(parityLabel(a), parityLabel(b)))
	}) {
		legend.Add(parityLabel(p), &plotter.Line{LineStyle: lineStyle(color.Gray{Y: 50}, p)})
	}
}

// explain adds all that is drawn to a legend.
func (s strokes) explain(legend *plot.Legend) {
	if len(s.curves) > 0 && s.curves[0].MixedSpin {
		newSpinScale(s.curves, s.mixed, s.odd).explain(legend)
	} else {
		s.explainSectors(legend)
	}
	explainValleys(legend, s.curves)
	explainBands(legend, s.curves)
	if len(s.ceiling) > 1 {
		legend.Add("")
		legend.Add("not computed", &plotter.Line{LineStyle: draw.LineStyle{Color: color.Gray{Y: shade}, Width: 8}})
	}
}

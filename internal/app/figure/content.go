// How a curve shows what its levels are made of: their spin where that is no label, and their valley.

package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// content is that of a level: ⟨S²⟩, ⟨S_z⟩ and the electrons in the upper valley.
type content struct{ squared, z, valley float64 }

func contentOf(l report.Level) content {
	return content{l.SpinSquared.Value, l.SpinZ.Value, l.UpperValley.Value}
}

func (a content) towards(b content, part float64) content {
	return content{a.squared + part*(b.squared-a.squared), a.z + part*(b.z-a.z), a.valley + part*(b.valley-a.valley)}
}

// spinScale colours levels of mixed spin. It goes by ⟨S²⟩ and passes through the hues of
// the total spins, unless ⟨S²⟩ hardly varies and ⟨S_z⟩ does, as for one electron.
type spinScale struct {
	byZ       bool
	low, high float64 // the spins, or values of S_z, that enclose the levels'
	step      float64 // between the spins that have a hue
}

// spinOf solves S (S + 1) = squared.
func spinOf(squared float64) float64 { return math.Sqrt(max(squared, 0)+0.25) - 0.5 }

// nearestSpin is the total spin that a level of mixed spin comes closest to.
func nearestSpin(l report.Level, electrons float64) float64 {
	least := math.Mod(electrons, 2) / 2
	return least + max(math.Floor(math.Sqrt(max(l.SpinSquared.Value, 0))-least), 0) // (S + 1)² lies midway between two
}

func newSpinScale(curves []curve, mixedElectrons, odd bool) spinScale {
	const varies, slack = 0.1, 0.02
	low, high, z := math.Inf(1), 0.0, 0.0
	for _, c := range curves {
		for _, k := range c.contents {
			low, high, z = min(low, spinOf(k.squared)), max(high, spinOf(k.squared)), max(z, math.Abs(k.z))
		}
	}
	if high-low < varies && z > varies {
		top := math.Ceil(2*(z-slack)) / 2
		return spinScale{byZ: true, low: -top, high: top}
	}
	if mixedElectrons {
		return spinScale{low: math.Floor(2*(low+slack)) / 2, high: math.Ceil(2*(high-slack)) / 2, step: 0.5}
	}
	least := map[bool]float64{true: 0.5}[odd]
	return spinScale{low: least + math.Floor(low-least+slack), high: least + math.Ceil(high-least-slack), step: 1}
}

func blend(a, b color.RGBA, part float64) color.RGBA {
	mix := func(x, y uint8) uint8 {
		return uint8(math.Round(float64(x) + min(max(part, 0), 1)*(float64(y)-float64(x))))
	}
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 255}
}

func (s spinScale) colour(k content) color.RGBA {
	if s.byZ {
		return blend(color.RGBA{150, 150, 150, 255}, hue(map[bool]int{true: 1}[k.z > 0]), math.Abs(k.z)/s.high)
	}
	below := s.low + s.step*max(math.Floor((spinOf(k.squared)-s.low)/s.step), 0)
	above := below + s.step
	return blend(spinColor(below, s.step < 1), spinColor(above, s.step < 1), (k.squared-below*(below+1))/(above*(above+1)-below*(below+1)))
}

// explain lists the pure values, and the mixture halfway where there are only two.
func (s spinScale) explain(legend *plot.Legend) {
	add := func(symbol string, value float64, k content) {
		legend.Add(strings.Replace(fmt.Sprintf("%s = %g", symbol, value), "-", "−", 1), thick(s.colour(k)))
	}
	if s.byZ {
		for _, z := range []float64{s.high, 0, s.low} {
			add("⟨*S*_{*z*}⟩", z, content{z: z})
		}
		return
	}
	var values []float64
	for spin := s.low; spin <= s.high && len(values) < 14; spin += s.step {
		values = append(values, spin*(spin+1))
	}
	if len(values) == 2 {
		values = slices.Insert(values, 1, (values[0]+values[1])/2)
	}
	for _, squared := range values {
		add("⟨*S*²⟩", squared, content{squared: squared})
	}
}

// drawShaded draws a curve in pieces, each in the colour of its content.
func (k curve) drawShaded(c draw.Canvas, p *plot.Plot, scale spinScale, marked bool) {
	const pieces, overlap = 6, 0.02 // between two points; the overlap hides the seams
	x, y := p.Transforms(&c)
	at := func(i int) vg.Point { return vg.Point{X: x(k.points[i].X), Y: y(k.points[i].Y)} }
	style, path := draw.LineStyle{Color: scale.colour(k.contents[0]), Width: lineWidth}, []vg.Point{at(0)}
	for i := 1; i < len(k.points); i++ {
		along := func(part float64) vg.Point { return at(i - 1).Add(at(i).Sub(at(i - 1)).Scale(vg.Length(part))) }
		for piece := range pieces {
			if shade := scale.colour(k.contents[i-1].towards(k.contents[i], (float64(piece)+0.5)/pieces)); shade != style.Color {
				c.StrokeLines(style, append(path, along(float64(piece)/pieces+overlap)))
				style.Color, path = shade, []vg.Point{along(float64(piece) / pieces)}
			}
		}
		path = append(path, at(i))
	}
	c.StrokeLines(style, path)
	for i := range k.points {
		if (marked || len(k.points) == 1) && !slices.Contains(k.refined, k.points[i].X) {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: scale.colour(k.contents[i]), Radius: 1.7, Shape: draw.CircleGlyph{}}, at(i))
		}
	}
}

// valleyMark is a triangle: open for about one electron in the upper valley, and filled for more.
type valleyMark struct {
	electrons int
	colour    color.Color
}

func (k content) valleyElectrons() int { return min(int(math.Round(k.valley)), 2) }

func (m valleyMark) draw(c draw.Canvas, at vg.Point) {
	corners := []vg.Point{{X: at.X - 2.8, Y: at.Y - 1.8}, {X: at.X + 2.8, Y: at.Y - 1.8}, {X: at.X, Y: at.Y + 3.1}}
	c.FillPolygon(map[bool]color.Color{true: m.colour, false: color.White}[m.electrons > 1], corners)
	c.StrokeLines(draw.LineStyle{Color: m.colour, Width: 0.7}, append(corners, corners[0], corners[1]))
}

// Thumbnail implements plot.Thumbnailer.
func (m valleyMark) Thumbnail(c *draw.Canvas) { m.draw(*c, c.Center()) }

// drawValleys marks the points that have electrons in the upper valley, thinned out so as not to touch.
func (k curve) drawValleys(c draw.Canvas, p *plot.Plot, colour func(content) color.RGBA) {
	const spacing = 12
	x, y := p.Transforms(&c)
	last := vg.Length(math.Inf(-1))
	for i, inside := range k.contents {
		at := vg.Point{X: x(k.points[i].X), Y: y(k.points[i].Y)}
		if k.bar {
			at.X = (x(k.points[0].X) + x(k.points[1].X)) / 2
		}
		if n := inside.valleyElectrons(); n > 0 && at.X >= last+spacing && !slices.Contains(k.refined, k.points[i].X) {
			valleyMark{n, colour(inside)}.draw(c, at)
			last = at.X
		}
	}
}

func explainValleys(legend *plot.Legend, curves []curve) {
	heading := []string{"", "upper valley:"}
	for i, label := range []string{"1 electron", "2 or more"} {
		if slices.ContainsFunc(curves, func(c curve) bool {
			return slices.ContainsFunc(c.contents, func(k content) bool { return k.valleyElectrons() == i+1 })
		}) {
			for _, line := range heading {
				legend.Add(line)
			}
			heading = nil
			legend.Add(label, valleyMark{i + 1, color.Gray{Y: 50}})
		}
	}
}

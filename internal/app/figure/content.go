// How a curve shows what its levels are made of: their spin where that is no label, and their valley.

package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"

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
		return blend(color.RGBA{150, 150, 150, 255}, map[bool]color.RGBA{true: {165, 25, 60, 255}, false: {20, 60, 110, 255}}[k.z > 0], math.Abs(k.z)/s.high)
	}
	below := s.low + s.step*max(math.Floor((spinOf(k.squared)-s.low)/s.step), 0)
	above := below + s.step
	return blend(spinColour(below), spinColour(above), (k.squared-below*(below+1))/(above*(above+1)-below*(below+1)))
}

// explain lists the pure values, and the mixture halfway where there are only two.
func (s spinScale) explain(l *legend) {
	add := func(symbol string, value float64, k content) {
		l.add(minus(fmt.Sprintf("%s = %g", symbol, value)), thick(s.colour(k)))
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
func (k curve) drawShaded(s *stage, scale spinScale, marked bool) {
	const pieces, overlap = 6, 0.02 // between two points; the overlap hides the seams
	at := func(i int) vg.Point { return s.at(k.points[i]) }
	pen, path := draw.LineStyle{Color: scale.colour(k.contents[0]), Width: lineWidth}, []vg.Point{at(0)}
	for i := 1; i < len(k.points); i++ {
		along := func(part float64) vg.Point { return at(i - 1).Add(at(i).Sub(at(i - 1)).Scale(vg.Length(part))) }
		for piece := range pieces {
			if shade := scale.colour(k.contents[i-1].towards(k.contents[i], (float64(piece)+0.5)/pieces)); shade != pen.Color {
				s.line(pen, append(path, along(float64(piece)/pieces+overlap))...)
				pen.Color, path = shade, []vg.Point{along(float64(piece) / pieces)}
			}
		}
		path = append(path, at(i))
	}
	s.line(pen, path...)
	for _, i := range k.dotted(marked) {
		s.mark(marker{circle(), dotRadius, scale.colour(k.contents[i]), nil}, at(i))
	}
}

func (k content) valleyElectrons() int { return min(int(math.Round(k.valley)), 2) }

// valleyMark is a triangle: open for about one electron in the upper valley, and filled for more.
func valleyMark(electrons int, colour color.Color) marker {
	return marker{triangle(), 2.1, map[bool]color.Color{true: colour, false: color.White}[electrons > 1], colour}
}

// drawValleys marks the points that have electrons in the upper valley, thinned out so as not to touch.
func (k curve) drawValleys(s *stage, colour func(content) color.RGBA) {
	const spacing = 12
	last := vg.Length(math.Inf(-1))
	for i, inside := range k.contents {
		at := s.at(k.points[i])
		if k.bar {
			at.X = (s.at(k.points[0]).X + s.at(k.points[1]).X) / 2
		}
		if n := inside.valleyElectrons(); n > 0 && at.X >= last+spacing && !slices.Contains(k.refined, k.points[i].X) {
			s.mark(valleyMark(n, colour(inside)), at)
			last = at.X
		}
	}
}

func explainValleys(l *legend, curves []curve) {
	l.part()
	for i, label := range []string{"1 in upper valley", "2+ in upper valley"} {
		if slices.ContainsFunc(curves, func(c curve) bool {
			return slices.ContainsFunc(c.contents, func(k content) bool { return k.valleyElectrons() == i+1 })
		}) {
			l.add(label, markerSample(valleyMark(i+1, neutral())))
		}
	}
}

package figure

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// In points, beside lettering of 10.
const (
	lineWidth = 1.25
	loneWidth = 6.0
	dotRadius = 1.7
)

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

func pen(c color.Color, pattern int) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: lineWidth, Dashes: dashes(pattern)}
}

// bothMirrors heads the labels of two parities.
const bothMirrors = "(*P*_{*x*}, *P*_{*y*}):"

func parityLabel(p report.Parities) string {
	sign := map[int]string{1: "+", -1: "−"}
	switch {
	case p.ParityX != 0 && p.ParityY != 0:
		return "(" + sign[p.ParityX] + ", " + sign[p.ParityY] + ")"
	case p.ParityX != 0:
		return "*P*_{*x*} = " + sign[p.ParityX]
	case p.ParityY != 0:
		return "*P*_{*y*} = " + sign[p.ParityY]
	case p.Parity != 0:
		return "*P* = " + sign[p.Parity]
	}
	return ""
}

// strokes is the layer of levels. Colour shows the spin and dashes the
// parities, unless there are series: then colour shows those, and dashes the spin.
type strokes struct {
	curves  []curve
	ceiling plotter.XYs // the area above it is shaded; nil for none
	marked  bool        // with a dot at each point
	mixed   bool        // the numbers of electrons are
	odd     bool        // the number of electrons is
	series  []string    // their names
	names   []name
}

// name is a text that stands beside a curve.
type name struct {
	curve int
	text  string
}

func (t strokes) colour(k curve) color.RGBA {
	switch {
	case t.series != nil:
		return seriesColour(k.series, len(t.series))
	case k.MixedSpin: // its own varies
		return color.RGBA{110, 90, 50, 255}
	}
	return spinColour(k.Spin)
}

func (t strokes) draw(s *stage) {
	if n := len(t.ceiling); n > 1 {
		var area []vg.Point
		for _, point := range t.ceiling {
			area = append(area, s.at(point))
		}
		top := max(s.frame.Max.Y, slices.MaxFunc(area, func(a, b vg.Point) int { return cmp.Compare(a.Y, b.Y) }).Y)
		s.area(unknown(), append(area, vg.Point{X: area[n-1].X, Y: top}, vg.Point{X: area[0].X, Y: top}))
	}
	widestFirst := func(a, b curve) int { return cmp.Compare(slices.Max(b.errors), slices.Max(a.errors)) }
	for _, k := range slices.SortedStableFunc(slices.Values(t.curves), widestFirst) {
		k.drawBand(s, tint(t.colour(k)))
	}
	scale := newSpinScale(t.curves, t.mixed, t.odd)
	for _, k := range t.curves {
		if k.MixedSpin && t.series == nil {
			k.drawShaded(s, scale, t.marked)
			k.drawValleys(s, scale.colour)
			continue
		}
		colour, pattern := t.colour(k), parityRank(k.Parities)
		if t.series != nil {
			pattern = int(k.Spin)
		}
		s.line(pen(colour, pattern), k.on(s)...)
		for _, i := range k.dotted(t.marked) {
			s.mark(marker{circle(), dotRadius, colour, nil}, s.at(k.points[i]))
		}
		k.drawValleys(s, func(content) color.RGBA { return colour })
	}
	for _, n := range t.names {
		s.tags = append(s.tags, tag{text: n.text, colour: t.colour(t.curves[n.curve]), places: t.curves[n.curve].roomiest(s, t.curves)})
	}
}

func (k curve) on(s *stage) []vg.Point {
	points := make([]vg.Point, len(k.points))
	for i, point := range k.points {
		points[i] = s.at(point)
	}
	return points
}

// roomiest returns places along a curve, first those that lie furthest from the others, so that a name there is plainly its own.
func (k curve) roomiest(s *stage, all []curve) (places []vg.Point) {
	const count = 23
	room := map[vg.Point]float64{}
	first, last := max(k.points[0].X, s.x.low), min(k.points[len(k.points)-1].X, s.x.high)
	for step := range count {
		x := first + (last-first)*(float64(step)+0.5)/count
		i := k.beyond(x)
		if i == 0 {
			continue
		}
		place := s.at(plotter.XY{X: x, Y: chord(k.points[i-1], k.points[i], x)})
		places, room[place] = append(places, place), float64(4*s.font)
		for _, other := range all {
			if j := other.beyond(x); j > 0 && &other.points[0] != &k.points[0] {
				room[place] = min(room[place], distance(place, s.at(plotter.XY{X: x, Y: chord(other.points[j-1], other.points[j], x)})))
			}
		}
	}
	slices.SortStableFunc(places, func(a, b vg.Point) int { return cmp.Compare(room[b], room[a]) })
	return places
}

// dotted lists the points that get a dot.
func (k curve) dotted(marked bool) (indices []int) {
	for i, point := range k.points {
		if (marked || len(k.points) == 1) && !slices.Contains(k.refined, point.X) {
			indices = append(indices, i)
		}
	}
	return indices
}

func (k curve) hasBand() bool {
	return slices.ContainsFunc(k.errors, func(e float64) bool { return e > 0 })
}

// drawBand fills the area within the errors. It breaks at a point without one,
// where tapering would suggest an exact value, and gives a lone point some width.
func (k curve) drawBand(s *stage, fill color.Color) {
	var upper, lower []vg.Point
	for i, point := range k.points {
		if k.errors[i] == 0 {
			continue
		}
		ends := i+1 == len(k.points) || k.errors[i+1] == 0
		shifts := []vg.Point{{}}
		if ends && upper == nil {
			shifts = []vg.Point{{X: -loneWidth / 2}, {X: loneWidth / 2}}
		}
		for _, shift := range shifts {
			upper = append(upper, s.at(plotter.XY{X: point.X, Y: point.Y + k.errors[i]}).Add(shift))
			lower = append(lower, s.at(plotter.XY{X: point.X, Y: point.Y - k.errors[i]}).Add(shift))
		}
		if ends {
			slices.Reverse(lower)
			s.area(fill, append(upper, lower...))
			upper, lower = nil, nil
		}
	}
}

// crosses says that a line may show in a panel.
func (p *panel) crosses(line plotter.XYs) bool {
	for i, b := range line {
		a := line[max(i-1, 0)]
		if b.X >= p.x.low && a.X <= p.x.high && max(a.Y, b.Y) >= p.y.low && min(a.Y, b.Y) <= p.y.high {
			return true
		}
	}
	return false
}

// explain adds to a legend all that shows in a panel.
func (t strokes) explain(l *legend, p *panel) {
	visible := slices.DeleteFunc(slices.Clone(t.curves), func(k curve) bool { return !p.crosses(k.points) })
	if len(visible) == 0 {
		return
	}
	spins, parities := map[float64]bool{}, map[report.Parities]bool{}
	for _, k := range visible {
		spins[k.Spin], parities[k.Parities] = true, true
	}
	explainSeries(l, t.series, func(i int) sample { return thick(seriesColour(i, len(t.series))) })
	switch l.part(); {
	case t.series == nil && visible[0].MixedSpin:
		newSpinScale(t.curves, t.mixed, t.odd).explain(l)
	case t.series == nil:
		for _, spin := range slices.Sorted(maps.Keys(spins)) {
			l.add("*S* = "+report.SpinText(spin), thick(spinColour(spin)))
		}
		explainParities(l, slices.Collect(maps.Keys(parities)))
	case !visible[0].MixedSpin:
		for _, spin := range slices.Sorted(maps.Keys(spins)) {
			l.add("*S* = "+report.SpinText(spin), lineSample(pen(neutral(), int(spin))))
		}
	}
	explainValleys(l, visible)
	l.part()
	explainBands(l, p, visible, t.colour(visible[0]))
	if len(t.ceiling) > 1 && slices.ContainsFunc(t.ceiling, func(at plotter.XY) bool { return p.x.holds(at.X) && at.Y < p.y.high }) {
		l.add("not computed", unknownSample)
	}
}

// explainBands says so if the lines hide them, or the reader would look for them in vain.
func explainBands(l *legend, p *panel, curves []curve, colour color.RGBA) {
	const lineShare, aspect = 0.007, 1.4 // a line's width and the frame's, over the frame's height
	widest := 0.0
	for _, k := range curves {
		for i, at := range k.points {
			a, b := k.points[max(i-1, 0)], k.points[min(i+1, len(k.points)-1)]
			slant := math.Atan2(p.y.part(b.Y)-p.y.part(a.Y), aspect*(p.x.part(b.X)-p.x.part(a.X)))
			widest = max(widest, math.Cos(slant)*(p.y.part(at.Y+k.errors[i])-p.y.part(at.Y-k.errors[i])))
		}
	}
	switch {
	case widest > 2*lineShare: // the band reaches to both sides
		l.add("basis error", swatch(tint(colour)))
	case slices.ContainsFunc(curves, curve.hasBand):
		l.add("basis error < line width", nil)
	}
}

func explainParities(l *legend, parities []report.Parities) {
	slices.SortFunc(parities, func(a, b report.Parities) int {
		return cmp.Or(parityRank(a)-parityRank(b), cmp.Compare(parityLabel(a), parityLabel(b)))
	})
	if l.part(); slices.ContainsFunc(parities, func(p report.Parities) bool { return p.ParityX*p.ParityY != 0 }) {
		l.add(bothMirrors, nil)
	}
	for _, p := range parities {
		if len(parities) > 1 || p != (report.Parities{}) {
			l.add(cmp.Or(parityLabel(p), "no parity"), lineSample(pen(neutral(), parityRank(p))))
		}
	}
}

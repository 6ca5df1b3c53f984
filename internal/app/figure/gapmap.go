package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
)

// gapMap lays out a gap over a sweep of two keys: from the reference level to the first chosen
// level besides it, by default from level 0 to level 1. It returns nil if no point has both.
func (v view) gapMap() *Figure {
	m := v.newPlane()
	chosen := selection{gaps: true, reference: v.plot.Reference, levels: []int{1}}
	if v.plot.Reference.Level == 1 {
		chosen.levels = []int{0}
	}
	if i := slices.IndexFunc(v.plot.Levels, func(l int) bool { return l != v.plot.Reference.Level }); i >= 0 {
		chosen.levels = v.plot.Levels[i : i+1]
	}
	gaps, all := map[[2]int]float64{}, []float64{}
	for node, point := range m.points {
		if levels := chosen.of(*point); len(levels) > chosen.levels[0] {
			gaps[node], all = levels[chosen.levels[0]].Energy, append(all, levels[chosen.levels[0]].Energy)
		}
	}
	if len(all) == 0 {
		return nil
	}
	scale := v.energy(chosen.symbol())
	if chosen.aboveGround() && chosen.levels[0] == 1 {
		scale = v.energy(gapSymbol(v.d))
	}
	v.colourScale(&scale, all)
	f := v.figure()
	p, borders := f.addPanel(m.axes[0], m.axes[1]), m.territory().borders
	p.filled, f.bar = true, &colourBar{scale}
	p.add(cells{m, gaps, scale}, borders, m.doubts)
	borders.explain(&f.legend)
	m.doubts.explain(&f.legend)
	if len(gaps) < len(m.values[0])*len(m.values[1]) {
		f.legend.add("not computed", swatch(unknown()))
	}
	v.overlay(f, p)
	return f
}

// colourScale fits a scale to some gaps. It does not magnify rounding.
func (v view) colourScale(scale *axis, gaps []float64) {
	slices.Sort(gaps)
	first := slices.IndexFunc(gaps, func(gap float64) bool { return gap > v.floor() })
	suits := gaps[0] >= 0 && spansDecades(gaps, v.floor(), len(v.d.Transitions) > 0)
	switch scale.log = logarithmic(v.plot.Colour, suits) && (first >= 0 || v.plot.Colour.Range != nil); {
	case !scale.log:
		scale.span(min(gaps[0], 0), max(gaps[len(gaps)-1], v.d.Tolerance*v.d.Points[0].Unit()), 0)
	case first >= 0:
		scale.span(gaps[first], gaps[len(gaps)-1], 0)
	}
	scale.obey(input.Scale{Range: v.plot.Colour.Range})
}

// cells is the layer that colours the surroundings of each point, halfway to its neighbours.
type cells struct {
	*plane
	gaps  map[[2]int]float64
	scale axis
}

// reach returns the parts of an axis that the i-th value's cells lie between.
func (c cells) reach(k, i int) (from, to vg.Length) {
	a, values := c.axes[k], c.values[k]
	if a.whole {
		return vg.Length(a.part(values[i] - 0.5)), vg.Length(a.part(values[i] + 0.5))
	}
	own := a.part(values[i])
	return vg.Length(own+a.part(values[max(i-1, 0)])) / 2, vg.Length(own+a.part(values[min(i+1, len(values)-1)])) / 2
}

func (c cells) draw(s *stage) {
	const overlap = 0.4 // hides the seams that smoothing leaves between cells
	colour := func(i, j int) color.RGBA {
		if gap, known := c.gaps[[2]int{i, j}]; known {
			return mapColour(c.scale.part(gap))
		}
		return unknown()
	}
	for j := range c.values[1] {
		bottom, top := c.reach(1, j)
		for i := range c.values[0] {
			left, right := c.reach(0, i)
			corners := inFrame(s, vg.Point{X: left, Y: bottom}, vg.Point{X: right, Y: top})
			s.area(colour(i, j), cornersOf(vg.Rectangle{Min: corners[0], Max: corners[1].Add(vg.Point{X: overlap, Y: overlap})}))
		}
	}
}

// colourBar stands to the right of the first panel.
type colourBar struct{ scale axis }

func (b colourBar) rule(height, font vg.Length) ([]tick, string) {
	return b.scale.rule(height, 2.2*font, font+1)
}

func (b colourBar) width(height, font vg.Length) vg.Length {
	ticks, _ := b.rule(height, font)
	return barGap + barWidth + tickLength + 2 + widest(ticks, font) + 1.7*font
}

func (b colourBar) draw(s *stage, frame vg.Rectangle) {
	const shades = 96
	left, right, height := frame.Max.X+barGap, frame.Max.X+barGap+barWidth, frame.Size().Y
	for i := range shades { // each reaches to the top, so that there are no seams
		bottom := frame.Min.Y + height*vg.Length(i)/shades
		s.fill(mapColour((float64(i)+0.5)/shades), cornersOf(vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: frame.Max.Y}}))
	}
	corners := cornersOf(vg.Rectangle{Min: vg.Point{X: left, Y: frame.Min.Y}, Max: vg.Point{X: right, Y: frame.Max.Y}})
	s.stroke(hairline(), append(corners, corners[:2]...))
	ticks, label := b.rule(height, s.font)
	for _, t := range ticks {
		y, length := frame.Min.Y+height*vg.Length(b.scale.part(t.value)), vg.Length(tickLength)/2
		if t.label != "" {
			length *= 2
			s.write(words{markup: t.label, size: s.font, align: draw.XLeft}, vg.Point{X: right + tickLength + 2, Y: y})
		}
		s.stroke(hairline(), []vg.Point{{X: right, Y: y}, {X: right + length, Y: y}})
	}
	s.write(fitted(label, s.font+1, height, true), vg.Point{X: frame.Max.X + b.width(height, s.font) - 0.8*s.font, Y: frame.Min.Y + height/2})
}

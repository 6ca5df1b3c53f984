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
	p, borders := f.addPanel(m.axes[0], m.axes[1]), paleBoundaries(m.territory().borders)
	p.filled, f.bar = true, &colourBar{scale, mapColour}
	p.add(cells{m, gaps, scale}, borders)
	p.over = []layer{m.doubts}
	borders.explain(&f.legend)
	m.doubts.explain(&f.legend)
	if len(gaps) < len(m.values[0])*len(m.values[1]) {
		f.legend.add("not computed", unknownSample)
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

// paleBoundaries are white, since the gap closes on them, where the colours are darkest.
type paleBoundaries []border

func palePen(sure bool) draw.LineStyle {
	pen := boundaryPen(sure)
	pen.Color = color.White
	return pen
}

func (all paleBoundaries) draw(s *stage) {
	for _, b := range all {
		s.line(palePen(b.sure), inFrame(s, b.from, b.to)...)
	}
}

func (all paleBoundaries) explain(l *legend) {
	for _, sure := range []bool{true, false} {
		if slices.ContainsFunc(all, func(b border) bool { return b.sure == sure }) {
			l.add(map[bool]string{true: "phase boundary", false: "uncertain"}[sure], func(s *stage, at vg.Point) {
				swatch(mapColour(0))(s, at)
				lineSample(palePen(sure))(s, at)
			})
		}
	}
}

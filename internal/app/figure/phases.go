package figure

import (
	"cmp"
	"image/color"
	"maps"
	"slices"
	"strconv"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// patch is the layer of polygons of one colour, in parts of the axes.
type patch struct {
	colour   color.Color
	polygons [][]vg.Point
}

func (p patch) draw(s *stage) {
	placed := make([][]vg.Point, len(p.polygons))
	for i, polygon := range p.polygons {
		placed[i] = inFrame(s, polygon...)
	}
	s.area(p.colour, placed...)
}

// phases lays out the ground state's spin and parity over a sweep of two keys.
func (v view) phases() *Figure {
	f, m := v.figure(), v.newPlane()
	p, t := f.addPanel(m.axes[0], m.axes[1]), m.territory()
	p.filled = true
	found := slices.SortedFunc(maps.Keys(t.regions), func(a, b phase) int {
		return cmp.Or(cmp.Compare(a.Spin, b.Spin), a.L.Value-b.L.Value, parityRank(a.Parities)-parityRank(b.Parities))
	})
	found = slices.DeleteFunc(found, func(a phase) bool { return !a.known })
	if m.shared.ParityX*m.shared.ParityY != 0 && !slices.ContainsFunc(found, func(a phase) bool { return a.L.Known }) {
		f.legend.add("*S*, "+bothMirrors, nil)
	}
	p.add(patch{unknown(), t.regions[phase{}]})
	rank := 0 // among the phases of one spin, which share a hue
	for i, own := range found {
		if rank++; i == 0 || found[i-1].Spin != own.Spin {
			rank = 0
		}
		colour := phaseShade(spinColour(own.Spin), rank)
		p.add(patch{colour, t.regions[own]})
		f.legend.add(own.label(), swatch(colour))
	}
	marks := m.landmarks()
	p.add(t.borders, regionNames{t, found, []layer{marks, m.doubts, v.measured(p)}})
	p.over = []layer{marks, m.doubts}
	f.legend.part()
	marks.explain(&f.legend)
	if slices.ContainsFunc(t.borders, func(b border) bool { return !b.sure }) {
		f.legend.add("boundary uncertain", lineSample(boundaryPen(false)))
	}
	m.doubts.explain(&f.legend)
	if t.regions[phase{}] != nil {
		f.legend.add("not computed", unknownSample)
	}
	v.overlay(f, p)
	return f
}

// phaseShade gives a hue four lightnesses, on all of which black lines show.
func phaseShade(c color.RGBA, rank int) color.RGBA {
	return blend(c, color.RGBA{255, 255, 255, 255}, []float64{0.3, 0.7, 0, 0.5}[rank%4])
}

func (p phase) spinLabel() string {
	return "*S* " + map[bool]string{false: "= ", true: "≈ "}[p.MixedSpin] + report.SpinText(p.Spin)
}

func (p phase) label() string {
	spin := p.spinLabel()
	if p.L.Known {
		return spin + ", |*L*| = " + strconv.Itoa(p.L.Value)
	}
	if parities := parityLabel(p.Parities); parities != "" {
		return spin + ", " + parities
	}
	return spin
}

// landmarks is the layer of the located transitions in a plane.
type landmarks struct {
	transitions []report.Transition
	keys        [2]string
	barred      string // the key along which they get bars for their uncertainty
}

const landmarkRadius = 1.2

// landmarks gives bars to the key with more transitions. A boundary that runs nearly along the other has long ones there, which say little.
func (m *plane) landmarks() landmarks {
	x, y := located(m.d, m.along), located(m.d, m.across)
	return landmarks{slices.Concat(x, y), [2]string{m.along, m.across}, map[bool]string{true: m.along, false: m.across}[len(x) >= len(y)]}
}

func (l landmarks) hasBar(t report.Transition) bool {
	return t.Key == l.barred && t.Confirmed && t.Uncertainty > 0
}

func uncertaintyPen() draw.LineStyle { return draw.LineStyle{Color: color.Gray{Y: 40}, Width: 0.35} }

func (l landmarks) explain(into *legend) {
	rest := l.transitions
	if slices.ContainsFunc(rest, l.hasBar) {
		rest = slices.DeleteFunc(slices.Clone(rest), func(t report.Transition) bool { return t.Confirmed })
		into.add("transition ± error", func(s *stage, at vg.Point) {
			lineSample(uncertaintyPen())(s, at)
			drawTransition(s, at, landmarkRadius, true)
		})
	}
	explainTransitions(into, rest, landmarkRadius)
}

func (l landmarks) draw(s *stage) {
	at := func(t report.Transition, shift float64) vg.Point {
		if t.Key == l.keys[0] {
			return s.at(plotter.XY{X: *t.Value + shift, Y: t.Parameters[l.keys[1]]})
		}
		return s.at(plotter.XY{X: t.Parameters[l.keys[0]], Y: *t.Value + shift})
	}
	for _, t := range l.transitions {
		if l.hasBar(t) {
			s.line(uncertaintyPen(), at(t, -t.Uncertainty), at(t, t.Uncertainty))
		}
	}
	for _, t := range l.transitions {
		drawTransition(s, at(t, 0), landmarkRadius, t.Confirmed)
	}
}

// Package figure draws a report.Document: its levels, its addition energies,
// the convergence of its energies with the cut, its observables and its densities.
//
// All chooses the figures. Each is panels of layers, which draw on a stage, and
// the same layout goes to a surface for SVG, PDF or PNG.
package figure

import (
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const tickLength = 3 // in points

// Figure is a plot that is ready to be written.
type Figure struct {
	title         []string // phrases, which are set in as many lines as they need
	panels        []*panel // from the top down
	legend        legend
	header        header     // nil for none
	bar           *colourBar // likewise
	width, height vg.Length  // of the page; 0 for the default

	measured, outside int // the user's points, and those of them beyond the axes
	laid              *layout
}

// panel is a pair of axes with what they show.
type panel struct {
	x, y   axis
	layers []layer
	over   []layer // are drawn after the frame, which would cut through them
	filled bool    // with colours, so that its ticks point outwards
	blank  bool    // its ranges leave out all its curves
}

func (p *panel) add(layers ...layer) { p.layers = append(p.layers, layers...) }

// header is lettering that stands above the first panel, in line with its horizontal axis.
type header interface {
	height(s *stage) vg.Length
	drawAbove(s *stage)
}

// addPanel adds axes under the others.
func (f *Figure) addPanel(x, y axis) *panel {
	f.panels = append(f.panels, &panel{x: x, y: y})
	return f.panels[len(f.panels)-1]
}

// Write writes the figure as "svg", "png" or "pdf".
func (f *Figure) Write(w io.Writer, format string) error {
	p, err := newPage(f.layout().page, format)
	if err != nil {
		return err
	}
	f.draw(p)
	return p.save(w)
}

func (f *Figure) draw(on surface) {
	l := f.layout()
	whole := &stage{surface: on, frame: vg.Rectangle{Max: l.page}, font: l.font}
	writeTitle(on, l.title, l.page, l.font)
	for i, p := range f.panels {
		s := p.draw(on, l.frames[i], l.font)
		p.drawAxes(s, l, i == len(f.panels)-1)
		for _, l := range p.over {
			l.draw(s)
		}
		if i == 0 && f.header != nil {
			f.header.drawAbove(s)
		}
	}
	if f.bar != nil {
		f.bar.draw(whole, l.frames[0])
	}
	f.legend.draw(whole, l.legend, l.legendCorner)
}

func (p *panel) stage(on surface, frame vg.Rectangle, font vg.Length) *stage {
	return &stage{surface: on, frame: frame, x: p.x, y: p.y, font: font}
}

func (p *panel) draw(on surface, frame vg.Rectangle, font vg.Length) *stage {
	s := p.stage(on, frame, font)
	if s.ink = newInk(frame); p.filled {
		s.ink.cover(frame)
	}
	for _, l := range p.layers {
		l.draw(s)
	}
	s.placeTags()
	return s
}

func (p *panel) ruleX(length, font vg.Length) ([]tick, string) {
	return p.x.rule(length, 3.6*font, font+1)
}
func (p *panel) ruleY(length, font vg.Length) ([]tick, string) {
	return p.y.rule(length, 2.2*font, font+1)
}

// overhang is how far the ticks reach out of the frame.
func (p *panel) overhang() vg.Length {
	if p.filled {
		return tickLength
	}
	return 0
}

// drawAxes letters the horizontal axis only for the lowest panel.
func (p *panel) drawAxes(s *stage, l *layout, lowest bool) {
	frame, pen, out := s.frame, draw.LineStyle{Color: color.Black, Width: 0.5}, p.overhang()
	corners := cornersOf(frame)
	s.stroke(pen, append(corners, corners[:2]...))
	mark := func(t tick, near, far, inwards vg.Point) {
		length := inwards.Scale(map[bool]vg.Length{true: tickLength, false: tickLength / 2.0}[t.label != ""])
		if p.filled {
			s.stroke(pen, []vg.Point{near, near.Sub(length)})
			return
		}
		s.stroke(pen, []vg.Point{near, near.Add(length)})
		s.stroke(pen, []vg.Point{far, far.Sub(length)})
	}
	ticks, label := p.ruleX(frame.Size().X, s.font)
	for _, t := range ticks {
		x := frame.Min.X + frame.Size().X*vg.Length(p.x.part(t.value))
		if mark(t, vg.Point{X: x, Y: frame.Min.Y}, vg.Point{X: x, Y: frame.Max.Y}, vg.Point{Y: 1}); lowest && t.label != "" {
			s.write(words{markup: t.label, size: s.font, align: draw.XCenter}, vg.Point{X: x, Y: frame.Min.Y - out - 0.9*s.font})
		}
	}
	if lowest {
		s.write(fitted(label, s.font+1, frame.Size().X, false), vg.Point{X: (frame.Min.X + frame.Max.X) / 2, Y: frame.Min.Y - out - 2.2*s.font})
	}
	ticks, label = p.ruleY(frame.Size().Y, s.font)
	for _, t := range ticks {
		y := frame.Min.Y + frame.Size().Y*vg.Length(p.y.part(t.value))
		if mark(t, vg.Point{X: frame.Min.X, Y: y}, vg.Point{X: frame.Max.X, Y: y}, vg.Point{X: 1}); t.label != "" {
			s.write(words{markup: t.label, size: s.font, align: draw.XRight}, vg.Point{X: frame.Min.X - out - tickGap, Y: y})
		}
	}
	s.write(fitted(label, s.font+1, frame.Size().Y, true), vg.Point{X: pageEdge + 0.55*l.font, Y: (frame.Min.Y + frame.Max.Y) / 2})
}

// fitted is a centred label, which shrinks if it is longer than its axis.
func fitted(markup string, size, length vg.Length, upright bool) words {
	w := words{markup: markup, size: size, align: draw.XCenter, upright: upright}
	w.size *= length / max(w.width(), length)
	return w
}

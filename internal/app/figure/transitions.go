package figure

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// mark is a located transition, with the half lengths of its error bars.
type mark struct {
	x, y, dx, dy float64
	unconfirmed  bool
}

// Thumbnail implements plot.Thumbnailer.
func (m mark) Thumbnail(c *draw.Canvas) { m.draw(*c, c.Center(), 2.4) }

// draw gives a confirmed transition a ring, and any other a cross with a white edge.
func (m mark) draw(c draw.Canvas, at vg.Point, radius vg.Length) {
	if m.unconfirmed {
		arm := radius + 0.4
		for _, style := range []draw.LineStyle{{Color: color.White, Width: 2}, {Color: color.Black, Width: 0.9}} {
			c.StrokeLine2(style, at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
			c.StrokeLine2(style, at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
		}
		return
	}
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.Black, Radius: radius + 0.5, Shape: draw.CircleGlyph{}}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: radius, Shape: draw.CircleGlyph{}}, at)
}

func drawMarks(c draw.Canvas, p *plot.Plot, marks []mark, radius vg.Length) {
	x, y := p.Transforms(&c)
	for _, m := range marks {
		if m.dx+m.dy > 0 && !m.unconfirmed { // such a bar can span the whole plot
			c.StrokeLine2(hairline(), x(max(m.x-m.dx, p.X.Min)), y(max(m.y-m.dy, p.Y.Min)), x(min(m.x+m.dx, p.X.Max)), y(min(m.y+m.dy, p.Y.Max)))
		}
		m.draw(c, vg.Point{X: x(m.x), Y: y(m.y)}, radius)
	}
}

func explainMarks(legend *plot.Legend, marks []mark) {
	if slices.ContainsFunc(marks, func(m mark) bool { return !m.unconfirmed }) {
		legend.Add("transition", mark{})
	}
	if slices.ContainsFunc(marks, func(m mark) bool { return m.unconfirmed }) {
		legend.Add("unconfirmed", mark{unconfirmed: true})
	}
}

// crossings is the plot.Plotter of the transitions on curves of levels.
type crossings struct {
	marks  []mark
	labels []string // of each mark; nil where they would crowd
}

func newCrossings(d *report.Document, energies Energies) (c crossings) {
	const mostLabels = 6
	for _, t := range d.Transitions {
		if t.Value == nil || t.Energy == nil {
			continue
		}
		m := mark{x: *t.Value, dx: t.Uncertainty, unconfirmed: !t.Confirmed}
		if energies != Excitation {
			m.y = *t.Energy
		}
		c.marks, c.labels = append(c.marks, m), append(c.labels, crossingLabel(d, t))
	}
	if len(c.labels) > mostLabels {
		c.labels = nil
	}
	return c
}

// crossingLabel names the sectors to the left and the right of a located transition, and its place.
func crossingLabel(d *report.Document, t report.Transition) string {
	left, right := t.From, t.To
	if t.Between[0] > t.Between[1] {
		left, right = right, left
	}
	label := fmt.Sprintf("*S* = %s → %s", report.SpinText(left.Spin), report.SpinText(right.Spin))
	if left.L.Known && right.L.Known {
		momenta := fmt.Sprintf("*L* = %d → %d", left.L.Value, right.L.Value)
		if label += ", " + momenta; left.Spin == right.Spin {
			label = momenta
		}
	}
	label = strings.TrimSpace(label + " at " + t.ValueText() + " " + unitMarkup(d, t.Unit))
	if !t.Confirmed {
		label += ", unconfirmed"
	}
	return strings.ReplaceAll(label, "-", "−")
}

// Plot implements plot.Plotter.
func (t crossings) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for i, label := range t.labels {
		// Below the ground state there are no curves. Where that space is too short, the label covers those above.
		const inset = 4
		at, height, style := x(t.marks[i].x), y(t.marks[i].y), upright(draw.YBottom)
		style.Font.Size, style.XAlign = 8, draw.XLeft
		length := style.Width(label)
		edge, foot := c.Min.Y, c.Min.Y+inset
		if foot+length+inset > height {
			edge, foot = c.Max.Y, c.Max.Y-inset-length
		}
		c.StrokeLine2(draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.5, Dashes: []vg.Length{2, 2}}, at, height, at, edge)
		if at -= 3; at-style.Font.Size < c.Min.X {
			at += 14
		}
		left := at - style.Font.Size - 1
		c.FillPolygon(color.White, []vg.Point{{X: left, Y: foot - 1}, {X: at + 1, Y: foot - 1}, {X: at + 1, Y: foot + length + 1}, {X: left, Y: foot + length + 1}})
		c.FillText(style, vg.Point{X: at, Y: foot}, label)
	}
	drawMarks(c, p, t.marks, 2.4)
}

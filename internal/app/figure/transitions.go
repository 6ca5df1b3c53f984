package figure

import (
	"fmt"
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// mark is a located transition, with the half lengths of its error bars.
type mark struct{ x, y, dx, dy float64 }

// Thumbnail implements plot.Thumbnailer.
func (mark) Thumbnail(c *draw.Canvas) { drawRing(*c, c.Center(), 2.4) }

func drawRing(c draw.Canvas, at vg.Point, radius vg.Length) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.Black, Radius: radius + 0.5, Shape: draw.CircleGlyph{}}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: radius, Shape: draw.CircleGlyph{}}, at)
}

func drawMarks(c draw.Canvas, p *plot.Plot, marks []mark, radius vg.Length) {
	x, y := p.Transforms(&c)
	for _, m := range marks {
		if m.dx+m.dy > 0 {
			c.StrokeLine2(hairline(), x(max(m.x-m.dx, p.X.Min)), y(max(m.y-m.dy, p.Y.Min)), x(min(m.x+m.dx, p.X.Max)), y(min(m.y+m.dy, p.Y.Max)))
		}
		drawRing(c, vg.Point{X: x(m.x), Y: y(m.y)}, radius)
	}
}

func explainMarks(legend *plot.Legend, marks []mark) {
	if len(marks) > 0 {
		legend.Add("transition", mark{})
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
		m := mark{x: *t.Value, dx: t.Uncertainty}
		if energies != Excitation {
			m.y = *t.Energy
		}
		spins := []string{report.SpinText(t.From.Spin), report.SpinText(t.To.Spin)}
		if t.Between[0] > t.Between[1] {
			spins[0], spins[1] = spins[1], spins[0]
		}
		label := fmt.Sprintf("*S* = %s → %s at %s", spins[0], spins[1], strings.Replace(t.ValueText(), "-", "−", 1))
		c.marks, c.labels = append(c.marks, m), append(c.labels, label)
	}
	if len(c.labels) > mostLabels {
		c.labels = nil
	}
	return c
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

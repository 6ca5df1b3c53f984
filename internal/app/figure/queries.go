package figure

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/report"
)

// queries is the plot.Plotter of question marks where the ground spin is uncertain.
type queries []plotter.XY

// groundQueries puts one on the lowest level of each such point, in the axes of layLevels.
func groundQueries(d *report.Document, energies Energies) (q queries) {
	along := append(d.Others(), "electrons")[0]
	for _, point := range d.Points {
		if d.SpinUncertain(point) {
			lowest := plotted(point, energies)[0]
			at := plotter.XY{X: point.Parameters[along], Y: lowest.Energy}
			if len(d.Points) == 1 {
				at.X = lowest.Spin
			}
			q = append(q, at)
		}
	}
	return q
}

func drawQuery(c draw.Canvas, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: 3.8, Shape: draw.CircleGlyph{}}, at)
	c.FillText(sheetText(8, draw.XCenter, draw.YCenter), vg.Point{X: at.X, Y: at.Y + digitLift}, "?")
}

// Plot implements plot.Plotter.
func (q queries) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, at := range q {
		drawQuery(c, vg.Point{X: x(at.X), Y: y(at.Y)})
	}
}

// Thumbnail implements plot.Thumbnailer.
func (queries) Thumbnail(c *draw.Canvas) { drawQuery(*c, c.Center()) }

func (q queries) explain(legend *plot.Legend) {
	if len(q) > 0 {
		legend.Add("spin uncertain", q)
	}
}

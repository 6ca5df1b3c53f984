// Package figure draws a report.Document: its levels, its addition energies,
// the convergence of its energies with the cut, its observables and its densities.
package figure

import (
	"fmt"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The page, in points.
const (
	pageWidth   = 16 * vg.Centimeter
	pageHeight  = 10.5 * vg.Centimeter
	panelHeight = 4 * vg.Centimeter // for each panel after the first
	pageMargin  = 6
	legendWidth = 96
	pngDPI      = 300

	titleLineHeight = 13
	titleGap        = 7
)

// Figure is a plot that is ready to be written.
type Figure struct {
	title  []string     // phrases, which are set in as many lines as they need
	panels []*plot.Plot // from the top down
	legend plot.Legend
}

func letter(style *text.Style, size vg.Length) {
	style.Handler, style.Font.Size = lettering{text.Plain{Fonts: font.DefaultCache}}, size
}

// blank returns a figure without panels.
func blank(title []string) *Figure {
	f := &Figure{title: title, legend: plot.NewLegend()}
	letter(&f.legend.TextStyle, 10)
	f.legend.Top, f.legend.Left, f.legend.ThumbnailWidth, f.legend.Padding = true, true, 22, 4
	return f
}

// addPanel adds axes under the others. Only the lowest keeps its horizontal label.
func (f *Figure) addPanel(yLabel string) *plot.Plot {
	for _, above := range f.panels {
		above.X.Label.Text = ""
	}
	p := plot.New()
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		letter(&axis.Label.TextStyle, 12)
		letter(&axis.Tick.Label, 10)
		axis.Width, axis.Padding = 0, 0 // the plotter draws the frame, above its shading
		axis.Label.Padding, axis.Tick.Length = 4, 4
		axis.Tick.Marker = roundTicks{}
	}
	p.Y.Label.Text = yLabel
	f.panels = append(f.panels, p)
	return p
}

// titleLines breaks the title into lines of at most a width.
func (f *Figure) titleLines(width vg.Length) (lines []string) {
	for _, phrase := range f.title {
		if last := len(lines) - 1; last >= 0 && f.legend.TextStyle.Width(lines[last]+",   "+phrase) <= width {
			lines[last] += ",   " + phrase
		} else {
			lines = append(lines, phrase)
		}
	}
	return lines
}

// drawTitle writes the title at the top of a canvas, and returns the canvas below it.
func (f *Figure) drawTitle(c draw.Canvas) draw.Canvas {
	style := f.legend.TextStyle
	style.XAlign, style.YAlign = draw.XCenter, draw.YTop
	for _, line := range f.titleLines(c.Size().X) {
		c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y}, line)
		c.Max.Y -= titleLineHeight
	}
	c.Max.Y -= titleGap
	return c
}

// Write writes the figure as "svg", "png" or "pdf".
func (f *Figure) Write(w io.Writer, format string) error {
	var page vg.CanvasWriterTo
	height := pageHeight + vg.Length(len(f.panels)-1)*panelHeight
	switch format {
	case "svg":
		page = vgsvg.New(pageWidth, height)
	case "png":
		page = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(pageWidth, height), vgimg.UseDPI(pngDPI))}
	case "pdf":
		page = vgpdf.New(pageWidth, height)
	default:
		return fmt.Errorf("%q is not a picture format", format)
	}
	whole := draw.New(page)
	whole.SetColor(f.panels[0].BackgroundColor)
	whole.Fill(whole.Path())
	// The legend has a strip of its own, so that it covers no level.
	axes := draw.Crop(f.drawTitle(draw.Crop(whole, pageMargin, -pageMargin, pageMargin, -pageMargin)), 0, -legendWidth, 0, 0)
	grid := make([][]*plot.Plot, len(f.panels))
	for i := range grid {
		grid[i] = f.panels[i : i+1]
	}
	cells := plot.Align(grid, draw.Tiles{Rows: len(grid), Cols: 1, PadY: pageMargin}, axes)
	for i, panel := range f.panels {
		panel.Draw(cells[i][0])
	}
	strip := whole
	strip.Min.X, strip.Max.Y = axes.Max.X+pageMargin, f.panels[0].DataCanvas(cells[0][0]).Max.Y
	f.legend.Draw(strip)
	_, err := page.WriteTo(w)
	return err
}

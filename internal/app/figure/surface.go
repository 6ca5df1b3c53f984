package figure

import (
	"image/color"
	"io"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

const pngDPI = 300

// surface is a page in one format. Places are in points from its lower left corner.
type surface interface {
	stroke(pen draw.LineStyle, line []vg.Point)
	// fill paints polygons as one shape, so that no seam shows between them.
	fill(colour color.Color, polygons ...[]vg.Point)
	write(w words, at vg.Point)
}

// page is a surface that becomes a file.
type page interface {
	surface
	save(io.Writer) error
}

// words is a line of markup. Its place is at half the height of the digits.
type words struct {
	markup  string
	size    vg.Length
	align   text.XAlignment
	colour  color.Color // nil for black
	upright bool        // it runs up the page
}

func (w words) width() vg.Length { return sheetText(w.size, 0, 0).Width(w.markup) }

// baseline is where the words stand, given their place.
func (w words) baseline(at vg.Point) vg.Point {
	const halfDigit = 0.33
	if w.upright {
		return vg.Point{X: at.X + halfDigit*w.size, Y: at.Y}
	}
	return vg.Point{X: at.X, Y: at.Y - halfDigit*w.size}
}

func (w words) ink() color.Color {
	if w.colour == nil {
		return color.Black
	}
	return w.colour
}

// nowhere is the surface of a trial, which only finds out where there is room.
type nowhere struct{}

func (nowhere) stroke(draw.LineStyle, []vg.Point) {}
func (nowhere) fill(color.Color, ...[]vg.Point)   {}
func (nowhere) write(words, vg.Point)             {}

// raster is a PNG page.
type raster struct{ draw.Canvas }

func newRaster(size vg.Point) raster {
	return raster{draw.New(vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(pngDPI)))}
}

func (r raster) stroke(pen draw.LineStyle, line []vg.Point) { r.StrokeLines(pen, line) }

func (r raster) fill(colour color.Color, polygons ...[]vg.Point) {
	var path vg.Path
	for _, polygon := range polygons {
		path.Move(polygon[0])
		for _, corner := range polygon[1:] {
			path.Line(corner)
		}
		path.Close()
	}
	r.SetColor(colour)
	r.Fill(path)
}

func (r raster) write(w words, at vg.Point) {
	style := sheetText(w.size, w.align, draw.YBottom)
	if w.upright {
		style = upright(draw.YBottom)
	}
	style.Font.Size, style.XAlign, style.Color = w.size, w.align, w.ink()
	style.Handler.Draw(r.Canvas, w.markup, style, w.baseline(at))
}

func (r raster) save(w io.Writer) error {
	_, err := vgimg.PngCanvas{Canvas: r.Canvas.Canvas.(*vgimg.Canvas)}.WriteTo(w)
	return err
}

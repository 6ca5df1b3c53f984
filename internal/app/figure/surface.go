package figure

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	pngDPI = 300
	mapDPI = 200 // a density is smooth
)

// surface is a page in one format. Places are in points from its lower left corner.
type surface interface {
	stroke(pen draw.LineStyle, line []vg.Point)
	// fill paints polygons as one shape, so that no seam shows between them.
	fill(colour color.Color, polygons ...[]vg.Point)
	write(w words, at vg.Point)
	paint(frame vg.Rectangle, colour colouring)
}

// colouring gives the colour at a place, whose coordinates run from 0 to 1 from a frame's lower left corner.
type colouring func(u, v float64) color.RGBA

// sampled turns a colouring into pixels, with some more columns than the frame needs.
func sampled(frame vg.Rectangle, colour colouring, more int) image.Image {
	columns, rows := int(frame.Size().X.Dots(mapDPI))+1+more, int(frame.Size().Y.Dots(mapDPI))+1
	picture := image.NewRGBA(image.Rect(0, 0, columns, rows))
	for row := range rows {
		for column := range columns {
			picture.SetRGBA(column, row, colour((float64(column)+0.5)/float64(columns), 1-(float64(row)+0.5)/float64(rows)))
		}
	}
	return picture
}

// encoded is a picture as a PNG file.
func encoded(picture image.Image) *bytes.Buffer {
	file := new(bytes.Buffer)
	_ = png.Encode(file, picture) // fails only for an empty picture
	return file
}

// page is a surface that becomes a file.
type page interface {
	surface
	save(io.Writer) error
}

func newPage(size vg.Point, format string) (page, error) {
	switch format {
	case "svg":
		return newSVG(size), nil
	case "png":
		return newRaster(size, pngDPI), nil
	case "pdf":
		return newPDF(size), nil
	}
	return nil, fmt.Errorf("%q is not a picture format", format)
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
func (nowhere) paint(vg.Rectangle, colouring)     {}
func (nowhere) write(words, vg.Point)             {}

// raster is a PNG page.
type raster struct{ draw.Canvas }

func newRaster(size vg.Point, dpi int) raster {
	return raster{draw.New(vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(dpi)))}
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

func (r raster) paint(frame vg.Rectangle, colour colouring) {
	r.DrawImage(frame, sampled(frame, colour, 0))
}

func hairline() draw.LineStyle { return draw.LineStyle{Color: color.Black, Width: 0.5} }

func sheetText(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	style := text.Style{Color: color.Black, Font: plot.DefaultFont, XAlign: x, YAlign: y}
	style.Handler, style.Font.Size = lettering{text.Plain{Fonts: font.DefaultCache}}, size
	return style
}

// upright is the style of a label that runs up a vertical axis.
func upright(y text.YAlignment) text.Style {
	style := sheetText(10, draw.XCenter, y)
	style.Rotation = math.Pi / 2
	return style
}

package figure

import (
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/anisodot/anisodot/observable"
)

// The parts of a sheet, in points.
const (
	pageMargin      = 6
	titleLineHeight = 13
	titleGap        = 7

	tileWidth   = 126
	tileGap     = 12
	axisRoom    = 38 // left of a group, and below it
	captionRoom = 15
	barGap      = 6
	barWidth    = 8
	barRoom     = 68
	labelWidth  = 20 // the least spacing of ticks
	labelHeight = 12
	digitLift   = 1.8 // centres digits, which have no descent, on a tick
	sheetDPI    = 200
)

// Sheet is a page of density maps. They all show one window of the plane, with
// one scale for x and y. It is laid out here, since a Figure cannot keep that scale.
type Sheet struct {
	title     []string
	unit      string           // of length
	low, high observable.Point // the window's corners
	peak      float64          // of the charge densities
	width     vg.Length        // of a tile
	rows      [][]mapGroup
}

// mapGroup is maps that stand side by side and share a colour bar.
type mapGroup struct {
	name   string // beside the bar; may be empty
	tiles  []mapTile
	signed bool
	relief *relief // nil for densities
}

// mapTile is one map. Without values it is an empty frame.
type mapTile struct {
	caption string
	grid    observable.Grid
	values  observable.Map
	pin     *observable.Point
}

func (s *Sheet) groupWidth(g mapGroup) vg.Length {
	return axisRoom + vg.Length(len(g.tiles))*(s.width+tileGap) - tileGap + barRoom
}

func (s *Sheet) tileSize() vg.Point {
	return vg.Point{X: s.width, Y: s.width * vg.Length((s.high.Y-s.low.Y)/(s.high.X-s.low.X))}
}

// WritePNG writes the sheet.
func (s *Sheet) WritePNG(w io.Writer) error {
	var width vg.Length
	for _, row := range s.rows {
		var sum vg.Length
		for _, group := range row {
			sum += s.groupWidth(group)
		}
		width = max(width, sum)
	}
	lines, size := titleLines(s.title, width, 10), s.tileSize()
	rowHeight := captionRoom + size.Y + axisRoom
	height := vg.Length(len(s.rows))*rowHeight + vg.Length(len(lines))*titleLineHeight + titleGap
	page := vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width+2*pageMargin, height+pageMargin), vgimg.UseDPI(sheetDPI))}
	c := draw.Crop(draw.New(page), pageMargin, -pageMargin, 0, -pageMargin)
	for _, line := range lines {
		c.FillText(sheetText(10, draw.XCenter, draw.YTop), vg.Point{X: c.Center().X, Y: c.Max.Y}, line)
		c.Max.Y -= titleLineHeight
	}
	c.Max.Y -= titleGap
	for i, row := range s.rows {
		corner := vg.Point{X: c.Min.X + axisRoom, Y: c.Max.Y - vg.Length(i+1)*rowHeight + axisRoom}
		for _, group := range row {
			s.drawGroup(c, group, corner)
			corner.X += s.groupWidth(group)
		}
	}
	_, err := page.WriteTo(w)
	return err
}

// drawGroup starts at the lower left corner of the first map.
func (s *Sheet) drawGroup(c draw.Canvas, g mapGroup, corner vg.Point) {
	const faintest = 0.01 // of the charge, so that a map that is zero but for rounding looks it
	high := faintest * s.peak
	for _, tile := range g.tiles {
		high = max(high, largest(tile.values))
	}
	low, colours := 0.0, moreland.ExtendedBlackBody()
	if g.signed {
		low, colours = -high, moreland.SmoothBlueRed()
	}
	shades, size, scale := shadesOf(colours), s.tileSize(), axis{unit: s.unit + "^{−2}"}
	if r := g.relief; r != nil {
		shades, low, high, scale = reliefShades(), r.low, r.high, r.scale
	}
	for i, tile := range g.tiles {
		frame := vg.Rectangle{Min: corner, Max: corner.Add(size)}
		if tile.values != nil {
			paintShades(c, frame, shades, func(u, v float64) float64 {
				return (tile.at(s.low.X+u*(s.high.X-s.low.X), s.low.Y+v*(s.high.Y-s.low.Y)) - low) / (high - low)
			})
		}
		place := func(x, y float64) vg.Point {
			return frame.Min.Add(vg.Point{X: vg.Length(x - s.low.X), Y: vg.Length(y - s.low.Y)}.Scale(size.X / vg.Length(s.high.X-s.low.X)))
		}
		if g.relief != nil {
			g.relief.drawOver(draw.Canvas{Canvas: c.Canvas, Rectangle: frame}, tile, place)
		}
		s.drawAxes(c, frame, i == 0)
		caption := sheetText(10, draw.XCenter, draw.YBottom)
		caption.Font.Size *= s.width / max(caption.Width(tile.caption), s.width)
		c.FillText(caption, vg.Point{X: corner.X + size.X/2, Y: frame.Max.Y + 4}, tile.caption)
		if tile.pin != nil {
			drawPin(c, place(tile.pin.X, tile.pin.Y))
		}
		corner.X += size.X + tileGap
	}
	corner.X += barGap - tileGap
	bar := vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: barWidth, Y: size.Y})}
	scale.low, scale.high = low, high
	labelWidth, unit := drawColourBar(c, bar, shades, scale)
	for i, line := range slices.DeleteFunc([]string{g.name, unit}, func(line string) bool { return line == "" }) {
		c.FillText(upright(draw.YTop), vg.Point{X: bar.Max.X + labelWidth + 6 + 11*vg.Length(i), Y: corner.Y + size.Y/2}, line)
	}
}

// drawColourBar returns the width of its numbers, and the label that goes with them.
func drawColourBar(c draw.Canvas, bar vg.Rectangle, shades []color.RGBA, scale axis) (vg.Length, string) {
	paintShades(c, bar, shades, func(_, v float64) float64 { return v })
	style, labelWidth := sheetText(9, draw.XLeft, draw.YCenter), vg.Length(0)
	ticks, label := scale.rule(bar.Size().Y, labelHeight, 10)
	for _, tick := range ticks {
		y := bar.Min.Y + bar.Size().Y*vg.Length(scale.part(tick.value))
		c.StrokeLine2(hairline(), bar.Max.X, y, bar.Max.X+3, y)
		c.FillText(style, vg.Point{X: bar.Max.X + 5, Y: y + digitLift}, tick.label)
		labelWidth = max(labelWidth, style.Width(tick.label))
	}
	return labelWidth, strings.TrimSpace(label)
}

func (s *Sheet) drawAxes(c draw.Canvas, frame vg.Rectangle, labelY bool) {
	size := frame.Size()
	scale := size.X / vg.Length(s.high.X-s.low.X)
	for _, tick := range fewTicks(s.low.X, s.high.X, size.X/labelWidth) {
		x := frame.Min.X + scale*vg.Length(tick.value-s.low.X)
		c.StrokeLine2(hairline(), x, frame.Min.Y, x, frame.Min.Y-3)
		c.FillText(sheetText(9, draw.XCenter, draw.YTop), vg.Point{X: x, Y: frame.Min.Y - 2}, tick.label)
	}
	c.FillText(sheetText(10, draw.XCenter, draw.YTop), vg.Point{X: frame.Min.X + size.X/2, Y: frame.Min.Y - 13}, "*x* ("+s.unit+")")
	for _, tick := range fewTicks(s.low.Y, s.high.Y, size.Y/labelHeight) {
		y := frame.Min.Y + scale*vg.Length(tick.value-s.low.Y)
		c.StrokeLine2(hairline(), frame.Min.X, y, frame.Min.X-3, y)
		if labelY {
			c.FillText(sheetText(9, draw.XRight, draw.YCenter), vg.Point{X: frame.Min.X - 5, Y: y + digitLift}, tick.label)
		}
	}
	if labelY {
		c.FillText(upright(draw.YBottom), vg.Point{X: frame.Min.X - 26, Y: frame.Min.Y + size.Y/2}, "*y* ("+s.unit+")")
	}
}

// drawPin is a green cross with a black edge, which shows on every shade.
func drawPin(c draw.Canvas, at vg.Point) {
	const arm = 3
	for _, style := range []draw.LineStyle{{Color: color.Black, Width: 2.4}, {Color: color.RGBA{90, 255, 170, 255}, Width: 1.2}} {
		c.StrokeLine2(style, at.X-arm, at.Y-arm, at.X+arm, at.Y+arm)
		c.StrokeLine2(style, at.X-arm, at.Y+arm, at.X+arm, at.Y-arm)
	}
}

// at interpolates the map, which is zero outside its grid.
func (t mapTile) at(x, y float64) float64 {
	cell := func(axis []float64, place float64) (index int, fraction float64) {
		steps := len(axis) - 1
		position := float64(steps) * (place - axis[0]) / (axis[steps] - axis[0])
		index = min(int(math.Floor(position)), steps-1)
		return index, position - float64(index)
	}
	i, u := cell(t.grid.X, x)
	j, v := cell(t.grid.Y, y)
	if i < 0 || j < 0 || u > 1 || v > 1 {
		return 0
	}
	below, above := t.values[j], t.values[j+1]
	return (1-v)*((1-u)*below[i]+u*below[i+1]) + v*((1-u)*above[i]+u*above[i+1])
}

// shadesOf samples a colour scale. The count is odd, so that a diverging one has a shade for zero.
func shadesOf(colours palette.ColorMap) []color.RGBA {
	shades := make([]color.RGBA, 255)
	colours.SetMax(float64(len(shades)))
	colours.SetMin(0)
	for i := range shades {
		shade, _ := colours.At(float64(i) + 0.5) // fails only out of range
		shades[i] = color.RGBAModel.Convert(shade).(color.RGBA)
	}
	return shades
}

// paintShades fills and outlines a frame. The arguments of level run from 0 to 1
// from its lower left corner, and its value from 0 to 1 picks the shade. NaN is grey.
func paintShades(c draw.Canvas, frame vg.Rectangle, shades []color.RGBA, level func(u, v float64) float64) {
	columns, rows := int(frame.Size().X.Dots(sheetDPI)), int(frame.Size().Y.Dots(sheetDPI))
	picture := image.NewRGBA(image.Rect(0, 0, columns, rows))
	for row := range rows {
		for column := range columns {
			value := level((float64(column)+0.5)/float64(columns), 1-(float64(row)+0.5)/float64(rows))
			colour := color.RGBA{128, 128, 128, 255}
			if !math.IsNaN(value) {
				colour = shades[int(min(max(value*float64(len(shades)), 0), float64(len(shades)-1)))]
			}
			picture.SetRGBA(column, row, colour)
		}
	}
	c.DrawImage(frame, picture)
	c.SetLineStyle(hairline())
	c.Stroke(frame.Path())
}

// fewTicks rules an axis with space for only some labels.
func fewTicks(low, high float64, labels vg.Length) []tick {
	return multiples(low, high, roundStep(high-low, min(float64(labels), 8)))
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

package figure

import (
	"image/color"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/observable"
)

// The parts of a sheet, in points.
const (
	tileWidth  = 126 // where the page's width is free
	leastTile  = 66  // below it a group goes on in another line
	tileGap    = 7
	barGap     = 6
	barWidth   = 8
	sketchDPI  = 200
	sketchFont = 10
)

// Sheet is a page of density maps. They all show one window of the plane, with
// one scale for x and y. It is laid out here, since a Figure cannot keep that scale.
type Sheet struct {
	title     []string
	unit      string           // of length
	low, high observable.Point // the window's corners
	peak      float64          // of the charge densities
	rows      [][]mapGroup

	// Either the page has a width, which one group to a row then fills, or each tile has.
	pageWidth, tileWidth vg.Length
	colours              input.Scale // only its range counts
}

// mapGroup is maps that stand side by side and share a colour bar.
type mapGroup struct {
	name   string // beside the bar; may be empty
	tiles  []mapTile
	signed bool
	relief *axis // the colour scale of potentials; nil for densities
}

// mapTile is one map. Without values it is an empty frame.
type mapTile struct {
	caption string
	grid    observable.Grid
	values  observable.Map
	pin     *observable.Point
	over    *relief // nil for a density
}

// sheetLayout has the sizes that all groups share.
type sheetLayout struct {
	page, tile vg.Point
	font       vg.Length
	title      []string
	perLine    int       // tiles
	left, bar  vg.Length // the room to either side of a group
	x, y       axis
}

// WritePNG writes a sheet for the screen.
func (s *Sheet) WritePNG(w io.Writer) error {
	l := s.layout()
	p := newRaster(l.page, sketchDPI)
	s.draw(p, l)
	return p.save(w)
}

// Write writes the sheet as "svg", "png" or "pdf".
func (s *Sheet) Write(w io.Writer, format string) error {
	l := s.layout()
	p, err := newPage(l.page, format)
	if err != nil {
		return err
	}
	s.draw(p, l)
	return p.save(w)
}

func (s *Sheet) layout() sheetLayout {
	l := sheetLayout{font: sketchFont, tile: vg.Point{X: s.tileWidth}}
	if s.pageWidth > 0 && s.pageWidth < narrowWidth {
		l.font = 8
	}
	l.x, l.y = axis{low: s.low.X, high: s.high.X, symbol: "*x*", unit: s.unit}, axis{low: s.low.Y, high: s.high.Y, symbol: "*y*", unit: s.unit}
	l.left, l.bar = 3.6*l.font, barGap+barWidth+tickLength+4.9*l.font
	for _, g := range slices.Concat(s.rows...) {
		l.perLine = max(l.perLine, len(g.tiles))
	}
	if s.pageWidth > 0 {
		room := s.pageWidth - 2*pageEdge - l.left - l.bar + tileGap
		least := leastTile * vg.Length(max(1, 0.6*(s.high.X-s.low.X)/(s.high.Y-s.low.Y)))
		lines := (l.perLine-1)/max(int(room/(least+tileGap)), 1) + 1
		l.perLine = (l.perLine-1)/lines + 1
		l.tile.X = max(room/vg.Length(l.perLine)-tileGap, leastFrame/2)
	}
	l.tile.Y, l.page.X = l.tile.X*vg.Length((s.high.Y-s.low.Y)/(s.high.X-s.low.X)), s.pageWidth
	for _, row := range s.rows {
		width := vg.Length(2 * pageEdge)
		for _, g := range row {
			width += l.groupWidth(g)
		}
		if l.page.Y += l.rowHeight(row); s.pageWidth == 0 {
			l.page.X = max(l.page.X, width)
		}
	}
	l.title = titleLines(s.title, l.page.X-2*pageEdge, l.font-1)
	l.page.Y += 2*pageEdge + titleHeight(l.title, l.font)
	return l
}

func (l sheetLayout) groupWidth(g mapGroup) vg.Length {
	return l.left + vg.Length(min(len(g.tiles), l.perLine))*(l.tile.X+tileGap) - tileGap + l.bar
}

// above is the room over each line of a group's tiles.
func (l sheetLayout) above(g mapGroup) vg.Length {
	room := vg.Length(tileGap)
	if slices.ContainsFunc(g.tiles, func(t mapTile) bool { return t.caption != "" }) {
		room = tickLength + 1.5*l.font
	}
	if slices.ContainsFunc(g.tiles, func(t mapTile) bool { return t.over.counted() }) {
		room += l.font + 2
	}
	return room
}

func (l sheetLayout) rowHeight(row []mapGroup) (height vg.Length) {
	for _, g := range row {
		height = max(height, vg.Length((len(g.tiles)-1)/l.perLine+1)*(l.above(g)+l.tile.Y))
	}
	return height + tickLength + 2.5*l.font
}

func (s *Sheet) draw(on surface, l sheetLayout) {
	writeTitle(on, l.title, l.page, l.font)
	top := l.page.Y - pageEdge - titleHeight(l.title, l.font)
	for _, row := range s.rows {
		corner := vg.Point{X: pageEdge, Y: top}
		for _, g := range row {
			s.drawGroup(on, l, g, corner)
			corner.X += l.groupWidth(g)
		}
		top -= l.rowHeight(row)
	}
}

// scaleOf returns a group's colour scale, and its colours.
func (s *Sheet) scaleOf(g mapGroup) (axis, func(part float64) color.RGBA) {
	const faintest = 0.01 // of the charge, so that a map that is zero but for rounding looks it
	scale, colours := axis{symbol: g.name, unit: s.unit + "^{−2}", high: faintest * s.peak}, densityColours(g.signed)
	for _, tile := range g.tiles {
		scale.high = max(scale.high, largest(tile.values))
	}
	if g.signed {
		scale.low = -scale.high
	}
	if g.relief != nil {
		scale, colours = *g.relief, reliefColour
	}
	scale.obey(input.Scale{Range: s.colours.Range})
	return scale, colours
}

// drawGroup starts at its upper left corner.
func (s *Sheet) drawGroup(on surface, l sheetLayout, g mapGroup, corner vg.Point) {
	scale, colours := s.scaleOf(g)
	above := l.above(g)
	bar := vg.Rectangle{Max: vg.Point{X: corner.X + l.groupWidth(g) - l.bar, Y: corner.Y - above}}
	for i, tile := range g.tiles {
		origin := corner.Add(vg.Point{X: l.left + vg.Length(i%l.perLine)*(l.tile.X+tileGap), Y: -vg.Length(i/l.perLine+1) * (above + l.tile.Y)})
		own := &stage{surface: on, frame: vg.Rectangle{Min: origin, Max: origin.Add(l.tile)}, x: l.x, y: l.y, font: l.font}
		if tile.values != nil {
			on.paint(own.frame, func(u, v float64) color.RGBA {
				return shade(colours, scale, tile.at(s.low.X+u*(s.high.X-s.low.X), s.low.Y+v*(s.high.Y-s.low.Y)))
			})
		}
		if tile.over != nil {
			tile.over.draw(own, tile, scale)
		}
		if tile.pin != nil {
			drawPin(own, own.at(plotter.XY{X: tile.pin.X, Y: tile.pin.Y}))
		}
		drawMapAxes(own, i+l.perLine >= len(g.tiles), i%l.perLine == 0)
		if tile.caption != "" {
			on.write(fitted(tile.caption, own.small(), l.tile.X+tileGap/2, false), vg.Point{X: origin.X + l.tile.X/2, Y: own.frame.Max.Y + above - tickLength - 0.8*l.font})
		}
		bar.Min.Y = origin.Y
	}
	// A short bar has its name and its unit in two lines.
	b, whole := colourBar{scale, colours}, &stage{surface: on, font: l.font - 1}
	ticks, label := b.drawScale(whole, bar)
	lines := []string{strings.TrimSpace(label)}
	if name, unit, both := strings.Cut(lines[0], " ("); both && (words{markup: label, size: whole.font}).width() > bar.Size().Y {
		lines = []string{name, "(" + unit}
	}
	for i, line := range lines {
		x := bar.Max.X + barGap + barWidth + tickLength + 5.5 + widest(ticks, whole.font) + (0.6+1.15*vg.Length(i))*whole.font
		on.write(fitted(line, whole.font, bar.Size().Y+3*l.font, true), vg.Point{X: x, Y: (bar.Min.Y + bar.Max.Y) / 2})
	}
}

// drawMapAxes letters only the axes at a group's edges.
func drawMapAxes(s *stage, below, left bool) {
	frame, size, font := s.frame, s.frame.Size(), s.small()
	corners := cornersOf(frame)
	s.stroke(hairline(), append(corners, corners[:2]...))
	ticks, label := s.x.rule(size.X, 2.8*font, font)
	for _, t := range ticks {
		at := vg.Point{X: s.at(plotter.XY{X: t.value}).X, Y: frame.Min.Y}
		s.stroke(hairline(), []vg.Point{at, {X: at.X, Y: at.Y - tickLength}})
		w := words{markup: t.label, size: font, align: draw.XCenter}
		if below && min(at.X-frame.Min.X, frame.Max.X-at.X) > (w.width()-tileGap)/2+1 { // clear of the next tile's
			s.write(w, vg.Point{X: at.X, Y: at.Y - tickLength - 0.7*font})
		}
	}
	if below {
		s.write(fitted(label, s.font, size.X, false), vg.Point{X: frame.Min.X + size.X/2, Y: frame.Min.Y - tickLength - 1.8*s.font})
	}
	ticks, label = s.y.rule(size.Y, 1.8*font, font)
	for _, t := range ticks {
		at := vg.Point{X: frame.Min.X, Y: s.at(plotter.XY{Y: t.value}).Y}
		if s.stroke(hairline(), []vg.Point{at, {X: at.X - tickLength, Y: at.Y}}); left {
			s.write(words{markup: t.label, size: font, align: draw.XRight}, vg.Point{X: at.X - tickLength - 1.5, Y: at.Y})
		}
	}
	if left {
		s.write(fitted(label, s.font, size.Y+tileGap, true), vg.Point{X: frame.Min.X - tickLength - widest(ticks, font) - 0.9*s.font, Y: frame.Min.Y + size.Y/2})
	}
}

// drawPin is a green cross with a black edge, which shows on every shade.
func drawPin(s *stage, at vg.Point) {
	arm := s.scaled(3)
	for _, pen := range []draw.LineStyle{{Color: color.Black, Width: 2.4}, {Color: color.RGBA{90, 255, 170, 255}, Width: 1.2}} {
		s.line(pen, vg.Point{X: at.X - arm, Y: at.Y - arm}, vg.Point{X: at.X + arm, Y: at.Y + arm})
		s.line(pen, vg.Point{X: at.X - arm, Y: at.Y + arm}, vg.Point{X: at.X + arm, Y: at.Y - arm})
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

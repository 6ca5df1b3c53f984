package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// stage is a panel while it is drawn. It cuts everything off at the frame, and notes where there is ink.
type stage struct {
	surface
	frame vg.Rectangle
	x, y  axis
	font  vg.Length // the size of the ticks' labels, which lines and markers scale with
	ink   *ink      // nil where it does not matter
	tags  []tag     // are placed once all else is drawn
}

// layer is something that a panel shows.
type layer interface{ draw(*stage) }

// scaled turns a length that suits letters of 10 points into one that suits the stage's.
func (s *stage) scaled(length vg.Length) vg.Length { return length * s.font / 10 }

// small is the size of the lettering inside the frame.
func (s *stage) small() vg.Length { return s.font - 1 }

func (s *stage) at(p plotter.XY) vg.Point {
	size := s.frame.Size()
	return s.frame.Min.Add(vg.Point{X: size.X * vg.Length(s.x.part(p.X)), Y: size.Y * vg.Length(s.y.part(p.Y))})
}

func (s *stage) holds(p vg.Point) bool {
	const slack = 0.01
	return p.X >= s.frame.Min.X-slack && p.X <= s.frame.Max.X+slack && p.Y >= s.frame.Min.Y-slack && p.Y <= s.frame.Max.Y+slack
}

func (s *stage) clipper() *draw.Canvas { return &draw.Canvas{Rectangle: s.frame} }

func (s *stage) line(pen draw.LineStyle, points ...vg.Point) {
	pen.Width, pen.Dashes = s.scaled(pen.Width), slices.Clone(pen.Dashes)
	for i, dash := range pen.Dashes {
		pen.Dashes[i] = s.scaled(dash)
	}
	for _, piece := range s.clipper().ClipLinesXY(points) {
		s.stroke(pen, piece)
		s.ink.line(piece)
	}
}

// area fills polygons as a background, which lettering may cover.
func (s *stage) area(colour color.Color, polygons ...[]vg.Point) {
	var visible [][]vg.Point
	for _, polygon := range polygons {
		if polygon = s.clipper().ClipPolygonXY(polygon); len(polygon) > 2 {
			visible = append(visible, polygon)
		}
	}
	if len(visible) > 0 {
		s.fill(colour, visible...)
	}
}

// errorBar has caps at both ends.
func (s *stage) errorBar(colour color.Color, at plotter.XY, bound float64) {
	if bound == 0 || !s.x.holds(at.X) {
		return
	}
	pen, half := draw.LineStyle{Color: colour, Width: 0.7}, vg.Point{X: s.scaled(2)}
	low, high := s.at(plotter.XY{X: at.X, Y: at.Y - bound}), s.at(plotter.XY{X: at.X, Y: at.Y + bound})
	s.line(pen, low, high)
	s.line(pen, low.Sub(half), low.Add(half))
	s.line(pen, high.Sub(half), high.Add(half))
}

// shape is a regular polygon: its number of corners, and the turns from the top to its first.
type shape struct{ corners, turn float64 }

func circle() shape   { return shape{20, 0} }
func diamond() shape  { return shape{4, 0} }
func triangle() shape { return shape{3, 0} }

// nthShape tells series apart without colour.
func nthShape(index int) shape {
	shapes := []shape{circle(), {4, 0.125}, triangle(), diamond(), {3, 0.5}, {5, 0}, {3, 0.25}, {3, 0.75}}
	return shapes[index%len(shapes)]
}

// marker is a shape with about the area of a circle of the radius. Either colour may be nil.
type marker struct {
	shape
	radius     vg.Length
	fill, edge color.Color
}

func (s *stage) mark(m marker, at vg.Point) {
	if !s.holds(at) {
		return
	}
	angle := 2 * math.Pi / m.corners
	radius := s.scaled(m.radius) * vg.Length(math.Sqrt(angle/math.Sin(angle)))
	var corners []vg.Point
	for i := range int(m.corners) {
		sin, cos := math.Sincos(2*math.Pi*m.turn + angle*float64(i))
		corners = append(corners, at.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(radius)))
	}
	if m.fill != nil {
		s.fill(m.fill, corners)
	}
	if m.edge != nil {
		s.stroke(draw.LineStyle{Color: m.edge, Width: s.scaled(0.7)}, append(corners, corners[:2]...))
	}
	s.ink.cover(around(at, radius, radius))
}

func around(centre vg.Point, halfWidth, halfHeight vg.Length) vg.Rectangle {
	half := vg.Point{X: halfWidth, Y: halfHeight}
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

// cornersOf runs anticlockwise.
func cornersOf(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

func distance(a, b vg.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

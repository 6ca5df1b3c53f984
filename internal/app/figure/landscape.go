package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	reliefWidth  = 330 // in points
	reliefPoints = 241 // along each axis
	reliefLines  = 8
)

// relief is a potential, in the document's units, with what is drawn over it.
type relief struct {
	low, high float64 // of the colour scale
	scale     axis    // its lettering
	window    [4]float64
	wells     []report.Well
	density   *observable.Maps // nil before anything is solved
}

// Landscapes lays out the potentials of some points before anything is solved, one below the
// other, with their windows and wells. There is one of lands for each point.
func Landscapes(d *report.Document, points []report.Point, lands []*spectrum.Landscape) *Sheet {
	const reach, margin = 4, 0.08 // in oscillator lengths, and beyond a window
	var area box
	for i, land := range lands {
		length, w := points[i].Length(), land.Window
		if w != [4]float64{} {
			area = append(area, observable.Point{X: w[0] * length, Y: w[2] * length}, observable.Point{X: w[1] * length, Y: w[3] * length})
			continue
		}
		frame := frameOf(land)
		radius := reach / math.Sqrt(min(frame.OmegaX, frame.OmegaY))
		for _, well := range append(slices.Clone(land.Wells), observable.Well{Point: observable.Point{X: frame.X, Y: frame.Y}}) {
			area = append(area, observable.Point{X: (well.X - radius) * length, Y: (well.Y - radius) * length}, observable.Point{X: (well.X + radius) * length, Y: (well.Y + radius) * length})
		}
	}
	s := &Sheet{title: title(d), unit: unitMarkup(d, d.LengthUnit), width: reliefWidth}
	s.low, s.high = area.around(margin)
	for i, land := range lands {
		caption := settings(d, points[i])
		if land.Window != [4]float64{} {
			caption = append(caption, "dashed: the window")
		}
		s.addRelief(d, points[i], land, strings.Join(caption, ",   "), relief{wells: points[i].ConvertWells(land.Wells)})
	}
	return s
}

// LevelLandscape lays out a level's charge density over the potential, with the electrons in each well.
// The maps are in the document's length unit.
func LevelLandscape(d *report.Document, point report.Point, index int, land *spectrum.Landscape, m *observable.Maps) *Sheet {
	const margin = 0.2
	s := &Sheet{title: levelTitle(d, point, index), unit: unitMarkup(d, d.LengthUnit), width: reliefWidth}
	wells, area := point.Levels[index].Observables.Wells, charged(m)
	for _, well := range wells {
		area = append(area, observable.Point{X: well.X, Y: well.Y})
	}
	s.low, s.high = area.around(margin)
	s.addRelief(d, point, land, "orange: charge density at 1, 10, 30, 50, 70 and 90% of its peak;   numbers: electrons", relief{wells: wells, density: m})
	return s
}

func frameOf(land *spectrum.Landscape) spectrum.Frame {
	if land.Frame == nil {
		return spectrum.Frame{OmegaX: 1, OmegaY: 1}
	}
	return *land.Frame
}

// addRelief samples a potential. The colours end some quanta above the highest well, or steep walls would take them all.
func (s *Sheet) addRelief(d *report.Document, point report.Point, land *spectrum.Landscape, caption string, r relief) {
	const quanta = 5
	tile := mapTile{caption: caption, grid: observable.Grid{
		X: floats.Span(make([]float64, reliefPoints), s.low.X, s.high.X), Y: floats.Span(make([]float64, reliefPoints), s.low.Y, s.high.Y),
	}}
	r.low, r.high = math.Inf(1), math.Inf(-1)
	for _, y := range tile.grid.Y {
		row := make([]float64, reliefPoints)
		for i, x := range tile.grid.X {
			if row[i] = land.Potential(x/point.Length(), y/point.Length()) * point.Unit(); math.Abs(row[i]) < 1e30 {
				r.low, r.high = min(r.low, row[i]), max(r.high, row[i])
			} else {
				row[i] = math.NaN()
			}
		}
		tile.values = append(tile.values, row)
	}
	if r.low > r.high { // it is finite nowhere
		r.low, r.high = 0, 0
	}
	if frame := frameOf(land); len(r.wells) > 0 && land.Frame != nil {
		highest := slices.MaxFunc(r.wells, func(a, b report.Well) int { return cmp.Compare(a.Potential, b.Potential) })
		r.high = min(r.high, max(highest.Potential, r.low)+quanta*max(frame.OmegaX, frame.OmegaY)*point.Unit())
	}
	r.low, r.high = widen(r.low, r.high, 0)
	r.scale = inUnit(d, "*V*", input.EnergyUnit)
	for i, edge := range land.Window {
		r.window[i] = edge * point.Length()
	}
	s.rows = append(s.rows, []mapGroup{{tiles: []mapTile{tile}, relief: &r}})
}

// reliefShades run from a deep blue in the wells to nearly white.
func reliefShades() []color.RGBA {
	shades := make([]color.RGBA, 255)
	for i := range shades {
		part := 2 * float64(i) / float64(len(shades)-1)
		shades[i] = blend(blend(color.RGBA{8, 40, 100, 255}, color.RGBA{100, 165, 210, 255}, part), color.RGBA{245, 249, 253, 255}, part-1)
	}
	return shades
}

// drawOver adds the contours, the window and the wells to a painted tile.
func (r *relief) drawOver(c draw.Canvas, tile mapTile, place func(x, y float64) vg.Point) {
	stroke := func(style draw.LineStyle, lines ...[]vg.Point) { c.StrokeLines(style, c.ClipLinesXY(lines...)...) }
	for i := 1; i <= reliefLines; i++ {
		stroke(draw.LineStyle{Color: color.NRGBA{0, 0, 0, 70}, Width: 0.3}, contour(tile.grid, tile.values, r.low+(r.high-r.low)*float64(i)/(reliefLines+1), place)...)
	}
	if m := r.density; m != nil {
		for _, share := range []float64{0.01, 0.1, 0.3, 0.5, 0.7, 0.9} {
			stroke(draw.LineStyle{Color: color.RGBA{230, 159, 0, 255}, Width: vg.Length(0.6 + 0.7*share)}, contour(m.Grid, m.Charge, share*largest(m.Charge), place)...)
		}
	}
	if w := r.window; w != [4]float64{} {
		stroke(draw.LineStyle{Color: color.RGBA{213, 94, 0, 255}, Width: 1, Dashes: dashes(1)}, []vg.Point{place(w[0], w[2]), place(w[1], w[2]), place(w[1], w[3]), place(w[0], w[3]), place(w[0], w[2])})
	}
	for _, well := range r.wells {
		at := place(well.X, well.Y)
		c.DrawGlyph(draw.GlyphStyle{Color: color.White, Radius: 1.8, Shape: draw.CircleGlyph{}}, at)
		if r.density != nil && c.Contains(at) {
			c.FillPolygon(color.White, []vg.Point{{X: at.X - 11, Y: at.Y + 4}, {X: at.X + 11, Y: at.Y + 4}, {X: at.X + 11, Y: at.Y + 14}, {X: at.X - 11, Y: at.Y + 14}})
			c.FillText(sheetText(9, draw.XCenter, draw.YCenter), vg.Point{X: at.X, Y: at.Y + 9 + digitLift}, fmt.Sprintf("%.2f", max(well.Electrons, 0)))
		}
	}
}

// contour returns the pieces of the line on which a map has a value, one for each cell that it crosses, or two at a saddle.
func contour(grid observable.Grid, m observable.Map, value float64, place func(x, y float64) vg.Point) (pieces [][]vg.Point) {
	for j := range len(grid.Y) - 1 {
		for i := range len(grid.X) - 1 {
			corners := [...][2]int{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}
			var cuts []vg.Point
			for k, to := range corners[1:] {
				from := corners[k]
				if a, b := m[from[1]][from[0]]-value, m[to[1]][to[0]]-value; a < 0 && b >= 0 || a >= 0 && b < 0 {
					start, end := place(grid.X[from[0]], grid.Y[from[1]]), place(grid.X[to[0]], grid.Y[to[1]])
					cuts = append(cuts, start.Add(end.Sub(start).Scale(vg.Length(a/(a-b)))))
				}
			}
			pieces = slices.AppendSeq(pieces, slices.Chunk(cuts[:len(cuts)/2*2], 2))
		}
	}
	return pieces
}

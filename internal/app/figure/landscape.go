package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"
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

// relief is what is drawn over a potential, in the document's units.
type relief struct {
	window  [4]float64
	wells   []report.Well
	density *observable.Maps // nil before anything is solved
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
	s := &Sheet{title: title(d), unit: unitMarkup(d, d.LengthUnit), tileWidth: reliefWidth}
	s.low, s.high = area.around(margin)
	for i, land := range lands {
		caption := settings(d, points[i])
		if land.Window != [4]float64{} {
			caption = append(caption, "dashed: the window")
		}
		group := mapGroup{relief: new(inUnit(d, "*V*", input.EnergyUnit))}
		s.addRelief(&group, points[i], land, strings.Join(caption, ",   "), relief{wells: points[i].ConvertWells(land.Wells)})
		s.rows = append(s.rows, []mapGroup{group})
	}
	return s
}

// LevelLandscape lays out a level's charge density over the potential, with the electrons in each well.
// The maps are in the document's length unit.
func LevelLandscape(d *report.Document, index int, at Mapped) *Sheet {
	s := &Sheet{title: append(levelTitle(d, at.Point, index), reliefKey(index, at)...), unit: unitMarkup(d, d.LengthUnit), tileWidth: reliefWidth}
	s.low, s.high = occupied(index, at)
	group := mapGroup{relief: new(inUnit(d, "*V*", input.EnergyUnit))}
	s.addRelief(&group, at.Point, at.Land, "", at.relief(index))
	s.rows = [][]mapGroup{{group}}
	return s
}

// PotentialOverview does the same for some points, on one colour scale.
func PotentialOverview(d *report.Document, plot input.Plot, shown []Mapped) *Sheet {
	v, index := view{d: d, plot: plot}, MappedLevel(plot)
	title, captions := v.headings(shown)
	s := &Sheet{title: append(title, reliefKey(index, shown...)...), unit: unitMarkup(d, d.LengthUnit)}
	s.low, s.high = occupied(index, shown...)
	s.obey(plot, plot.Figure == input.Potential)
	group := mapGroup{relief: new(v.energy("*V*"))}
	for i, at := range shown {
		s.addRelief(&group, at.Point, at.Land, captions[i], at.relief(index))
	}
	s.rows = [][]mapGroup{{group}}
	return s
}

func reliefKey(index int, shown ...Mapped) []string {
	key := []string{"orange: 1, 10, 30, 50, 70 and 90% of the peak density"}
	if slices.ContainsFunc(shown, func(at Mapped) bool { return new(at.relief(index)).counted() }) {
		key = append(key, "numbers: electrons in each well")
	}
	return key
}

func (at Mapped) relief(index int) relief {
	return relief{wells: at.Point.Levels[index].Observables.Wells, density: at.Maps}
}

// occupied returns the corners of a window around a level's charge and the wells.
func occupied(index int, shown ...Mapped) (low, high observable.Point) {
	const margin = 0.15
	var area box
	for _, at := range shown {
		area = append(area, charged(at.Maps)...)
		for _, well := range at.relief(index).wells {
			area = append(area, observable.Point{X: well.X, Y: well.Y})
		}
	}
	return area.around(margin)
}

func frameOf(land *spectrum.Landscape) spectrum.Frame {
	if land.Frame == nil {
		return spectrum.Frame{OmegaX: 1, OmegaY: 1}
	}
	return *land.Frame
}

// addRelief samples a potential into a group, and widens its scale. The colours end some quanta above the highest well, or steep walls would take them all.
func (s *Sheet) addRelief(g *mapGroup, point report.Point, land *spectrum.Landscape, caption string, r relief) {
	const quanta = 5
	tile := mapTile{caption: caption, grid: observable.Grid{
		X: floats.Span(make([]float64, reliefPoints), s.low.X, s.high.X), Y: floats.Span(make([]float64, reliefPoints), s.low.Y, s.high.Y),
	}}
	low, high := math.Inf(1), math.Inf(-1)
	for _, y := range tile.grid.Y {
		row := make([]float64, reliefPoints)
		for i, x := range tile.grid.X {
			if row[i] = land.Potential(x/point.Length(), y/point.Length()) * point.Unit(); math.Abs(row[i]) < 1e30 {
				low, high = min(low, row[i]), max(high, row[i])
			} else {
				row[i] = math.NaN()
			}
		}
		tile.values = append(tile.values, row)
	}
	if low > high { // it is finite nowhere
		low, high = 0, 0
	}
	if frame := frameOf(land); len(r.wells) > 0 && land.Frame != nil {
		highest := slices.MaxFunc(r.wells, func(a, b report.Well) int { return cmp.Compare(a.Potential, b.Potential) })
		high = min(high, max(highest.Potential, low)+quanta*max(frame.OmegaX, frame.OmegaY)*point.Unit())
	}
	low, high = widen(low, high, 0)
	if g.tiles != nil {
		low, high = min(low, g.relief.low), max(high, g.relief.high)
	}
	for i, edge := range land.Window {
		r.window[i] = edge * point.Length()
	}
	tile.over = &r
	g.tiles, g.relief.low, g.relief.high = append(g.tiles, tile), low, high
}

// counted says that the wells have their electrons written above the frame.
func (r *relief) counted() bool { return r != nil && r.density != nil && len(r.wells) > 1 }

// draw adds the contours, the window and the wells to a painted tile.
func (r *relief) draw(s *stage, tile mapTile, scale axis) {
	trace := func(pen draw.LineStyle, lines ...plotter.XYs) {
		for _, line := range lines {
			s.line(pen, curve{points: line}.on(s)...)
		}
	}
	for i := 1; i <= reliefLines; i++ {
		trace(draw.LineStyle{Color: color.NRGBA{0, 0, 0, 70}, Width: 0.3}, contours(tile.grid, tile.values, scale.low+(scale.high-scale.low)*float64(i)/(reliefLines+1))...)
	}
	if m := r.density; m != nil {
		for _, share := range []float64{0.01, 0.1, 0.3, 0.5, 0.7, 0.9} {
			trace(draw.LineStyle{Color: color.RGBA{230, 159, 0, 255}, Width: vg.Length(0.5 + 0.6*share)}, contours(m.Grid, m.Charge, share*largest(m.Charge))...)
		}
	}
	if w := r.window; w != [4]float64{} {
		trace(draw.LineStyle{Color: color.RGBA{213, 94, 0, 255}, Width: 1, Dashes: dashes(1)}, plotter.XYs{{X: w[0], Y: w[2]}, {X: w[1], Y: w[2]}, {X: w[1], Y: w[3]}, {X: w[0], Y: w[3]}, {X: w[0], Y: w[2]}})
	}
	r.drawWells(s)
}

// drawWells leads a line from each well to its electrons, which stand above the frame so as to hide no contour.
func (r *relief) drawWells(s *stage) {
	var places []vg.Point
	var counts []words
	var wanted, halves []vg.Length
	size := min(s.small(), s.frame.Size().X/vg.Length(len(r.wells))/2.1)
	for _, well := range r.wells { // they come by ascending x
		if at := s.at(plotter.XY{X: well.X, Y: well.Y}); s.holds(at) {
			w := words{markup: fmt.Sprintf("%.2f", max(well.Electrons, 0)), size: size, align: draw.XCenter}
			places, counts, wanted, halves = append(places, at), append(counts, w), append(wanted, at.X), append(halves, w.width()/2+size/6)
		}
	}
	for i, x := range apart(wanted, halves, s.frame.Min.X, s.frame.Max.X) {
		if r.counted() {
			s.stroke(draw.LineStyle{Color: color.Gray{Y: 130}, Width: 0.4}, []vg.Point{places[i], {X: x, Y: s.frame.Max.Y + 2}})
			s.write(counts[i], vg.Point{X: x, Y: s.frame.Max.Y + 3 + size/2})
		}
		s.mark(marker{circle(), 1.6, color.White, nil}, places[i])
	}
}

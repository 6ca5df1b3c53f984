package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

// levelTitle heads the maps of one level.
func levelTitle(d *report.Document, point report.Point, index int) []string {
	level := point.Levels[index]
	alone := *d
	point.Levels = []report.Level{level}
	alone.Points = []report.Point{point}
	return append(observedTitle(&alone, fmt.Sprintf("averaged over %d degenerate levels", level.Observables.Degeneracy)),
		fmt.Sprintf("level %d: %s, %s", index, energySetting(d, level), spinSetting(level)))
}

// LevelMaps lays out every density of a level. The maps are in the document's length unit.
func LevelMaps(d *report.Document, point report.Point, index int, m *observable.Maps) *Sheet {
	s := newSheet(d, levelTitle(d, point, index), m)
	first := []mapGroup{
		{tiles: []mapTile{{caption: "charge density", grid: m.Grid, values: m.Charge}}},
		{tiles: []mapTile{{caption: "spin density, ↑ − ↓", grid: m.Grid, values: m.Spin}}, signed: true},
	}
	c := m.Conditional
	if c == nil {
		s.title, s.rows = append(s.title, "no density at the pin"), [][]mapGroup{first}
		return s
	}
	pinned := func(caption string, values observable.Map) mapTile {
		return mapTile{caption: caption, grid: m.Grid, values: values, pin: &c.Pin}
	}
	s.rows = [][]mapGroup{
		append(first, mapGroup{tiles: []mapTile{pinned("others, given one at ×", c.Total)}}),
		{{tiles: []mapTile{
			pinned("↑ at ×, others ↑", c.UpUp), pinned("↑ at ×, others ↓", c.UpDown),
			pinned("↓ at ×, others ↑", c.DownUp), pinned("↓ at ×, others ↓", c.DownDown),
		}}},
	}
	return s
}

// Mapped is a point with the maps of one level, in the document's length unit.
type Mapped struct {
	Point report.Point
	Maps  *observable.Maps
	Land  *spectrum.Landscape // only to draw the potential
}

// MappedLevel is the level that the overviews show.
func MappedLevel(plot input.Plot) int {
	if plot.OfMaps() && len(plot.Levels) > 0 {
		return plot.Levels[0]
	}
	return 0
}

// Overview lays out one level of some points side by side: the charge densities above the conditional ones.
func Overview(d *report.Document, plot input.Plot, shown []Mapped) *Sheet {
	title, captions := view{d: d, plot: plot}.headings(shown)
	charge, conditional := mapGroup{name: "charge density"}, mapGroup{name: "others, given one at ×"}
	var maps []*observable.Maps
	for i, at := range shown {
		m := at.Maps
		maps, charge.tiles = append(maps, m), append(charge.tiles, mapTile{caption: captions[i], grid: m.Grid, values: m.Charge})
		below := mapTile{caption: "no density at the pin"}
		if c := m.Conditional; c != nil {
			below = mapTile{grid: m.Grid, values: c.Total, pin: &c.Pin}
		}
		conditional.tiles = append(conditional.tiles, below)
	}
	s := newSheet(d, title, maps...)
	s.obey(plot, plot.Figure == input.Densities)
	switch {
	case !slices.ContainsFunc(shown, func(at Mapped) bool { return at.Point.Parameters["electrons"] > 1 }):
		s.rows = [][]mapGroup{{charge}}
	case len(shown) == 1: // side by side, or they would fill a page
		others := &conditional.tiles[0]
		others.caption, charge.name = cmp.Or(others.caption, conditional.name), "density"
		charge.tiles[0].caption = "charge, " + captions[0]
		charge.tiles = append(charge.tiles, *others)
		s.rows = [][]mapGroup{{charge}}
	default:
		s.rows = [][]mapGroup{{charge}, {conditional}}
	}
	return s
}

// headings returns an overview's title, and a caption for each point. What all have in common stands in the title.
func (v view) headings(shown []Mapped) (title, captions []string) {
	notes, index := observedNotes(v.d, ""), MappedLevel(v.plot)
	if index > 0 {
		notes = append(notes, fmt.Sprintf("level %d", index))
	}
	group := func(at Mapped) int { return at.Point.Levels[index].Observables.Degeneracy }
	alike := !slices.ContainsFunc(shown, func(at Mapped) bool { return group(at) != group(shown[0]) })
	if alike && group(shown[0]) > 1 {
		notes = append(notes, fmt.Sprintf("mean of %d degenerate levels", group(shown[0])))
	}
	for _, at := range shown {
		caption := v.caption(at.Point, index)
		if !alike && group(at) > 1 {
			caption += fmt.Sprintf(", mean of %d", group(at))
		}
		captions = append(captions, caption)
	}
	return v.figure(notes...).title, captions
}

// caption names a point and its level.
func (v view) caption(point report.Point, index int) string {
	parts := settings(v.d, point)
	if len(parts) == 1 && report.Key(v.d.Swept[0]).Table == "parameters" && v.plot.XFactor == 0 {
		parts[0] = strings.TrimSpace(parts[0] + " " + v.plot.XUnit)
	}
	return strings.Join(append(parts, spinSetting(point.Levels[index])), ", ")
}

// obey takes the user's width, and for the main figure the ranges.
func (s *Sheet) obey(plot input.Plot, main bool) {
	if s.pageWidth = cmp.Or(vg.Length(plot.Width), pageWidth); !main {
		return
	}
	if r := plot.X.Range; r != nil {
		s.low.X, s.high.X = r[0], r[1]
	}
	if r := plot.Y.Range; r != nil {
		s.low.Y, s.high.Y = r[0], r[1]
	}
	s.low, s.high = box{s.low, s.high}.shaped(0, 0.1, 3)
	s.colours = plot.Colour
}

// newSheet fits one window to the pins and to where the charge densities can be seen.
func newSheet(d *report.Document, title []string, maps ...*observable.Maps) *Sheet {
	const margin = 0.05
	s := &Sheet{title: title, unit: unitMarkup(d, d.LengthUnit), tileWidth: tileWidth}
	var area box
	for _, m := range maps {
		s.peak, area = max(s.peak, largest(m.Charge)), append(area, charged(m)...)
		if c := m.Conditional; c != nil {
			area = append(area, c.Pin)
		}
	}
	if low, high := area.corners(); !d.Potential { // a trap lies on the x axis
		area = append(area, observable.Point{X: low.X, Y: -low.Y}, observable.Point{X: high.X, Y: -high.Y})
	}
	s.low, s.high = area.around(margin)
	return s
}

// box is the rectangle that holds some places.
type box []observable.Point

func (b box) corners() (low, high observable.Point) {
	low, high = observable.Point{X: math.Inf(1), Y: math.Inf(1)}, observable.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, p := range b {
		low, high = observable.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, observable.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// around returns the corners of a window with a margin, and of a shape that suits a page.
func (b box) around(margin float64) (low, high observable.Point) {
	return b.shaped(margin, 0.4, 1.5)
}

// shaped bounds the window's height over its width.
func (b box) shaped(margin, flattest, tallest float64) (low, high observable.Point) {
	low, high = b.corners()
	width, height := (high.X-low.X)*(1+2*margin), (high.Y-low.Y)*(1+2*margin)
	width, height = max(width, height/tallest), max(height, width*flattest)
	x, y := low.X+high.X, low.Y+high.Y
	return observable.Point{X: (x - width) / 2, Y: (y - height) / 2}, observable.Point{X: (x + width) / 2, Y: (y + height) / 2}
}

// charged is where the charge density can be seen.
func charged(m *observable.Maps) box {
	const visible = 0.005
	var seen box
	peak := largest(m.Charge)
	for j, row := range m.Charge {
		for i, value := range row {
			if value >= visible*peak {
				seen = append(seen, observable.Point{X: m.X[i], Y: m.Y[j]})
			}
		}
	}
	low, high := seen.corners()
	return box{low, high}
}

// largest returns the greatest magnitude in a map.
func largest(m observable.Map) (most float64) {
	for _, row := range m {
		most = max(most, slices.Max(row), -slices.Min(row))
	}
	return most
}

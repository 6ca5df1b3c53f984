package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/observable"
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
	pinned := func(caption string, values observable.Map) mapTile { return mapTile{caption, m.Grid, values, &c.Pin} }
	s.rows = [][]mapGroup{
		append(first, mapGroup{tiles: []mapTile{pinned("others, given one at ×", c.Total)}}),
		{{tiles: []mapTile{
			pinned("↑ at ×, others ↑", c.UpUp), pinned("↑ at ×, others ↓", c.UpDown),
			pinned("↓ at ×, others ↑", c.DownUp), pinned("↓ at ×, others ↓", c.DownDown),
		}}},
	}
	return s
}

// Overview lays out the lowest level of some points side by side: the charge
// densities above the conditional ones. There is one of maps for each point.
func Overview(d *report.Document, points []report.Point, maps []*observable.Maps) *Sheet {
	s := newSheet(d, append(observedTitle(d, ""), "level 0"), maps...)
	charge, conditional := mapGroup{name: "charge density"}, mapGroup{name: "others, given one at ×"}
	for i, m := range maps {
		level := points[i].Levels[0]
		caption := append(settings(d, points[i]), spinSetting(level))
		charge.tiles = append(charge.tiles, mapTile{strings.Join(caption, ", "), m.Grid, m.Charge, nil})
		below := mapTile{caption: "no density at the pin"}
		if c := m.Conditional; c != nil {
			below = mapTile{"", m.Grid, c.Total, &c.Pin}
		}
		if n := level.Observables.Degeneracy; n > 1 && below.caption == "" {
			below.caption = fmt.Sprintf("both: mean of %d levels", n)
		}
		conditional.tiles = append(conditional.tiles, below)
	}
	s.rows = [][]mapGroup{{charge}, {conditional}}
	return s
}

// newSheet fits one window to the pins and to where the charge densities can be seen.
func newSheet(d *report.Document, title []string, maps ...*observable.Maps) *Sheet {
	const margin = 0.05
	s := &Sheet{title: title, unit: unitMarkup(d, d.LengthUnit), width: tileWidth}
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
	const flattest, tallest = 0.4, 1.5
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

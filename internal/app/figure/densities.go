package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/observable"
)

// LevelMaps lays out every density of a level. The maps are in the document's length unit.
func LevelMaps(d *report.Document, point report.Point, index int, m *observable.Maps) *Sheet {
	level := point.Levels[index]
	alone := *d
	point.Levels = []report.Level{level}
	alone.Points = []report.Point{point}
	heading := append(observedTitle(&alone, fmt.Sprintf("averaged over %d degenerate levels", level.Observables.Degeneracy)),
		fmt.Sprintf("level %d: %s, *S* = %s", index, energySetting(d, level), report.SpinText(level.Spin)))
	s := newSheet(d, heading, m)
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
		var caption []string
		for _, name := range d.Swept {
			key, _ := input.Sweepable(name)
			caption = append(caption, setting(d, key, points[i].Parameters[name]))
		}
		level := points[i].Levels[0]
		caption = append(caption, "*S* = "+report.SpinText(level.Spin))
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
	const visible, margin, flattest, tallest = 0.005, 0.05, 0.4, 1.5
	s := &Sheet{title: title, unit: unitMarkup(d, d.LengthUnit)}
	left, right, top := math.Inf(1), math.Inf(-1), 0.0
	include := func(x, y float64) { left, right, top = min(left, x), max(right, x), max(top, math.Abs(y)) }
	for _, m := range maps {
		peak := largest(m.Charge)
		s.peak = max(s.peak, peak)
		for j, row := range m.Charge {
			for i, value := range row {
				if value >= visible*peak {
					include(m.X[i], m.Y[j])
				}
			}
		}
		if c := m.Conditional; c != nil {
			include(c.Pin.X, c.Pin.Y)
		}
	}
	width, height := (right-left)*(1+2*margin), 2*top*(1+2*margin)
	width, height = max(width, height/tallest), max(height, width*flattest)
	s.low, s.high = observable.Point{X: (left + right - width) / 2, Y: -height / 2}, observable.Point{X: (left + right + width) / 2, Y: height / 2}
	return s
}

// largest returns the greatest magnitude in a map.
func largest(m observable.Map) (most float64) {
	for _, row := range m {
		most = max(most, slices.Max(row), -slices.Min(row))
	}
	return most
}

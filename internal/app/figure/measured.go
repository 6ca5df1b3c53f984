package figure

import (
	"image/color"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
)

// dataset is measured points of one kind, in the document's units.
type dataset struct {
	name   string
	points []datum
}

type datum struct {
	at     plotter.XY
	bound  float64
	colour color.Color // of its series
}

// measurements is the layer of the user's points.
type measurements []dataset

// measured reads the user's table for a panel whose axes have their units. A column that is named
// like the key on the axis is x, and otherwise the first is. One that is named like another
// swept key says which curve or slice a row belongs to. Each of the rest is a dataset, or its error.
func (v view) measured(p *panel) (sets measurements) {
	table := v.plot.Measured
	if table == nil {
		return nil
	}
	isError := regexp.MustCompile(`(?i)(^|[^a-z])(err|errors?|sigma|uncertainty)($|[^a-z])|^[±σ]`).MatchString
	isKey := func(name string) bool {
		_, has := v.d.Points[0].Parameters[name]
		return has && (!p.filled || name != v.across)
	}
	x := slices.Index(table.Names, v.along)
	if x < 0 || v.along == "" {
		x = max(slices.IndexFunc(table.Names, func(name string) bool { return !isKey(name) }), 0)
	}
	series := sweptValues(v.d, v.across)
	for column, name := range table.Names {
		if column == x || isKey(name) || isError(name) {
			continue
		}
		set := dataset{name: literal(name)}
		for _, row := range table.Rows {
			d := datum{at: plotter.XY{X: p.x.value(row[x]), Y: p.y.value(row[column])}, colour: color.Black}
			if next := column + 1; next < len(row) && isError(table.Names[next]) && !math.IsNaN(row[next]) {
				d.bound = math.Abs(p.y.value(row[next]))
			}
			belongs := !math.IsNaN(d.at.X + d.at.Y)
			for k, key := range table.Names {
				same := func(value float64) bool { return math.Abs(value-row[k]) <= 1e-6*math.Abs(value) }
				switch i := slices.IndexFunc(series, same); {
				case k == x || !isKey(key):
				case key != v.across:
					belongs = belongs && same(v.d.Points[0].Parameters[key])
				case i >= 0:
					d.colour = seriesColour(i, len(series))
				}
			}
			if belongs {
				set.points = append(set.points, d)
			}
		}
		if len(set.points) > 0 {
			sets = append(sets, set)
		}
	}
	return sets
}

// curves has one for each point, since nothing joins them.
func (m measurements) curves() (curves []curve) {
	for _, set := range m {
		for _, d := range set.points {
			curves = append(curves, curve{points: plotter.XYs{d.at}, errors: []float64{d.bound}})
		}
	}
	return curves
}

func measuredMark(index int, colour color.Color) marker {
	return marker{nthShape(index + 1), 2.3, color.White, colour}
}

func (m measurements) draw(s *stage) {
	for i, set := range m {
		for _, d := range set.points {
			s.errorBar(d.colour, d.at, d.bound)
			s.mark(measuredMark(i, d.colour), s.at(d.at))
		}
	}
}

// overlay adds the measured points to a panel and the legend, and counts those that the axes leave out.
func (v view) overlay(f *Figure, p *panel) {
	sets := v.measured(p)
	p.add(sets)
	f.legend.part()
	for i, set := range sets {
		if len(sets) == 1 || strings.TrimSpace(set.name) == "" {
			set.name = "measured"
		}
		f.legend.add(set.name, markerSample(measuredMark(i, color.Black)))
		for _, d := range set.points {
			if f.measured++; !p.x.holds(d.at.X) || !p.y.holds(d.at.Y) {
				f.outside++
			}
		}
	}
}

package figure

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// Energies says what the vertical axis shows.
type Energies string

// The choices of Energies.
const (
	Total      Energies = "total"
	Excitation Energies = "excitation" // above each point's lowest level
)

// Spectrum lays out the levels of a document: curves against the swept key, or
// a level diagram for a single point or a sweep over electrons alone.
func Spectrum(d *report.Document, energies Energies) (*Figure, error) {
	if len(d.Solved()) == 0 {
		return nil, errors.New("no point has levels to draw")
	}
	f, symbol := blank(title(d)), "*E*"
	if energies == Excitation {
		symbol = "(*E* − *E*_{0})"
	}
	p := f.addPanel(energyLabel(d, symbol))
	lines, err := layLevels(p, d, energies)
	if err != nil {
		return nil, err
	}
	avoided := pinch(d, lines.curves, energies)
	for _, c := range lines.curves { // a waist can lie beyond the chords between the points
		for _, point := range c.points {
			p.Y.Min, p.Y.Max = min(p.Y.Min, point.Y), max(p.Y.Max, point.Y)
		}
	}
	if len(avoided) > 0 { // room for a label under the lowest level
		p.Y.Min -= 0.04 * (p.Y.Max - p.Y.Min)
	}
	p.Add(lines, avoided)
	lines.explain(&f.legend)
	avoided.explain(&f.legend)
	transitions := newCrossings(d, energies)
	for _, m := range transitions.marks { // a crossing can lie below the chords between the points
		p.Y.Min = min(p.Y.Min, m.y)
	}
	doubts := groundQueries(d, energies)
	p.Add(doubts, transitions)
	explainMarks(&f.legend, transitions.marks)
	doubts.explain(&f.legend)
	return f, nil
}

// layLevels sets up the axes of a panel for the levels of a document, and returns their strokes.
func layLevels(p *plot.Plot, d *report.Document, energies Energies) (strokes, error) {
	var columns []column
	var lines strokes
	switch {
	case len(d.Points) == 1:
		columns = spinColumns(plotted(d.Points[0], energies), d.Points[0].Parameters["electrons"])
		lines = againstSpin(&p.X, columns)
	case len(d.Others()) == 0: // no level continues from one N to the next
		columns = sweepColumns(d.Points, "electrons", energies)
		lines = strokes{curves: bars(columns), mixed: true}
		againstElectrons(&p.X, d, columns[0].x, columns[len(columns)-1].x)
	case slices.Equal(d.Swept, []string{"angular_momentum"}): // nor from one L to the next
		key := report.Key(d.Swept[0])
		columns = sweepColumns(d.Points, key.Name, energies)
		lines = strokes{curves: bars(columns)}
		labelAxis(&p.X, d, key)
		p.X.Min, p.X.Max = columns[0].x-0.6, columns[len(columns)-1].x+0.6
	default:
		key, err := otherKey(d)
		if err != nil {
			return lines, err
		}
		series := byElectrons(d.Points)
		for _, points := range series {
			own := sweepColumns(points, key.Name, energies)
			for _, c := range join(own) {
				c.electrons = points[0].Parameters["electrons"]
				lines.curves = append(lines.curves, c)
			}
			lines.marked = againstKey(&p.X, d, key, own[0].x, own[len(own)-1].x, len(own))
			columns = append(columns, own...)
			if len(series) > 1 && energies != Excitation {
				lines.names = append(lines.names, name{ceiling(own)[0], fmt.Sprintf("*N* = %g", points[0].Parameters["electrons"])})
			}
		}
		if lines.mixed = len(series) > 1; !lines.mixed {
			lines.ceiling = ceiling(columns)
			if len(d.Transitions) == 0 { // whose labels name them
				lines.names = momentumNames(lines.curves)
			}
		}
	}
	lines.odd = math.Mod(d.Points[0].Parameters["electrons"], 2) == 1
	p.Y.Min, p.Y.Max = energyRange(columns)
	return lines, nil
}

// momentumNames labels the lowest curve of each angular momentum, unless they would crowd.
// The labels take turns along the curves, to keep clear of each other.
func momentumNames(curves []curve) (names []name) {
	const most, places = 12, 5
	seen := map[int]bool{}
	for _, c := range curves {
		if c.L.Known && !seen[c.L.Value] && len(c.points) > 1 {
			at := c.points[(len(c.points)-1)*(1+len(names)%places)/(places+1)]
			seen[c.L.Value], names = true, append(names, name{at, strings.Replace(fmt.Sprintf("*L* = %d", c.L.Value), "-", "−", 1)})
		}
	}
	if len(names) > most {
		return nil
	}
	return names
}

// otherKey returns the one swept key besides electrons.
func otherKey(d *report.Document) (input.Key, error) {
	if others := d.Others(); len(others) == 1 {
		return report.Key(others[0]), nil
	}
	return input.Key{}, fmt.Errorf("cannot draw a sweep over %q", d.Swept)
}

// byElectrons groups points by N, in ascending order.
func byElectrons(points []report.Point) (groups [][]report.Point) {
	byNumber := map[float64][]report.Point{}
	for _, point := range points {
		n := point.Parameters["electrons"]
		byNumber[n] = append(byNumber[n], point)
	}
	for _, n := range slices.Sorted(maps.Keys(byNumber)) {
		groups = append(groups, byNumber[n])
	}
	return groups
}

func againstSpin(axis *plot.Axis, columns []column) strokes {
	var ticks plot.ConstantTicks
	for _, c := range columns {
		ticks = append(ticks, plot.Tick{Value: c.x, Label: report.SpinText(c.x)})
	}
	axis.Label.Text, axis.Tick.Marker = "*S*, total spin", ticks
	if columns[0].levels[0].MixedSpin {
		axis.Label.Text = "*S*, the total spin that is nearest"
	}
	axis.Min, axis.Max = columns[0].x-0.6, columns[len(columns)-1].x+0.6
	return strokes{curves: bars(columns)}
}

func againstElectrons(axis *plot.Axis, d *report.Document, first, last float64) {
	key := report.Key("electrons")
	axis.Label.Text, axis.Tick.Marker = keyLabel(d, key), roundTicks{whole: true}
	axis.Min, axis.Max = first-0.6, last+0.6
}

// againstKey lays out an axis for count values of a key. It says whether to
// mark them with dots, as for a coarse sweep, whose lines are only a guide.
func againstKey(axis *plot.Axis, d *report.Document, key input.Key, first, last float64, count int) (marked bool) {
	margin := 0.0
	if marked = key.Kind == input.Whole || count < 12; marked {
		margin = 0.03
	}
	axis.Min, axis.Max = widen(first, last, margin)
	if labelAxis(axis, d, key) {
		low, high := widen(math.Log(first), math.Log(last), margin)
		axis.Min, axis.Max = min(max(math.Exp(low), math.SmallestNonzeroFloat64), first), max(math.Exp(high), last)
	}
	return marked
}

// labelAxis gives an axis the label, ticks and scale of a key, and says whether that is logarithmic.
func labelAxis(axis *plot.Axis, d *report.Document, key input.Key) (logarithmic bool) {
	axis.Label.Text, axis.Tick.Marker = keyLabel(d, key), roundTicks{key.Kind == input.Whole}
	if logarithmic = slices.Contains(d.Logarithmic, key.Name); logarithmic {
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, decadeTicks{}
	}
	return logarithmic
}

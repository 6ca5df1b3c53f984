package figure

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// mostSeries is how many values of a second swept key get a line each against N.
// With more, that key takes the axis and each N gets a line.
const mostSeries = 4

// Additions lays out the chemical potentials and addition energies of a sweep
// over electrons, with the ground spins. It returns nil if there are none.
func Additions(d *report.Document) (*Figure, error) {
	additions := d.Additions()
	if !slices.ContainsFunc(additions, func(a report.Addition) bool { return a.Potential != nil }) {
		return nil, nil
	}
	along := report.Key("electrons")
	var across input.Key // its empty name gives one series
	if len(d.Others()) > 0 {
		var err error
		if across, err = otherKey(d); err != nil {
			return nil, err
		}
		if len(sweptValues(d, across.Name)) > mostSeries {
			along, across = across, along
		}
	}
	xs, series := sweptValues(d, along.Name), sweptValues(d, across.Name)
	f := blank(title(d))
	for _, q := range []quantity{
		{"*μ*(*N*)", true, func(a report.Addition) (*float64, float64) { return a.Potential, a.PotentialError }},
		{"(*μ*(*N* + 1) − *μ*(*N*))", false, func(a report.Addition) (*float64, float64) { return a.Energy, a.EnergyError }},
	} {
		lines := q.trace(additions, along.Name, across.Name, xs, series)
		if len(lines.curves) == 0 {
			continue
		}
		p := f.addPanel(energyLabel(d, q.symbol))
		if along.Name == "electrons" {
			lines.marked = true
			againstElectrons(&p.X, d, xs[0], xs[len(xs)-1])
		} else {
			lines.marked = againstKey(&p.X, d, along, xs[0], xs[len(xs)-1], len(xs))
		}
		p.Y.Min, p.Y.Max = lines.span()
		p.Add(lines)
		if len(f.panels) == 1 {
			for i, value := range series {
				if across.Name != "" {
					f.legend.Add(setting(d, across, value), &plotter.Line{LineStyle: seriesStyle(i)})
				}
			}
			if !d.MixedSpin {
				f.legend.Add("labels: spin *S*")
			}
			explainBands(&f.legend, lines.curves)
		}
	}
	return f, nil
}

// sweptValues returns the distinct values of a parameter in ascending order.
func sweptValues(d *report.Document, name string) []float64 {
	values := map[float64]bool{}
	for _, point := range d.Points {
		values[point.Parameters[name]] = true
	}
	return slices.Sorted(maps.Keys(values))
}

// quantity is what one panel shows.
type quantity struct {
	symbol string
	spins  bool // whether its points are labelled with the ground spin
	of     func(report.Addition) (value *float64, bound float64)
}

// trace joins the known values at neighbouring xs, for each value of the key across.
func (q quantity) trace(additions []report.Addition, along, across string, xs, series []float64) traces {
	additions = slices.Clone(additions)
	slices.SortStableFunc(additions, func(a, b report.Addition) int {
		return cmp.Or(cmp.Compare(a.Parameters[across], b.Parameters[across]), cmp.Compare(a.Parameters[along], b.Parameters[along]))
	})
	var t traces
	lastSeries, lastPlace, lastSpin := -1, 0, ""
	for _, a := range additions {
		value, bound := q.of(a)
		if value == nil {
			continue
		}
		own, _ := slices.BinarySearch(series, a.Parameters[across])
		place, _ := slices.BinarySearch(xs, a.Parameters[along])
		if own != lastSeries || place > lastPlace+1 {
			t.curves, t.series, lastSpin = append(t.curves, curve{}), append(t.series, own), ""
		}
		at, c := plotter.XY{X: xs[place], Y: *value}, &t.curves[len(t.curves)-1]
		c.points, c.errors = append(c.points, at), append(c.errors, bound)
		if q.spins && a.SpinText() != lastSpin {
			t.labels = append(t.labels, spinLabel{at, a.SpinText(), own, 0})
		}
		lastSeries, lastPlace, lastSpin = own, place, a.SpinText()
	}
	if along == "electrons" {
		t.stackLabels()
	}
	return t
}

// stackLabels sets those of one N above the highest of their points, since the series nearly coincide.
func (t traces) stackLabels() {
	for i := range t.labels {
		label := &t.labels[i]
		label.row = label.series
		for _, other := range t.labels {
			if other.at.X == label.at.X {
				label.at.Y = max(label.at.Y, other.at.Y)
			}
		}
	}
}

type spinLabel struct {
	at          plotter.XY
	text        string
	series, row int
}

// traces is the plot.Plotter of curves that are styled by their series.
type traces struct {
	curves []curve
	series []int // of each curve
	labels []spinLabel
	marked bool
}

func seriesStyle(index int) draw.LineStyle {
	return draw.LineStyle{Color: hue(index), Width: lineWidth, Dashes: dashes(index)}
}

// span returns the vertical range, with space for the labels.
func (t traces) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, c := range t.curves {
		for i, point := range c.points {
			low, high = min(low, point.Y-c.errors[i]), max(high, point.Y+c.errors[i])
		}
	}
	low, high = widen(low, high, 0.06)
	rows := 0
	for _, label := range t.labels {
		rows = max(rows, label.row+1)
	}
	return low, high + 0.08*float64(rows)*(high-low)
}

// Plot implements plot.Plotter.
func (t traces) Plot(c draw.Canvas, p *plot.Plot) {
	for i, curve := range t.curves {
		curve.drawBand(c, p, tint(hue(t.series[i])))
	}
	for i, curve := range t.curves {
		curve.drawLine(c, p, seriesStyle(t.series[i]), t.marked)
	}
	x, y := p.Transforms(&c)
	style := p.X.Tick.Label
	style.Font.Size, style.YAlign = 9, draw.YBottom
	for _, label := range t.labels {
		style.Color = hue(label.series)
		half := style.Width(label.text)/2 + 2
		c.FillText(style, vg.Point{X: min(max(x(label.at.X), c.Min.X+half), c.Max.X-half), Y: y(label.at.Y) + 6 + 10*vg.Length(label.row)}, label.text)
	}
	drawFrame(c, p)
}

// What a figure must be like to go into print.

package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

const oneColumn = 8.6 * vg.Centimeter

// checkLettering wants every text on the page, and clear of the others and of every line.
func checkLettering(t *testing.T, r *record, page vg.Point) {
	t.Helper()
	for i, l := range r.labels {
		if l.box.Min.X < 0 || l.box.Min.Y < 0 || l.box.Max.X > page.X || l.box.Max.Y > page.Y {
			t.Errorf("%q leaves the page", l.text)
		}
		for _, other := range r.labels[:i] {
			if a, b := l.box, other.box; a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
				t.Errorf("%q covers %q", l.text, other.text)
			}
		}
		within := draw.Canvas{Rectangle: l.box}
		if l.text != "" && slices.ContainsFunc(r.lines, func(line []vg.Point) bool { return len(within.ClipLinesXY(line)) > 0 }) {
			t.Errorf("%q covers a line", l.text)
		}
	}
}

// withTransitions adds that of a document from crossed, at each value of a second key.
func withTransitions(d *report.Document) *report.Document {
	for i, point := range d.Points {
		if key := d.Swept[0]; point.Parameters[key] == 2 {
			d.Transitions = append(d.Transitions, report.Transition{
				Key: key, Value: new(2.5), Energy: new(2.5), Uncertainty: 0.2, Between: [2]float64{2, 3}, Confirmed: true, Parameters: point.Parameters,
				From: point.Levels[0].Symmetry, To: d.Points[i+1].Levels[0].Symmetry,
			})
		}
	}
	return d
}

func TestLetteringCoversNothing(t *testing.T) {
	for _, d := range []*report.Document{
		crossed("gamma", 1), withTransitions(crossed("gamma", 1, 2, 3, 4)), avoided(),
		withTransitions(planeOf("lambda", 1, 2)), withTransitions(planeOf("lambda", 1, 2, 3, 4, 5)), withTransitions(planeOf("electrons", 1, 2, 3, 4)),
	} {
		for _, plot := range []input.Plot{{}, {Width: float64(oneColumn)}, {Width: float64(oneColumn), Energies: input.Excitation}} {
			figures, err := All(d, plot)
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range figures {
				t.Run(f.Name, func(t *testing.T) { checkLettering(t, recorded(f.Figure), f.layout().page) })
			}
		}
	}
}

func layerOf[T layer](t *testing.T, f *Figure) (found T) {
	t.Helper()
	for _, l := range f.panels[0].layers {
		if found, is := l.(T); is {
			return found
		}
	}
	t.Fatalf("no %T", found)
	return found
}

func TestTheGroundEnergyAloneIsOneLine(t *testing.T) {
	d := withTransitions(crossed("gamma", 1, 2, 3, 4))
	d.States.Levels = 1
	for i := range d.Points {
		d.Points[i].Levels = d.Points[i].Levels[:1]
	}
	curves, kink := layerOf[strokes](t, named(t, d, input.Plot{}, "spectrum")).curves, plotter.XY{X: 2.5, Y: 2.5}
	if len(curves) != 2 || curves[0].points[len(curves[0].points)-1] != kink || curves[1].points[0] != kink {
		t.Errorf("got %v", curves)
	}
}

func TestASpinKeepsItsColour(t *testing.T) {
	const triplet, singlet = "#D55E00", "#0072B2"
	d := crossed("gamma", 3, 4)
	if svg := string(rendered(t, named(t, d, input.Plot{Levels: []int{0}}, "spectrum"), "svg")); !strings.Contains(svg, triplet) || strings.Contains(svg, singlet) {
		t.Error("a triplet alone has another colour")
	}
}

func TestAGapThatFallsByDecadesGetsALogarithmicMap(t *testing.T) {
	d := planeOf("lambda", 1, 2, 3, 4, 5)
	for _, point := range d.Points {
		point.Levels[0].Energy, point.Levels[1].Energy = 0, math.Pow(10, -point.Parameters["gamma"]/2)
	}
	if scale := named(t, d, input.Plot{}, "gap").bar.scale; math.Abs(scale.part(math.Pow(10, -2.75))-0.5) > 1e-9 {
		t.Errorf("got %+v", scale)
	}
}

func TestTwoValuesEndTheAxis(t *testing.T) {
	if y := named(t, planeOf("lambda", 0.75, 1), input.Plot{}, "phases").panels[0].y; y.low != 0.75 || y.high != 1 {
		t.Errorf("got %+v", y)
	}
}

func TestTicksAreShortAndRight(t *testing.T) {
	for _, ends := range [][2]float64{{0, 1.5e-9}, {13.6400001, 13.6400009}, {-3e7, 9e7}, {-60.0012, -60.0003}, {0.001, 0.0011}} {
		r := roundTicks(ends[0], ends[1], 6, 0.01, false)
		offset, _ := strconv.ParseFloat(r.offset, 64)
		for _, tick := range r.ticks {
			digits := strings.ReplaceAll(tick.label, "−", "-")
			shown, err := strconv.ParseFloat(digits, 64)
			if err != nil || len(digits) > 7 || math.Abs(shown*math.Pow10(r.power)+offset-tick.value) > 1e-6*(ends[1]-ends[0]) {
				t.Errorf("%v: %g reads %q in %+v", ends, tick.value, tick.label, r)
			}
		}
		if len(r.ticks) < 3 {
			t.Errorf("%v: got %v", ends, r.ticks)
		}
	}
	if ticks, _ := (axis{high: 180, unit: "deg"}).rule(200, 40, 8); len(ticks) != 5 || ticks[2].label != "90" {
		t.Errorf("half a turn has the ticks %v", ticks)
	}
}

// Two levels lie at 0 and 1. The third is a singlet at the first point and a quintet at the others, unless one is to last.
func TestASpectrumDoesNotHideWhatIsMissing(t *testing.T) {
	for _, c := range []struct {
		third      [3]float64
		lasts      bool
		rise       float64 // of the second level at the last point
		ends       []float64
		top        float64 // 0 for above all levels
		grey, note bool
	}{
		{third: [3]float64{2, 3, 4}, lasts: true, note: true},
		{third: [3]float64{2, 3, 4}, top: 2},
		{third: [3]float64{2, 3, 4}, ends: []float64{0, 3}, top: 3, grey: true},
		{third: [3]float64{1, 3, 4}, grey: true},
		{third: [3]float64{2, 3, 4}, rise: 1.5, grey: true},
	} {
		d := crossed("gamma", 1, 2, 3)
		d.States.Levels = 3
		for i := range d.Points {
			d.Points[i].Levels = []report.Level{{}, {Energy: 1, Symmetry: report.Symmetry{Spin: 1}}, {Energy: c.third[i]}}
			if i > 0 && !c.lasts {
				d.Points[i].Levels[2].Spin = 2
			}
		}
		d.Points[2].Levels[1].Energy += c.rise
		f := named(t, d, input.Plot{Y: input.Scale{Range: c.ends}}, "spectrum")
		top, texts := f.panels[0].y.high, recorded(f).texts()
		if c.top == 0 && top <= 4 || c.top != 0 && top != c.top || slices.Contains(texts, "not computed") != c.grey || slices.Contains(texts, "lowest 3 levels") != c.note {
			t.Errorf("%+v: the top is %g, with %q", c, top, texts)
		}
	}
}

func TestASpinIsWrittenIntoItsPhase(t *testing.T) {
	f := named(t, withTransitions(planeOf("lambda", 1, 2, 3, 4, 5)), input.Plot{}, "phases")
	border, found := f.panels[0].stage(nil, f.layout().frames[0], 10).at(plotter.XY{X: 2.5}).X, 0
	for _, l := range recorded(f).labels {
		if l.text == "S = 0" && l.box.Max.X < border || l.text == "S = 1" && l.box.Min.X > border {
			found++
		}
	}
	if found != 2 {
		t.Errorf("%d of 2 phases have their spin", found)
	}
}

func TestANotchIsNotEnclosed(t *testing.T) {
	notched := []vg.Point{{}, {X: 4}, {X: 4, Y: 4}, {X: 2, Y: 1}, {Y: 4}}
	for at, want := range map[vg.Point]bool{{X: 2, Y: 0.5}: true, {X: 0.5, Y: 2}: true, {X: 2, Y: 2}: false, {X: -1, Y: 2}: false} {
		if encloses(notched, at) != want {
			t.Errorf("%v is enclosed: %t", at, !want)
		}
	}
}

func TestErrorBarsOfOneNStandApart(t *testing.T) {
	d := planeOf("electrons", 1, 2, 3)
	d.Points = slices.DeleteFunc(d.Points, func(p report.Point) bool { return p.Parameters["gamma"] > 3 })
	for _, point := range d.Points {
		point.Levels[0].BasisError = 0.1
	}
	f := named(t, d, input.Plot{}, "additions")
	lines, s := layerOf[traces](t, f), f.panels[0].stage(nil, f.layout().frames[0], 10)
	var xs []float64
	for _, k := range lines.curves {
		xs = append(xs, lines.dodged(s, k).points[0].X)
	}
	if len(xs) != 3 || xs[0] >= xs[1] || xs[1] != 1 || xs[2] <= xs[1] || xs[2]-xs[0] > 0.4 {
		t.Errorf("N = 1 stands at %v", xs)
	}
}

func TestTheLegendTellsOfBandsThatALineHides(t *testing.T) {
	for bound, want := range map[float64]string{0.1: "basis error", 1e-4: "basis error < line width"} {
		d := crossed("gamma", 1, 2)
		d.Points[0].Levels[0].BasisError = bound
		if texts := recorded(named(t, d, input.Plot{}, "spectrum")).texts(); !slices.Contains(texts, want) {
			t.Errorf("no %q in %q", want, texts)
		}
	}
}

package figure

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// avoided is a singlet and a triplet that repel, with the gap 0.02 at zeeman = 2.5.
func avoided() *report.Document {
	d := crossed("zeeman", 1, 2, 3, 4)
	d.MixedSpin = true
	for _, point := range d.Points {
		for i, l := range point.Levels {
			known := func(x float64) report.Optional[float64] { return report.Optional[float64]{Value: x, Known: true} }
			point.Levels[i] = report.Level{Energy: l.Energy, Index: i, Symmetry: report.Symmetry{MixedSpin: true}, SpinSquared: known(2 * l.Spin), SpinZ: known(-l.Spin)}
		}
	}
	d.Anticrossings = []report.Anticrossing{{Key: "zeeman", Levels: [2]int{0, 1}, Value: new(2.5), Energy: new(2.5), Height: 0.01, Gap: 0.02, InCut: 0.02, GapError: 1e-3, Resolved: true}}
	return d
}

func TestCurvesOfMixedSpinRepelAndSwapColours(t *testing.T) {
	for gaps, want := range map[bool]string{
		false: "[{1 1} {2 2} {2.5 2.49} {3 2.5} {4 2.5}] [{1 2.5} {2 2.5} {2.5 2.51} {3 3} {4 4}]",
		true:  "[{1 0} {2 0} {2.5 0} {3 0} {4 0}] [{1 1.5} {2 0.5} {2.5 0.02} {3 0.5} {4 1.5}]",
	} {
		d := avoided()
		curves := join(sweepColumns(d.Points, "zeeman", selection{gaps: gaps}))
		marks := pinch(d, "zeeman", selection{gaps: gaps}, curves)
		if got := fmt.Sprint(curves[0].points, curves[1].points); got != want || len(marks) != 1 || !strings.HasSuffix(marks[0].label(axis{}), "?") {
			t.Errorf("got %s with %v, want %s", got, marks, want)
		}
		scale, lower := newSpinScale(curves, false, false), curves[0].contents
		if scale.colour(lower[0]) != spinColour(0) || scale.colour(lower[4]) != spinColour(1) || scale.colour(lower[2]) != blend(spinColour(0), spinColour(1), 0.5) {
			t.Errorf("%+v gives %v the wrong colours", scale, lower)
		}
		d.Anticrossings[0].Resolved = false
		if marks := pinch(d, "zeeman", selection{gaps: gaps}, curves); len(marks) > 0 {
			t.Errorf("a crossing is marked as %v", marks)
		}
	}
	one := []curve{{contents: []content{{squared: 0.75, z: 0.5}, {squared: 0.75, z: -0.5}}}}
	if scale := newSpinScale(one, false, true); !scale.byZ || scale.colour(one[0].contents[0]) == scale.colour(one[0].contents[1]) {
		t.Errorf("one electron gets %+v", scale)
	}
}

func TestTheLowestGapIsLogarithmicOverDecades(t *testing.T) {
	for gap, want := range map[float64]bool{0.02: true, 0.4: false, 0: false} {
		d := avoided()
		d.Anticrossings[0].InCut = gap
		if got := named(t, d, input.Plot{}, "lowest-gap").panels[0].y.log; got != want {
			t.Errorf("a gap of %g: logarithmic is %t", gap, got)
		}
	}
}

func TestAQubitsPlotsAreDrawn(t *testing.T) {
	d := avoided()
	d.Swept, d.Formulas = []string{"plunger"}, map[string]string{"potential": "a*x_{1}\n*y"}
	for i, point := range d.Points {
		point.Parameters["plunger"], point.Levels[1].UpperValley.Value, point.Levels[1].BasisError = point.Parameters["zeeman"], 1, 3
		d.Points[i].GFactor = report.Optional[float64]{Value: 2, Known: true}
	}
	figures, err := All(d, input.Plot{Energies: input.Excitation})
	var names []string
	for _, f := range figures {
		if names = append(names, f.Name); f.Write(io.Discard, "svg") != nil || f.panels[0].x.symbol != "plunger" {
			t.Errorf("%s is not drawn against the parameter", f.Name)
		}
	}
	if err != nil || !slices.Equal(names, []string{"spectrum", "lowest-gap", "g-factor"}) {
		t.Errorf("got %v, %v", names, err)
	}
	if want := "potential = a\ue000x_(1) \ue000y"; !slices.Contains(title(d), want) {
		t.Errorf("no %q in %q", want, title(d))
	}
}

package figure

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

func TestCurvesJoinThroughZeroField(t *testing.T) {
	odd := func(energy float64, x, y int) report.Level {
		return report.Level{Energy: energy, Symmetry: report.Symmetry{Parities: report.Parities{ParityX: x, ParityY: y, Parity: -1}}}
	}
	inField := []report.Level{odd(1, 0, 0), odd(4, 0, 0)}
	curves := join([]column{columnOf(-1, inField...), columnOf(0, odd(2, -1, 1), odd(3, 1, -1)), columnOf(1, inField...)})
	if len(curves) != 2 || fmt.Sprint(curves[0].points, curves[1].points) != "[{-1 1} {0 2} {1 1}] [{-1 4} {0 3} {1 4}]" || curves[1].Symmetry != inField[0].Symmetry {
		t.Errorf("got %v", curves)
	}
}

func TestAxesCarryUnits(t *testing.T) {
	for name, want := range map[string]string{
		"field_T":         "magnetic field *B* (T)",
		"tilt":            "tilt *F* (*ħω*_{0}/*l*_{0})",
		"tilt_meV_per_nm": "tilt *F* (meV/nm)",
		"accuracy":        "accuracy (meV)",
	} {
		if got := plainAxis(&report.Document{EnergyUnit: report.MeV}, name).label(ruling{}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestBasisErrorsAreBands(t *testing.T) {
	const paleBlue = "#C0DCEC"
	for _, d := range []*report.Document{crossed("gamma", 1), crossed("gamma", 1, 2)} {
		if bytes.Contains(drawn(t, d, "svg"), []byte(paleBlue)) {
			t.Error("a band without an error")
		}
		d.Points[0].Levels[0].BasisError, d.Points[0].Levels[1].BasisError = 0.25, 0.5
		if n := bytes.Count(drawn(t, d, "svg"), []byte(paleBlue)); n != 2 {
			t.Errorf("%d blue bands, with the legend's", n)
		}
		if gaps := (selection{gaps: true}).of(d.Points[0]); gaps[0].BasisError != 0 || gaps[1].BasisError != 0.75 {
			t.Errorf("got %v", gaps)
		}
	}
}

func TestConvergenceShowsTheWorstPoint(t *testing.T) {
	d := crossed("gamma", 1, 2, 3)
	if (view{d: d}).convergence() != nil {
		t.Error("a plot without a grown cut")
	}
	for i, bound := range []float64{0.1, 0.5, 0.2} {
		p := &d.Points[i]
		p.Levels[0].BasisError = bound
		first := p.Levels[0]
		first.Energy, first.BasisError = first.Energy+1, 0
		p.Convergence = []report.Step{{Excitations: 2, Levels: []report.Level{first}}, {Excitations: 4, Levels: p.Levels}}
	}
	if f := named(t, d, input.Plot{}, "convergence"); !slices.Contains(f.title, "*γ* = 2") || bytes.Contains(rendered(t, f, "svg"), []byte("NaN")) {
		t.Errorf("the title is %q", f.title)
	}
	if got := join(stepColumns(d.Points[1], true)); fmt.Sprint(got[0].points, got[0].errors, got[1].points) != "[{2 1} {4 0}] [0 0.5] [{4 0}]" {
		t.Errorf("got %v", got)
	}
}

func TestAdditionsChooseTheirAxis(t *testing.T) {
	for count, want := range map[int]string{mostSeries: "*N*", mostSeries + 1: "*γ*"} {
		d := &report.Document{Swept: []string{"electrons", "gamma"}}
		for gamma := range count {
			for _, point := range crossed("electrons", 1, 2, 3).Points {
				point.Parameters["gamma"] = float64(1 + gamma)
				d.Points = append(d.Points, point)
			}
		}
		f := named(t, d, input.Plot{}, "additions")
		if f.panels[0].x.symbol != want || bytes.Contains(append(rendered(t, f, "svg"), drawn(t, d, "svg")...), []byte("NaN")) {
			t.Errorf("%d values: got %+v", count, f.panels[0].x)
		}
	}
	if f := (view{d: crossed("electrons", 2, 4), along: "electrons"}).additions(); f != nil {
		t.Errorf("got %v without consecutive N", f)
	}
}

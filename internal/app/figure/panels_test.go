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
	curves := join([]column{{-1, inField}, {0, []report.Level{odd(2, -1, 1), odd(3, 1, -1)}}, {1, inField}})
	if len(curves) != 2 || fmt.Sprint(curves[0].points, curves[1].points) != "[{-1 1} {0 2} {1 1}] [{-1 4} {0 3} {1 4}]" || curves[1].Symmetry != inField[0].Symmetry {
		t.Errorf("got %v", curves)
	}
}

func TestAxesCarryUnits(t *testing.T) {
	for name, want := range map[string]string{
		"field_T":         "*B* / T, magnetic field",
		"tilt":            "*F* / (*ħω*_{0}/*l*_{0}), tilt",
		"tilt_meV_per_nm": "*F* / (meV/nm), tilt",
		"accuracy":        "accuracy / meV",
	} {
		key, _ := input.Sweepable(name)
		if got := keyLabel(&report.Document{EnergyUnit: report.MeV}, key); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestBasisErrorsAreBands(t *testing.T) {
	const paleBlue = "#C0DCEC"
	for _, d := range []*report.Document{crossing("gamma", 1), crossing("gamma", 1, 2)} {
		if bytes.Contains(drawn(t, d, "svg"), []byte(paleBlue)) {
			t.Error("a band without an error")
		}
		d.Points[0].Levels[0].BasisError, d.Points[0].Levels[1].BasisError = 0.25, 0.5
		if n := bytes.Count(drawn(t, d, "svg"), []byte(paleBlue)); n != 2 {
			t.Errorf("%d blue bands, with the legend's", n)
		}
		if gaps := plotted(d.Points[0], Excitation); gaps[0].BasisError != 0 || gaps[1].BasisError != 0.75 {
			t.Errorf("got %v", gaps)
		}
	}
}

func TestConvergenceShowsTheWorstPoint(t *testing.T) {
	d := crossing("gamma", 1, 2, 3)
	if Convergence(d) != nil {
		t.Error("a plot without a grown cut")
	}
	for i, bound := range []float64{0.1, 0.5, 0.2} {
		p := &d.Points[i]
		p.Levels[0].BasisError = bound
		first := p.Levels[0]
		first.Energy, first.BasisError = first.Energy+1, 0
		p.Convergence = []report.Step{{Excitations: 2, Levels: []report.Level{first}}, {Excitations: 4, Levels: p.Levels}}
	}
	if f := Convergence(d); !slices.Contains(f.title, "*γ* = 2") || bytes.Contains(rendered(t, f, "svg"), []byte("NaN")) {
		t.Errorf("the title is %q", f.title)
	}
	if got := join(stepColumns(d.Points[1], true)); fmt.Sprint(got[0].points, got[0].errors, got[1].points) != "[{2 1} {4 0}] [0 0.5] [{4 0}]" {
		t.Errorf("got %v", got)
	}
}

func TestAdditionsChooseTheirAxis(t *testing.T) {
	for count, want := range map[int]string{mostSeries: "*N*, number of electrons", mostSeries + 1: "*γ* = *a*_{*y*} / *a*_{*x*}"} {
		d := &report.Document{Swept: []string{"electrons", "gamma"}}
		for gamma := range count {
			for _, point := range crossing("electrons", 1, 2, 3).Points {
				point.Parameters["gamma"] = float64(1 + gamma)
				d.Points = append(d.Points, point)
			}
		}
		f, err := Additions(d)
		if err != nil || f.panels[1].X.Label.Text != want || bytes.Contains(append(rendered(t, f, "svg"), drawn(t, d, "svg")...), []byte("NaN")) {
			t.Errorf("%d values: got %+v, %v", count, f, err)
		}
	}
	if f, err := Additions(crossing("electrons", 2, 4)); f != nil || err != nil {
		t.Errorf("got %v, %v without consecutive N", f, err)
	}
}

package study

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

// A valley phase q x couples the upper valley to a quantum along x in the lower. With q l0 ≪ 1 that
// is at ħω = Δ, and leaves the gap Δ q l0/√2, with l0² = 401.04 nm² meV/ħω in Si.
func TestAnAnticrossingIsInMeVAndIsKept(t *testing.T) {
	const text = "[dot]\nelectrons = 1\nmaterial = 'Si'\nhbar_omega_y_meV = 3\nvalley_splitting_meV = 1\nvalley_phase = '1e-4*x'\n" +
		"[basis]\nexcitations = 4\n[states]\nlevels = 3\n[sweep]\nhbar_omega_x_meV = [1.3, 1.1, 0.8, 0.6]"
	dir := t.TempDir()
	s := finish(t, opened(t, dir, text), 0, 1, 2, 3)
	s.Survey()
	if got := s.Document.Anticrossings; len(got) != 1 || got[0].Error != report.NotLocated || s.Document.Status(nil).Unrefined != 1 {
		t.Fatalf("got %+v", got)
	}
	must(t, s.Locate(t.Context()))
	a, want := s.Document.Anticrossings[0], 1e-4*math.Sqrt(401.04/2)
	if !a.Confirmed || !a.Resolved || math.Abs(a.Gap/want-1) > 1e-3 || math.Abs(*a.Value-1) > 1e-4 || a.Levels != [2]int{1, 2} || a.Unit != "meV" || a.Sector.Spin != 0.5 {
		t.Errorf("got %+v at %g, want a gap of %g", a, *a.Value, want)
	}
	var table strings.Builder
	if must(t, s.Document.WriteTable(&table)); !strings.Contains(table.String(), "with a gap of 0.001416") {
		t.Errorf("got\n%s", &table)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	again := opened(t, dir, text)
	if err := again.Locate(stopped); err != nil || !reflect.DeepEqual(again.Document.Anticrossings, s.Document.Anticrossings) {
		t.Errorf("read back %+v, %v", again.Document.Anticrossings, err)
	}
}

func TestATrueCrossingGetsNoGap(t *testing.T) {
	const text = "dot = { electrons = 1, lambda = 0, gamma = 0.8, rashba = 0.1 }\nbasis.excitations = 4\nstates.levels = 2\nsweep.zeeman = [-0.2, -0.05, 0.1]"
	dir := t.TempDir()
	finish(t, opened(t, dir, text), 0, 1, 2)
	s := finish(t, opened(t, dir, text)) // levels of mixed spin are read back
	must(t, s.Locate(t.Context()))
	if a := s.Document.Anticrossings[0]; a.Resolved || a.Gap != 0 || !(a.GapBelow > 0 && a.GapBelow < 1e-8) || math.Abs(*a.Value) > a.Uncertainty || a.Sector != nil {
		t.Errorf("got %+v", a)
	}
}

// A parabola that is far from the trap's centre has the transition of the trap itself. A
// parameter that scales it by s² is the same as the field ωc/s with the repulsion λ/√s.
func TestATransitionAlongAParameterKeepsFittedOrbitals(t *testing.T) {
	const common = "electrons = 2\nomega_c = 1.2\nlambda = 2\n"
	s := finish(t, opened(t, t.TempDir(), "[dot]\n"+common+"potential = 's^2*((x - 6)^2 + (y + 3)^2)/2'\n"+
		"[basis]\naccuracy = 0.05\n[states]\nlevels = 1\n[sweep]\ns = [0.8, 1.6]"), 0, 1)
	must(t, s.Locate(t.Context()))
	if len(s.Document.Transitions) != 1 || s.Document.Transitions[0].Value == nil {
		t.Fatalf("got %+v", s.Document.Transitions)
	}
	found := s.Document.Transitions[0]
	scale := *found.Value
	trap := finish(t, opened(t, t.TempDir(), fmt.Sprintf("dot = { electrons = 2, omega_c = %g, lambda = %g }\nbasis.accuracy = 1e-3\nstates.levels = 2", 1.2/scale, 2/math.Sqrt(scale))), 0)
	if levels := trap.Document.Points[0].Levels; !found.Confirmed || levels[1].Gap > 2e-3 || math.Abs(*found.Energy-scale*levels[0].Energy) > 5e-3 {
		t.Errorf("got %+v at %g, where the trap has %+v", found, scale, levels)
	}
}

package input

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestAngularMomenta(t *testing.T) {
	for line, want := range map[string][]int{"0": {0}, "[2, -3.0, 2]": {-3, 2}, "'ALL'": nil} {
		s := mustRead(t, least+"[states]\nangular_momentum = "+line).Problems[0].States
		if !slices.Equal(s.AngularMomenta, want) || s.AllAngularMomenta != (want == nil) {
			t.Errorf("%s: got %+v", line, s)
		}
	}
	if s := mustRead(t, least+"[states]\nangular_momentum = 'all'\n[sweep]\nangular_momentum = [0]").Problems[0].States; s.AllAngularMomenta || len(s.AngularMomenta) != 1 {
		t.Errorf("got %+v", s)
	}
	for _, table := range []string{"states", "sweep"} {
		for _, bad := range []string{"[]", "0.5", "[1, 'all']", "[[1]]", "'some'", "true", "[1e99]", "{ from = 0, to = 1, points = 3 }"} {
			if _, err := Read(strings.NewReader(least + "[" + table + "]\nangular_momentum = " + bad)); err == nil || !strings.HasPrefix(err.Error(), table+".angular_momentum") {
				t.Errorf("%s: got %v", bad, err)
			}
		}
	}
}

func TestOnlyTheGapFloorIsAnEnergy(t *testing.T) {
	job := mustRead(t, "dot = { electrons = 2, material = 'GaAs', hbar_omega_meV = 4 }\nbasis = { gap_accuracy = 0.1, gap_floor = 1e-6 }")
	if b := job.Problems[0].Basis; b.GapAccuracy != 0.1 || math.Abs(b.GapFloor/2.5e-7-1) > 1e-12 || b.Effort != 0 || job.GapFloor != 1e-6 {
		t.Errorf("got %+v", b)
	}
}

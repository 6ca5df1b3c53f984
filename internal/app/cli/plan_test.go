package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestPlanDrawsThePotentialAndARunMayFollow(t *testing.T) {
	const text = "dot = { electrons = 1, lambda = 0, potential = '((x - 2)^2 + (y - 1)^2)/2', window = [-4, 8, -5, 7] }\nbasis = { excitations = 2, scale = 'auto' }\nobserve = { levels = 1, points = 21 }"
	dir := filepath.Join(t.TempDir(), "results")
	if plan := succeed(t, text, "plan", "-", "--out", dir); !strings.Contains(plan, "fitted at (2, 1) l0") {
		t.Errorf("got\n%s", plan)
	}
	succeed(t, text, "run", "-", "--out", dir)
	for _, name := range []string{"potential.png", "maps/level=0_potential.png"} {
		if missing(filepath.Join(dir, name)) {
			t.Errorf("no %s", name)
		}
	}
}

func TestPlanDrawsAPotentialThatItRefuses(t *testing.T) {
	for _, potential := range []string{"x", "sqrt(x)"} {
		dir := t.TempDir()
		status := invoke(t.Context(), "dot = { electrons = 1, lambda = 0, window = [-4, 4, -2, 2], potential = '"+potential+"' }", "plan", "-", "--out", dir).status
		if lost := missing(filepath.Join(dir, "potential.png")); status != 2 || lost {
			t.Errorf("%s: status %d, and no picture is %t", potential, status, lost)
		}
	}
}

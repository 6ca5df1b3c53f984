package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

// By Kohn's theorem a level lies exactly ħω above the ground level, whatever the repulsion.
func TestAccuracyInMeV(t *testing.T) {
	const text = "dot = { electrons = 2, material = 'GaAs' }\nbasis.accuracy = 0.02\nstates = { levels = 2, spin = 0 }\nsweep.hbar_omega_meV = [10, 20]"
	dir := t.TempDir()
	for _, p := range runJSON(t, text, "--out", dir).Points {
		ground, kohn, last := p.Levels[0], p.Levels[1], p.Convergence[len(p.Convergence)-1]
		if ground.BasisError <= 0 || p.LargestError() > 0.02 || math.Abs(p.Gap(kohn)-p.Parameters["hbar_omega_meV"]) > ground.BasisError+kohn.BasisError ||
			last.Excitations != *p.Basis.Excitations || last.Levels[0].Energy != ground.Energy {
			t.Errorf("got %+v", p)
		}
	}
	if missing(filepath.Join(dir, "convergence.png")) {
		t.Error("no plot of the convergence")
	}
	if table := succeed(t, text, "plan", "-"); !strings.Contains(table, "will grow") {
		t.Errorf("got\n%s", table)
	}
	if o := invoke(t.Context(), small+"accuracy = 0.1", "run", "-"); o.status != statusRefused || !strings.Contains(o.stderr, "basis.shells") {
		t.Errorf("got %+v", o)
	}
}

func TestMissedAccuracyStillReports(t *testing.T) {
	const text = "dot = { electrons = 4, lambda = 2 }\nbasis = { accuracy = 1e-7, interaction = 'bare' }\nstates = { levels = 1, spin = 0, parity_x = 1, parity_y = 1 }"
	plan := decoded[report.Plan](t, succeed(t, text, "plan", "-", "--format", "json", "--threads", "1"))
	o := invoke(t.Context(), text, "run", "-", "--format", "json", "--threads", "1", "--memory", fmt.Sprintf("%.0f", plan.Memory+(4<<20)))
	if o.status != statusFailed || !strings.Contains(o.stderr, "accuracy was not reached") {
		t.Fatalf("got %+v", o)
	}
	if p := decoded[report.Document](t, o.stdout).Points[0]; p.Error == "" || p.LargestError() <= 1e-7 {
		t.Errorf("got %+v", p)
	}
}

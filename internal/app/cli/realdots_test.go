package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

func runJSON(t *testing.T, text string, args ...string) report.Document {
	t.Helper()
	return decoded[report.Document](t, succeed(t, text, append([]string{"run", "-", "--format", "json"}, args...)...))
}

// The twin is worked out from the effective Bohr radius and hartree, not as package dot does it.
func TestLaboratoryInputAgainstItsTwin(t *testing.T) {
	const (
		mass, permittivity, g = 0.067, 12.9, -0.44
		hartree, bohr         = 27211.386245981 * mass / (permittivity * permittivity), 0.0529177210544 * permittivity / mass
		magneton              = 5.7883817982e-2 // meV/T
		rest                  = "[basis]\nexcitations = 4\ninteraction = 'effective'\n[solver]\ntolerance = 1e-9\n"
		device                = "[dot]\nelectrons = 3\nmaterial = 'GaAs'\nfield_T = 1.5\nthickness_nm = 4\nbarrier_height_meV = 2\nbarrier_width_nm = 9\ntilt_meV_per_nm = 0.02\n"
	)
	compare := func(lab report.Point, quantum float64) {
		t.Helper()
		lambda := math.Sqrt(hartree / quantum)
		length := bohr * lambda
		twin := runJSON(t, fmt.Sprintf("[dot]\nelectrons = 3\ngamma = 0.8\nlambda = %v\nomega_c = %v\nzeeman = %v\nthickness = %v\nbarrier_height = %v\nbarrier_width = %v\ntilt = %v\n",
			lambda, 2*magneton*1.5/(mass*quantum), g*magneton*1.5/quantum, 4/length, 2/quantum, 9/length, 0.02*length/quantum)+rest).Points[0]
		for i, level := range twin.Levels {
			if math.Abs(lab.Levels[i].Energy-quantum*level.Energy) > 1e-6 || lab.Levels[i].Symmetry != level.Symmetry {
				t.Errorf("%v: got %+v, want %v times %+v", lab.Parameters, lab.Levels[i], quantum, level)
			}
		}
	}
	swept := runJSON(t, device+"gamma = 0.8\n"+rest+"[sweep]\nhbar_omega_meV = [5, 3]")
	compare(swept.Points[0], 5)
	compare(swept.Points[1], 3)
	for _, hold := range []string{"mean", "x", "y"} {
		compare(runJSON(t, device+"hbar_omega_x_meV = 4\nhbar_omega_y_meV = 6.25\nhold = '"+hold+"'\n"+rest).Points[0], 5)
	}
	if p := swept.Points[0].Parameters; swept.EnergyUnit != "meV" || math.Abs(p["a_x_nm"]*math.Sqrt(0.8)-bohr*p["lambda"]) > 1e-6 {
		t.Errorf("got %v in %s", p, swept.EnergyUnit)
	}
}

func TestUnconservedLabelsAreLeftOut(t *testing.T) {
	for terms, want := range map[string]string{"omega_c = 1": " S  parity\n", "tilt = 1": " S  parity_y\n", "omega_c = 1\ntilt = 1": " S\n"} {
		text := strings.Replace(small, "[basis]", terms+"\n[basis]", 1)
		if table := succeed(t, text, "run", "-"); !strings.Contains(table, want) {
			t.Errorf("%s: got\n%s", terms, table)
		}
		if o := invoke(t.Context(), text+"[states]\nparity_x = 1", "run", "-"); o.status != statusRefused || !strings.Contains(o.stderr, "not conserved") {
			t.Errorf("%s: got %+v", terms, o)
		}
	}
}

// Without repulsion μ(N) is the orbital that the N-th electron enters.
func TestAdditionsOfFreeElectrons(t *testing.T) {
	dir := t.TempDir()
	d := runJSON(t, "dot.lambda = 0\nbasis.excitations = 1\nsweep.electrons = { from = 1, to = 7, points = 7 }", "--out", dir)
	for i, a := range d.Additions() {
		if want := []float64{1, 1, 2, 2, 2, 2, 3}[i]; math.Abs(*a.Potential-want) > 1e-6 || a.SpinUncertain != (i == 3) {
			t.Errorf("N = %d: μ = %v in %+v", i+1, *a.Potential, a)
		}
	}
	plot := filepath.Join(dir, "additions.svg")
	if len(d.Additions()) != 7 || missing(plot) {
		t.Error("additions are missing")
	}
	if runJSON(t, small, "--out", dir, "--force"); !missing(plot) {
		t.Error("the plot of the earlier run is still there")
	}
}

package input

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	trapless = "[dot]\nelectrons = 2\nmaterial = 'gaas'\n"
	gaas     = trapless + "hbar_omega_meV = 4\n"
	paired   = trapless + "hbar_omega_x_meV = 4\nhbar_omega_y_meV = 5\n"
)

func TestUnitRefusalsNameBothKeys(t *testing.T) {
	for text, pattern := range map[string]string{
		gaas + "lambda = 2":                           "dot.lambda: *dot.material*lambda = 0 under [dot]",
		gaas + "lambda = 0\n[sweep]\nlambda = [0, 1]": "sweep.lambda: *permittivity",
		gaas + "omega_c = 1\n[sweep]\nfield_T = [1]":  "dot.omega_c: sweep.field_T sets the same",
		gaas + "[sweep]\ntilt = [1]":                  "sweep.tilt: *dot.material",
		gaas + "thickness = 10":                       "dot.thickness: *thickness_nm",
		gaas + "field_T = 1 T":                        "has a unit",
		least + "field_T = 1":                         "dot.lambda: *dot.field_T",
		least + "g_factor = 2":                        "dot.lambda: *dot.g_factor",
		gaas + "hbar_omega_y_meV = 4":                 "dot.hbar_omega_meV: *dot.hbar_omega_y_meV",
		paired + "gamma = 1":                          "dot.gamma: *dot.hbar_omega_x_meV",
		paired + "[sweep]\ngamma = [1]":               "sweep.gamma: *dot.hbar_omega_x_meV",
		trapless + "hbar_omega_x_meV = 4":             "dot.hbar_omega_y_meV: missing beside dot.hbar_omega_x_meV",
		trapless:                                      "dot.hbar_omega_meV: missing",
		"dot = { electrons = 2, hbar_omega_meV = 3 }": "dot.effective_mass: missing*GaAs",
		strings.Replace(gaas, "gaas", "GaAz", 1):      `did you mean "GaAs"?`,
		gaas + "gamma = 0":                            "dot.gamma: 0 is out of range",
		gaas + "[sweep]\nfield_T = [0, 1000]":         "field_T: 1000 is out of range",
		gaas + "[sweep]\nhbar_omega_meV = [1, 0]":     "sweep.hbar_omega_meV: 0 is not above zero",
	} {
		checkRefusal(t, text, pattern)
	}
}

func TestValuesOverrideThePreset(t *testing.T) {
	preset := mustRead(t, "dot = { g_factor = 0, permittivity = 12.4, electrons = 2, hbar_omega_meV = 4, field_T = 1, material = 'GAAS' }")
	typed := mustRead(t, "dot = { effective_mass = 0.067, permittivity = 12.4, electrons = 2, hbar_omega_meV = 4, field_T = 1 }")
	if preset.Material != "GaAs" || !reflect.DeepEqual(preset.Problems, typed.Problems) || !reflect.DeepEqual(preset.Parameters, typed.Parameters) {
		t.Errorf("got %+v and %+v", preset, typed)
	}
}

func TestAccuracyIsInEachPointsUnit(t *testing.T) {
	job := mustRead(t, trapless+"[basis]\naccuracy = 0.5\n[sweep]\nhbar_omega_meV = [2, 4]")
	if a, b := job.Problems[0].Basis.Accuracy, job.Problems[1].Basis.Accuracy; a != 0.25 || b != 0.125 || job.Accuracy != 0.5 {
		t.Errorf("got %v and %v for %v", a, b, job.Accuracy)
	}
}

func TestWeightKeepsToOneAxis(t *testing.T) {
	for text, want := range map[string][2]int{
		least + "[basis]\nweight = 3":                                          {1, 3},
		least + "gamma = 2\n[basis]\nweight = 3":                               {3, 1},
		least + "[basis]\nweight = 3\n[sweep]\ngamma = [1.25, 0.8]":            {1, 3},
		least + "[basis]\nweight = 3\n[sweep]\ngamma = [0.9, 1.5]":             {3, 1},
		least + "gamma = 0.3\n[basis]\nweight = 1\naccuracy = 0.1":             {1, 1},
		paired + "[basis]\nweight = 2\n[sweep]\nhbar_omega_x_meV = [4, 9, 16]": {2, 1},
	} {
		for _, p := range mustRead(t, text).Problems {
			if got := [2]int{p.Basis.WeightX, p.Basis.WeightY}; got != want {
				t.Errorf("%q: got %v", text, got)
			}
		}
	}
	problems := mustRead(t, least+"[basis]\nweight = 'Auto'\nscale = 'auto'\ninteraction = 'effective'\n[sweep]\ngamma = [0.2, 0.3]").Problems
	if b := problems[0].Basis; b != problems[1].Basis || b.AutoWeight || b.WeightY < 2 || !b.AutoScale || b.Interaction != spectrum.InteractionEffective {
		t.Errorf("got %+v", problems)
	}
}

func TestManualListsEveryPreset(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/real-dots.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range dot.Presets() {
		m, _ := dot.Preset(name)
		if row := fmt.Sprintf("| `%q` | %g | %g | %g |", name, m.EffectiveMass, m.Permittivity, m.GFactor); !strings.Contains(string(manual), row) {
			t.Errorf("the manual lacks %s", row)
		}
	}
}

func TestLambdaZeroTurnsTheRepulsionOff(t *testing.T) {
	const sweep = "[sweep]\nfield_T = [0, 1]"
	free, full := mustRead(t, gaas+"lambda = 0\n"+sweep), mustRead(t, gaas+sweep)
	want := full.Problems[1]
	want.Dot.Lambda = 0
	between, _, err := free.At(0, "field_T", 1)
	if err != nil || !reflect.DeepEqual(free.Problems[1], want) || !reflect.DeepEqual(between, want) || full.Problems[1].Dot.Lambda == 0 {
		t.Errorf("got %+v and %+v, %v", free.Problems[1], between, err)
	}
	if got := free.Differs(full.Source); got != "differs in dot.lambda" {
		t.Errorf("one folder would take both: %q", got)
	}
}

package cli

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

const bohrMagneton = 0.057883817982 // meV/T

// One electron's two lowest states lie μB |g·B| apart.
func TestFieldInAnyDirection(t *testing.T) {
	const one = "basis.excitations = 0\nstates = { levels = 2, components = true }\n[dot]\nelectrons = 1\nmaterial = 'Si'\nhbar_omega_meV = 3\n"
	for text, want := range map[string]float64{
		"g_factor = 3\nfield_x_T = 2": 6,
		"g_factor_y = 5\nfield_T = 2\nfield_polar_deg = 90\nfield_azimuth_deg = 90":         10,
		"g_factor_x = 0\nfield_T = 2\n[sweep]\nfield_polar_deg = [60]":                      2,
		"g_factor_x = '2 * a'\nfield_x_T = 'a + 1'\n[parameters]\na = 3":                    24,
		"g_factor = 'a'\nfield_T = 1\n[sweep]\na = [7]":                                     7,
		"g_factor_x = 'a'\nfield_x_T = 1\n[parameters]\na = 9\n[sweep]\ng_factor_x = [1.5]": 1.5,
	} {
		if point := solved(t, one+text).Points[0]; math.Abs(point.Levels[1].Gap/bohrMagneton-want) > 1e-6 {
			t.Errorf("%s: got %+v", text, point.Levels)
		}
	}
}

func TestAnyValleyKeyGivesTwoValleys(t *testing.T) {
	const one, lab = "basis.excitations = 2\nstates.levels = 2\n[dot]\nelectrons = 1\n", "material = 'Si'\nhbar_omega_meV = 3\n"
	for text, want := range map[string]float64{
		"lambda = 1":                                            1,
		"lambda = 1\nvalley_splitting = 0":                      0,
		"lambda = 1\n[sweep]\nvalley_phase = [0]":               0,
		"lambda = 1\nvalley_splitting = '1/4'":                  0.25,
		lab + "valley_phase = 0":                                0,
		lab + "[sweep]\nvalley_splitting_meV = [0]":             0,
		lab + "valley_splitting_meV = 1e-4\nvalley_phase = 'y'": 0, // it averages out
	} {
		if point := solved(t, one+text).Points[0]; math.Abs(point.Levels[1].Gap-want) > 5e-5 {
			t.Errorf("%s: got %+v", text, point.Levels)
		}
	}
}

// Turning the crystal by a right angle turns the sign of the Dresselhaus term.
func TestCrystalAngleInLaboratoryUnits(t *testing.T) {
	ground := func(keys string) float64 {
		const text = "basis.excitations = 4\n[dot]\nelectrons = 1\nmaterial = 'InAs'\nhbar_omega_meV = 3\ngamma = 0.7\nfield_x_T = 2\nrashba_meV_nm = 10\n"
		return solved(t, text+keys).Points[0].Levels[0].Energy
	}
	plain, turned := ground("dresselhaus_meV_nm = 5\ncrystal_angle_deg = 45"), ground("dresselhaus_meV_nm = 5\ncrystal_angle_deg = 135")
	if reversed := ground("dresselhaus_meV_nm = -5\ncrystal_angle_deg = 45"); math.Abs(turned-reversed) > 1e-9 || math.Abs(turned-plain) < 1e-3 {
		t.Errorf("got %v, %v and %v", plain, turned, reversed)
	}
}

// The shard with no spin–orbit term must list the triplet's three states too, and the folder must take them back.
func TestOnePointThatBreaksTheSpin(t *testing.T) {
	const text = "dot = { electrons = 2, lambda = 1, gamma = 0.8 }\nbasis.excitations = 2\nstates.levels = 4\nsweep.rashba = [0, 0.1]"
	out := filepath.Join(t.TempDir(), "results")
	levels := decoded[report.Document](t, succeed(t, text, "run", "-", "--out", out, "--shard", "1/2", "--format", "json")).Points[0].Levels
	if len(levels) != 4 || levels[1].Gap < 0.1 || levels[3].Gap-levels[1].Gap > 1e-9 {
		t.Errorf("got %+v", levels)
	}
	o := invoke(t.Context(), text, "run", "-", "--out", out, "--format", "json")
	if o.status != statusDone || !strings.Contains(o.stderr, "holds 1 of") || o.stdout != contents(t, out, "results.json") {
		t.Errorf("got %+v", o)
	}
	odd := strings.Replace(text, "electrons = 2", "electrons = 3, valley_splitting = 0.1", 1) + "\nobserve = { levels = 1, maps = false }"
	out = filepath.Join(t.TempDir(), "odd")
	for _, want := range []string{"", "holds 1 of"} {
		if o := invoke(t.Context(), odd, "run", "-", "--out", out, "--shard", "2/2"); o.status != statusDone || !strings.Contains(o.stderr, want) {
			t.Errorf("got %+v", o)
		}
	}
}

func TestBadQubits(t *testing.T) {
	const bare, lab = "[dot]\nelectrons = 2\nlambda = 1\n", "[dot]\nelectrons = 2\nmaterial = 'Si'\nhbar_omega_meV = 3\n"
	const large = "basis.excitations = 40\n[dot]\nelectrons = 8\nlambda = 1\n"
	for _, c := range [][3]string{ // the input, the key with the cause, and the mend
		{large + "valley_splitting = 0.1", "memory", "excitations"},
		{large + "rashba = 0.1", "memory", "excitations"},
		{bare + "rashba = 0.1\n[states]\nspin = 0", "states.spin: the total spin is not conserved", "leave it out"},
		{bare + "[states]\nspin = 0\n[sweep]\nrashba = [0, 0.1]", "states.spin: the total spin is not conserved", "leave it out"},
		{bare + "rashba = 0.1\n[states]\nparity_x = 1", "states.parity_x: ", "Rashba"},
		{bare + "rashba = 'x'", `dot.rashba: "x" is not a number`, "give"},
		{bare + "rashba = 11", "dot.rashba: 11 is out of range", "-10 to 10"},
		{bare + "zeeman_x = 'slop * x'\n[parameters]\nslope = 1", "dot.zeeman_x: ", "slope"},
		{bare + "zeeman_x = 'log(x)'", "dot.zeeman_x: it is not finite at (", ""},
		{bare + "valley_phase = '1 +'", "dot.valley_phase: ", ""},
		{bare + "valley_splitting = 'sqrt(x)'", "dot.valley_splitting: it is not finite at (", ""},
		{bare + "field_polar_deg = 90", "dot.lambda: this key is dimensionless", "laboratory units"},
		{lab + "rashba = 0.1", "dot.rashba: this key is dimensionless", "rashba_meV_nm"},
		{lab + "valley_splitting_meV = 'sqrt(x)'", "dot.valley_splitting_meV: it is not finite at (", "nm"},
		{lab + "field_x_T = 1\ng_factor_x = 'sqrt(x)'", "dot.g_factor_x: it is not finite at (", "nm"},
		{lab + "field_T = 'x'", `dot.field_T: "x" is not a number`, "perpendicular"},
		{lab + "[sweep]\nfield_polar_deg = [0, 400]", "sweep.field_polar_deg: 400 is out of range", "360"},
		{lab + "[sweep]\ncrystal_angle_deg = [400]", "sweep.crystal_angle_deg: 400 is out of range", "360"},
		{lab + "[sweep]\nvalley_phase = ['x']", `sweep.valley_phase: "x" is not a number`, "parameter"},
	} {
		t.Run(c[1], func(t *testing.T) { refused(t, invoke(t.Context(), c[0], "run", "-"), c[1:]...) })
	}
}

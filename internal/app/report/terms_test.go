package report

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/spectrum"
)

func unsolved(t *testing.T, text string) (*Document, *input.Job) {
	t.Helper()
	job, err := input.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return New(job, "v0"), job
}

func solved(t *testing.T, text string) *Document {
	t.Helper()
	d, job := unsolved(t, text)
	for i, problem := range job.Problems {
		result, err := spectrum.Solve(t.Context(), problem, spectrum.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		d.Record(i, result, nil)
	}
	return d
}

func checkLacks(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q in\n%s", part, text)
		}
	}
}

// firstRow is that of the CSV, by its columns' names, which must differ.
func firstRow(t *testing.T, d *Document) map[string]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(written(t, d.WriteCSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cells := map[string]string{}
	for i, name := range rows[0] {
		cells[name] = rows[1][i]
	}
	if len(cells) < len(rows[0]) {
		t.Errorf("a name is repeated in %q", rows[0])
	}
	return cells
}

func TestMixedSpinsHaveNoLabel(t *testing.T) {
	d := solved(t, "dot = { lambda = 1, gamma = 0.8, rashba = 0.1, zeeman = 0.05 }\nbasis.excitations = 2\nstates.levels = 2\nsweep.electrons = [1, 2, 3]")
	text := written(t, d.WriteJSON)
	checkLacks(t, text, `"spin":`, "ground_spin", "parity")
	checkContains(t, text, `"spin_squared": 0.7`, `"spin_z": -0.49`, `"addition_energy"`)
	checkContains(t, written(t, d.WriteTable), "S²      S_z\n", "0.7500  -0.49", "electrons  chemical_potential")
	if row := firstRow(t, d); row["spin"]+row["ground_spin"] != "" || row["spin_squared"] == "" || row["spin_z"] == "" {
		t.Errorf("got %v", row)
	}
	var back Document
	if err := json.Unmarshal([]byte(text), &back); err != nil || !reflect.DeepEqual(back.Points, d.Points) {
		t.Errorf("read back %+v, %v", back.Points, err)
	}
}

// A moved parabola with ħω = 3 and 6 meV, for which ħ²/m = 1137.3 meV nm².
func TestAPotentialIsShownInItsOwnUnits(t *testing.T) {
	const formula = "-level + (9*(x - 20)^2 + 36*(y + 10)^2)/2/1137.3"
	d := solved(t, "[dot]\nelectrons = 1\nmaterial = 'GaAs'\nwindow_nm = [-100, 140, -90, 70]\npotential = '"+formula+"'\n"+
		"[parameters]\nlevel = 2\n[basis]\nexcitations = 4\n[observe]\nlevels = 1")
	point := d.Points[0]
	f, well := point.Basis.Frame, point.Levels[0].Observables.Wells[0]
	for i, miss := range []float64{f.X - 20, f.Y + 10, f.QuantumX - 3, f.QuantumY - 6, well.X - 20, well.Y + 10, well.Potential + 2, well.Electrons - 1} {
		if math.Abs(miss) > 0.01 {
			t.Errorf("number %d of %+v and %+v is off by %g", i, f, well, miss)
		}
	}
	table := written(t, d.WriteTable)
	checkContains(t, table, `potential = "`+formula+`"`, "within x = -100 to 140, y = -90 to 70", "fitted at (20, -10) nm", "level = 2")
	checkLacks(t, table, "gamma", "lambda", "hold", "hbar_omega0")
	row := firstRow(t, d)
	if _, has := row["lambda"]; has || row["parameters.level"] != "2" || row["level"] != "0" || row["potential_formula"] != `"`+formula+`"` || row["well_0_electrons"] == "" {
		t.Errorf("got %v", row)
	}
}

// With a vanishing coupling the g factor is the material's, in any direction. It skips the valley partner below.
func TestEffectiveGFactor(t *testing.T) {
	d := solved(t, "[dot]\nelectrons = 1\nmaterial = 'Si'\nhbar_omega_meV = 3\nrashba_meV_nm = 1e-6\nvalley_splitting_meV = 0.05\n"+
		"field_T = 1\nfield_polar_deg = 60\nfield_azimuth_deg = 30\nfield_x_T = 0.5\n[basis]\nexcitations = 4\n[states]\nlevels = 4")
	if point := d.Points[0]; math.Abs(point.GFactor.Value-2) > 1e-7 || math.Abs(point.Levels[1].UpperValley.Value-1) > 1e-6 {
		t.Errorf("got %+v", point)
	}
	checkContains(t, written(t, d.WriteTable), "upper_valley  g_effective", "2.00000\n")
	checkLacks(t, strings.Join(d.Warnings(), "\n"), "valley")
}

// A gradient b x σx/2 gives the spin flip the dipole (b/2)/(1 − zeeman²) in first order.
func TestDipoleOfASpinFlip(t *testing.T) {
	d := solved(t, "dot = { electrons = 1, lambda = 0, zeeman = 0.3, zeeman_x = '0.002*x' }\nbasis.excitations = 4\nstates.levels = 2\nobserve.levels = 2")
	if o, want := d.Points[0].Levels[1].Observables, 0.001/(1-0.09); math.Abs(o.DipoleX.Value/want-1) > 1e-4 || o.DipoleY.Value > 1e-9 {
		t.Errorf("got %+v, want %g", o, want)
	}
	checkContains(t, written(t, d.WriteTable), "7.25e-07", "1.10e-03")
}

func TestWarningsOfPotentialsAndMaterials(t *testing.T) {
	const (
		plain = "dot = { electrons = 3, lambda = 2 }\n"
		lab   = "[dot]\nelectrons = 3\nhbar_omega_meV = 4\n"
	)
	for _, c := range []struct {
		input string
		set   func(*spectrum.Result)
		words string
		warns bool
	}{
		{plain, func(r *spectrum.Result) { r.Outside = 0.02 }, "0.02 electrons lie beyond", true},
		{plain, func(r *spectrum.Result) { r.Outside = 1e-5 }, "leans", false},
		{plain, func(r *spectrum.Result) { r.Unbounded = true }, "no lower bound", true},
		{plain, func(r *spectrum.Result) { r.GridError = 1e-4 }, "too coarse", false},
		{plain, func(r *spectrum.Result) { r.GridError = 1e-2 }, "too coarse", true},
		{plain + "basis.accuracy = 1e-5", func(r *spectrum.Result) { r.GridError = 1e-4 }, "too coarse", true},
		{plain + "basis.gap_accuracy = 0.01", func(r *spectrum.Result) { r.GridError, r.GridGapError = 1, 0.01 }, "too coarse", false},
		{plain + "basis.gap_accuracy = 0.01", func(r *spectrum.Result) { r.GridGapError = 0.03 }, "too coarse", true},
		{lab + "material = 'GaAs'\n[basis]\naccuracy = 0.01", func(r *spectrum.Result) { r.GridError = 0.005 }, "a level by 2.0e-02 meV", true},
		{lab + "material = 'Si'", nil, "Give valley_splitting_meV", true},
		{lab + "material = 'Si'\nvalley_splitting_meV = 0", nil, "valleys", false},
		{lab + "material = 'Ge'", nil, "Give cubic_rashba_meV_nm3", true},
		{lab + "material = 'InAs'\n[sweep]\nrashba_meV_nm = [0, 5]", nil, "spin–orbit", false},
		{lab + "material = 'GaAs'\nfield_x_T = 1", nil, "it is 0.0255 meV above", true},
	} {
		d, _ := unsolved(t, c.input)
		result := madeUp(4)
		if c.set != nil {
			c.set(result)
		}
		d.Record(0, result, nil)
		if slices.ContainsFunc(d.Warnings(), func(w string) bool { return strings.Contains(w, c.words) }) != c.warns {
			t.Errorf("%s: %q in %q should be %t", c.input, c.words, d.Warnings(), c.warns)
		}
	}
}

package cli

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

const doubleDot = "[dot]\nelectrons = 2\nmaterial = 'GaAs'\nhbar_omega_x_meV = 2.5\nhbar_omega_y_meV = 5\nbarrier_width_nm = 15\n"

// csvColumns returns a CSV by the names of its columns, which must differ.
func csvColumns(t *testing.T, text string) map[string][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(succeed(t, text, "run", "-", "--format", "csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for i, name := range rows[0] {
			columns[name] = append(columns[name], row[i])
		}
	}
	if len(columns) != len(rows[0]) {
		t.Fatalf("a name stands twice in %v", rows[0])
	}
	return columns
}

// Two electrons without a field are always a singlet, whatever a poor cut makes of them.
func TestAForbiddenTransitionIsUnconfirmedEverywhere(t *testing.T) {
	const text = doubleDot + "[basis]\nshells = 10\n[states]\nlevels = 2\n[sweep]\nbarrier_height_meV = [16, 20]"
	dir := t.TempDir()
	o := invoke(t.Context(), text, "run", "-", "--out", dir, "--format", "csv")
	for name, said := range map[string]string{
		"stderr": o.stderr, "table": succeed(t, text, "run", "-", "--out", dir), "status": succeed(t, "", "status", dir), "json": contents(t, dir, "results.json"),
	} {
		if !strings.Contains(said, "meV. It is unconfirmed: a theorem forbids it") {
			t.Errorf("%s: got\n%s", name, said)
		}
	}
	found := decoded[report.Document](t, contents(t, dir, "results.json")).Transitions
	if o.status != statusDone || len(found) != 1 || found[0].Confirmed || found[0].Unit != "meV" || statusOf(t, dir).Unconfirmed != 1 {
		t.Errorf("got %d, %+v", o.status, found)
	}
}

func TestATinyGapIsReadable(t *testing.T) {
	for _, basis := range []string{"gap_accuracy = 0.03", "excitations = 30\nweight = 2"} {
		text := doubleDot + "barrier_height_meV = 24\n[states]\nlevels = 2\n[basis]\n" + basis
		d := runJSON(t, text)
		var table strings.Builder
		if err := d.WriteTable(&table); err != nil {
			t.Fatal(err)
		}
		level := d.Points[0].Levels[1]
		_, row, _ := strings.Cut(table.String(), "\n    1 ")
		if !slices.ContainsFunc(strings.Fields(row)[:3], func(cell string) bool {
			shown, _ := strconv.ParseFloat(cell, 64)
			return math.Abs(shown/level.Gap-1) < 0.01
		}) || level.Gap > 1e-5 || level.GapError.Value > 0.03*level.Gap {
			t.Errorf("%s: got %+v, shown as%s", basis, level, row)
		}
	}
}

// One electron has the levels (2n + |L| + 1) Ω + L ωc/2 + zeeman S_z, with Ω = √(1 + ωc²/4).
func TestLabelsGiveFockDarwinLevels(t *testing.T) {
	const free = "dot = { electrons = 1, lambda = 0, omega_c = 1.5, zeeman = 0.1 }\nstates.components = true\nstates.levels = 2\n"
	for _, rest := range []string{
		"basis.landau_levels = 1\nsweep.angular_momentum = [0, -2]", "basis.excitations = 4\nstates.angular_momentum = [1, 0]",
		"states.angular_momentum = 'all'", "observe.levels = 1\nbasis.shells = 4\nsweep.angular_momentum = [0, 2]",
	} {
		c := csvColumns(t, free+rest)
		number := func(name string, row int) float64 {
			x, err := strconv.ParseFloat(c[name][row], 64)
			if err != nil {
				t.Fatalf("%s: %s: %v", rest, name, err)
			}
			return x
		}
		for row := range c["energy"] {
			l := number("angular_momentum", row)
			if want := (math.Abs(l)+1)*1.25 + 0.75*l + 0.1*number("spin_z", row); math.Abs(number("energy", row)-want) > 1e-9 {
				t.Errorf("%s: row %d of %v is not at %v", rest, row, c, want)
			}
		}
		d := runJSON(t, free+rest)
		if lowest := d.Points[0].Levels[0]; !lowest.L.Known || lowest.L.Value != 0 || lowest.SpinZ.Value != -0.5 || d.DefaultCut != strings.Contains(rest, "all") {
			t.Errorf("%s: got %+v", rest, d)
		}
	}
}

// The sample was begun by the first release, with no cut in its input. It must never be written again.
func TestAFolderKeepsTheDefaultThatItWasBegunWith(t *testing.T) {
	const sample = "testdata/folder-small-default"
	text := contents(t, sample, "input.toml")
	for _, damaged := range []bool{false, true} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS(sample)); err != nil {
			t.Fatal(err)
		}
		o := invoke(t.Context(), "", "status", dir)
		if !strings.Contains(o.stdout, "2 done") || !strings.Contains(o.stdout, "not been checked") || !strings.Contains(o.stderr, "earlier release") {
			t.Errorf("got %+v", o)
		}
		if damaged && os.WriteFile(filepath.Join(dir, "anisodot.json"), nil, 0o666) != nil {
			t.Fatal("cannot damage the manifest")
		}
		longer := strings.Replace(text, "[0.5, 1.5]", "[0.5, 1.5, 1.6]", 1)
		succeed(t, longer, "run", "-", "--out", dir, "--shard", "3/3")
		d := runJSON(t, longer, "--out", dir)
		if !d.DefaultCut || !d.QuickCut || len(filesIn(filepath.Join(dir, "points"), "*")) != 3 || len(d.Transitions) != 1 || !d.Transitions[0].Confirmed {
			t.Errorf("got %+v", d)
		}
		for _, point := range d.Points {
			if level := point.Levels[1]; *point.Basis.Excitations != 12 || level.GapError.Known || level.Gap != point.Gap(level) {
				t.Errorf("got %+v", point)
			}
		}
		for _, path := range filesIn(filepath.Join(sample, "points"), "*") {
			if contents(t, dir, "points", filepath.Base(path)) != contents(t, path) {
				t.Errorf("%s was solved again", path)
			}
		}
	}
}

func TestShardsOfADefaultAgreeWithTheWhole(t *testing.T) {
	const text = "dot = { electrons = 2, lambda = 2 }\nstates.levels = 2\nsweep.gamma = [0.9, 0.6]"
	dir := t.TempDir()
	for _, shard := range []string{"1/2", "2/2"} {
		succeed(t, text, "run", "-", "--out", dir, "--shard", shard)
	}
	sameLevels(t, contents(t, dir, "results.json"), succeed(t, text, "run", "-", "--format", "json"))
	if d := runJSON(t, text, "--out", dir); !d.DefaultCut || d.QuickCut || d.Points[0].Levels[1].GapError.Value == 0 {
		t.Errorf("got %+v", d)
	}
}

func TestWarningsReachEveryFormat(t *testing.T) {
	const (
		hole = "dot = { electrons = 1, material = 'Ge', hbar_omega_meV = 2, field_T = 0.2 }\nbasis.excitations = 4\n"
		gaAs = "basis.excitations = 6\n[dot]\nmaterial = 'GaAs'\nhbar_omega_meV = 3\n"
	)
	for text, want := range map[string][]string{
		hole:                              {"it is 0.237 meV above", "spin–orbit"}, // 20.46 μB · 0.2 T
		hole + "states.components = true": {"spin–orbit"},
		strings.Replace(gaAs, "GaAs", "Si", 1) + "electrons = 1":        {"valleys"},
		gaAs + "electrons = 2\nthickness_nm = 20":                       {"ħωz = 2.84 meV"}, // ħ²/(m a²)
		gaAs + "electrons = 2\nthickness_nm = 4\nfield_T = 0.5":         nil,
		gaAs + "electrons = 1\nthickness_nm = 14\n[states]\nlevels = 3": nil,
		gaAs + "electrons = 3\nthickness_nm = 14\n[states]\nlevels = 3": {"second subband"}, // 5.8 meV, from the second shell
		"dot = { electrons = 4, lambda = 0 }\nbasis.accuracy = 0.1":     {"spin is uncertain"},
	} {
		o := invoke(t.Context(), text, "run", "-", "--format", "json")
		listed := decoded[struct{ Warnings []string }](t, o.stdout).Warnings
		if !slices.EqualFunc(listed, want, strings.Contains) {
			t.Errorf("%s: got %q", text, listed)
		}
		for _, said := range []string{o.stderr, invoke(t.Context(), text, "run", "-", "--format", "csv").stderr, succeed(t, text, "run", "-")} {
			if slices.ContainsFunc(listed, func(warning string) bool { return !strings.Contains(said, warning) }) {
				t.Errorf("%s: got\n%s", text, said)
			}
		}
	}
}

// The reference is from a polar solver of the relative motion.
func TestObservablesCarryTheirErrors(t *testing.T) {
	const text = "dot = { electrons = 2, lambda = 30 }\nbasis.accuracy = 1e-3\nstates.levels = 1\nobserve.levels = 1"
	o := runJSON(t, text).Points[0].Levels[0].Observables
	if e := o.Errors; e.Kinetic == 0 || math.Abs(o.Kinetic-0.9291) > e.Kinetic+1e-4 || math.Abs(o.X2-4.7620) > e.X2+1e-4 {
		t.Errorf("got %+v", o)
	}
	if c := csvColumns(t, text); !nearly(c["x2_error"][0], strconv.FormatFloat(o.Errors.X2, 'g', -1, 64), 1e-9) || !strings.Contains(succeed(t, text, "run", "-"), " ±") {
		t.Errorf("got %v", c)
	}
}

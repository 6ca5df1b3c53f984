package cli

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/anisodot/anisodot/internal/app/report"
)

const (
	pair = "[dot]\nelectrons = 2\nlambda = 2\n[basis]\nexcitations = 4\n[states]\nlevels = 3\n[sweep]\n"
	// inField goes from the singlet to the triplet once.
	inField = pair + "omega_c = { from = 0, to = 1.5, points = 4 }\n"
)

// sameLevels compares the points and the transitions of two results in JSON.
func sameLevels(t *testing.T, gotText, wantText string) {
	t.Helper()
	got, want := decoded[report.Document](t, gotText), decoded[report.Document](t, wantText)
	if len(got.Points) != len(want.Points) || len(got.Transitions) != len(want.Transitions) {
		t.Fatalf("got %d points and %+v, want %d and %+v", len(got.Points), got.Transitions, len(want.Points), want.Transitions)
	}
	for i, w := range want.Points {
		g := got.Points[i]
		if g.Error != "" || len(g.Levels) != len(w.Levels) || got.Place(g) != want.Place(w) {
			t.Fatalf("got %+v, want %+v", g, w)
		}
		for k, level := range w.Levels {
			if g.Levels[k].Symmetry != level.Symmetry || math.Abs(g.Levels[k].Energy-level.Energy) > 1e-9 {
				t.Errorf("at %s: got %+v, want %+v", want.Place(w), g.Levels[k], level)
			}
		}
	}
	for i, w := range want.Transitions {
		if g := got.Transitions[i]; g.Value == nil || math.Abs(*g.Value-*w.Value) > 1e-6 || g.From != w.From || g.To != w.To {
			t.Errorf("got %+v, want %+v", g, w)
		}
	}
}

func statusOf(t *testing.T, dir string) report.Status {
	t.Helper()
	return decoded[report.Status](t, succeed(t, "", "status", dir, "--format", "json"))
}

func filesIn(dir, pattern string) []string {
	entries, _ := os.ReadDir(dir)
	var paths []string
	for _, entry := range entries {
		if matches, _ := filepath.Match(pattern, entry.Name()); matches {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

// Two free electrons lose their singlet where the Zeeman energy reaches the lower frequency:
// |g| μB B = ħωx = γ ħω0, if the repulsion and the orbital effect of the field are negligible.
func TestTransitionsInWordsAndUnits(t *testing.T) {
	free := strings.Replace(pair, "lambda = 2", "lambda = 0", 1)
	table := succeed(t, free+"gamma = [0.5, 0.8]\nzeeman = [1, 0.1]", "run", "-")
	for _, want := range []string{
		"At gamma = 0.5, as zeeman falls, the ground state goes from S = 1 to S = 0 at E_Z = 0.500000 ħω0.",
		"At gamma = 0.8, as zeeman falls, the ground state goes from S = 1 to S = 0 at E_Z = 0.800000 ħω0.",
	} {
		if !strings.Contains(table, want) {
			t.Errorf("no %q in\n%s", want, table)
		}
	}
	const device = "dot = { electrons = 2, effective_mass = 100, permittivity = 1e5, g_factor = 1000, hbar_omega_meV = 1e4, gamma = 0.5 }\n"
	const bohrMagneton = 5.7883818e-2 // meV/T, CODATA
	d := decoded[report.Document](t, succeed(t, device+"basis.excitations = 3\nsweep.field_T = [0, 200]", "run", "-", "--format", "json"))
	if len(d.Transitions) != 1 || math.Abs(*d.Transitions[0].Value*1000*bohrMagneton/5000-1) > 1e-3 || math.Abs(*d.Transitions[0].Energy/25000-1) > 1e-3 {
		t.Errorf("got %+v", d.Transitions)
	}
	if table := succeed(t, inField, "run", "-", "--no-transitions"); !strings.Contains(table, "between 0.5 and 1 ω0 (not located)") {
		t.Errorf("got\n%s", table)
	}
}

func TestAnExtremeLogarithmicAxisIsDrawn(t *testing.T) {
	dir := t.TempDir()
	succeed(t, pair+`omega_c = { from = 1e-300, to = 0.5, points = 2, spacing = "log" }`+"\ngamma = [1, 0.9]", "run", "-", "--out", dir)
	if svg := contents(t, dir, "phases.svg"); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Error("the picture holds a number that is none")
	}
}

func TestDoubtsAboutTheCutReachEveryFormat(t *testing.T) {
	const crystal = "dot = { electrons = 2, lambda = 30, omega_c = 6 }\nbasis.excitations = 8"
	for _, format := range []string{"table", "csv", "json"} {
		o := invoke(t.Context(), crystal, "run", "-", "--format", format)
		if said := o.stdout + o.stderr; o.status != statusDone || !strings.Contains(said, "too small for this dot") {
			t.Errorf("%s: got %+v", format, o)
		}
	}
	if said := succeed(t, small, "run", "-"); strings.Contains(said, "No cut") {
		t.Errorf("got %s", said)
	}
}

func TestOtherWeightsAreAnnounced(t *testing.T) {
	const text, said = "dot = { electrons = 1, lambda = 0 }\nbasis.accuracy = 0.1\nsweep.gamma = [0.5", "other weights"
	dir := t.TempDir()
	for _, step := range []struct {
		rest string
		want bool
	}{{"]", false}, {", 0.501]", false}, {", 1]", true}} {
		if o := invoke(t.Context(), text+step.rest, "run", "-", "--out", dir); o.status != statusDone || strings.Contains(o.stderr, said) != step.want {
			t.Errorf("%s: got %+v", step.rest, o)
		}
	}
}

func TestShardsAddUp(t *testing.T) {
	want, dir := succeed(t, inField, "run", "-", "--format", "json"), t.TempDir()
	run := func(i int) {
		if o := invoke(t.Context(), inField, "run", "-", "--out", dir, "--shard", strconv.Itoa(i)+"/3"); o.status != statusDone {
			t.Errorf("shard %d: %+v", i, o)
		}
	}
	var group sync.WaitGroup
	group.Go(func() { run(1) })
	group.Go(func() { run(2) })
	group.Wait()
	if table := succeed(t, "", "status", dir); !strings.Contains(table, "4 points: 3 done, 0 failed, 1 missing") || !strings.Contains(table, "missing omega_c = 1\n") {
		t.Errorf("got\n%s", table)
	}
	if o := invoke(t.Context(), "", "gather", dir); o.status != statusFailed || !strings.Contains(o.stderr, "only 3 of 4") || statusOf(t, dir).Done != 3 {
		t.Errorf("got %+v", o)
	}
	run(0)
	sameLevels(t, contents(t, dir, "results.json"), want)
	if o := invoke(t.Context(), inField, "run", "-", "--out", dir, "--shard", "4/3"); o.status != statusRefused {
		t.Errorf("got %+v", o)
	}
	other := strings.Replace(inField, "lambda = 2", "lambda = 3", 1)
	if o := invoke(t.Context(), other, "run", "-", "--out", dir); o.status != statusRefused || !strings.Contains(o.stderr, "dot.lambda") {
		t.Errorf("got %+v", o)
	}
}

// The sample was written by the first release, and must never be written again.
func TestSampleFolderOpens(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/folder-format-1")); err != nil {
		t.Fatal(err)
	}
	if s := statusOf(t, dir); s.Done != 4 || s.Failed+s.Missing != 0 || s.Located != 1 {
		t.Fatalf("got %+v", s)
	}
	succeed(t, "", "plot", dir)
	sameLevels(t, contents(t, dir, "results.json"), succeed(t, "", "run", filepath.Join(dir, "input.toml"), "--format", "json"))
	if plots := filesIn(dir, "spectrum.*"); len(plots) != 3 {
		t.Errorf("got %v", plots)
	}
}

func TestDryRunWritesNothing(t *testing.T) {
	t.Setenv("PATH", "") // no Slurm, whatever is installed
	dir := filepath.Join(t.TempDir(), "my results")
	script := succeed(t, inField, "submit", "-", "--out", dir, "--dry-run", "--tasks", "3", "--time", "10", "--partition", "short", "--sbatch=--qos=low")
	for _, want := range []string{"--array=0-2", "--cpus-per-task=1", "--time=10", "--partition=short", "--qos=low", "afterany:", " gather '" + dir + "'"} {
		if !strings.Contains(script, want) {
			t.Errorf("no %q in\n%s", want, script)
		}
	}
	for _, args := range [][]string{{"--out", dir}, {"--out", dir, "--dry-run", "--time", "soon"}, {"--out", dir, "--dry-run", "--memory", "1MiB"}, {}} {
		if o := invoke(t.Context(), inField, append([]string{"submit", "-"}, args...)...); o.status != statusRefused {
			t.Errorf("%v: got %+v", args, o)
		}
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("the folder was made")
	}
}

// BenchmarkSweepWithOut reports how much longer ten times the points take.
func BenchmarkSweepWithOut(b *testing.B) {
	seconds := func(points int) float64 {
		text, start := pair+"omega_c = { from = 0, to = 1.5, points = "+strconv.Itoa(points)+" }", time.Now()
		if o := invoke(b.Context(), text, "run", "-", "--out", b.TempDir()); o.status != statusDone {
			b.Fatal(o.stderr)
		}
		return time.Since(start).Seconds()
	}
	var few, many float64
	for b.Loop() {
		few, many = few+seconds(1000), many+seconds(10000)
	}
	b.ReportMetric(few/float64(b.N), "s/1000points")
	b.ReportMetric(many/few, "ratio")
}

// These samples hold the records that came after the first release. They too must never be written again.
func TestSamplesOfLaterRecordsOpenWhole(t *testing.T) {
	for name, holds := range map[string]func(report.Document) bool{
		"folder-grid": func(d report.Document) bool { // the potential is even, so the wells are level without a force
			return len(d.Anticrossings) == 1 && d.Anticrossings[0].Resolved && math.Abs(*d.Anticrossings[0].Value) < 1e-3 && d.Points[0].Levels[1].GapError.Known
		},
		"folder-growing": func(d report.Document) bool {
			return d.DefaultCut && !d.QuickCut && len(d.Transitions) == 1 && d.Transitions[0].Confirmed && d.Points[1].Levels[0].Observables != nil
		},
	} {
		sample, dir := filepath.Join("testdata", name), t.TempDir()
		if err := os.CopyFS(dir, os.DirFS(sample)); err != nil {
			t.Fatal(err)
		}
		if shown := succeed(t, "", "show", dir, "--format", "json"); !holds(decoded[report.Document](t, shown)) {
			t.Errorf("%s: got %s", name, shown)
		}
		succeed(t, "", "run", filepath.Join(dir, "input.toml"), "--out", dir)
		for _, kind := range []string{"points", "transitions", "grids"} {
			kept, now := filesIn(filepath.Join(sample, kind), "*"), filesIn(filepath.Join(dir, kind), "*")
			if !slices.EqualFunc(kept, now, func(a, b string) bool { return contents(t, a) == contents(t, b) }) {
				t.Errorf("%s: the %s were computed again", name, kind)
			}
		}
		if name == "folder-grid" && !strings.Contains(contents(t, dir, "lowest-gap.svg"), `width="243.78pt"`) { // 8.6 cm
			t.Error("the width that a flag chose is lost")
		}
	}
}

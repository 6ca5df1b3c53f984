package cli

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

const (
	small     = "[dot]\nelectrons = 2\nlambda = 1\n[basis]\nshells = 3\n"
	oversized = "[dot]\nelectrons = 12\nlambda = 1\n[basis]\nshells = 20\n"
)

type outcome struct {
	status         int
	stdout, stderr string
}

func invoke(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := Main(ctx, args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

// succeed returns the standard output of a command that must succeed.
func succeed(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	o := invoke(t.Context(), stdin, args...)
	if o.status != statusDone {
		t.Fatalf("%v: %+v", args, o)
	}
	return o.stdout
}

func decoded[T any](t *testing.T, text string) (v T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return v
}

func contents(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestInitRuns(t *testing.T) {
	if table := succeed(t, succeed(t, "", "init"), "run", "-"); !strings.Contains(table, "ħω0") || !strings.Contains(table, " 1/2 ") {
		t.Errorf("got\n%s", table)
	}
}

// One electron has the levels (nx + ½) γ + (ny + ½)/γ.
func TestSweepGivesOscillatorLevels(t *testing.T) {
	text := "dot = { electrons = 1, lambda = 5 }\nstates.levels = 2\nsweep.gamma = [0.8, 0.5, 2]"
	d := decoded[report.Document](t, succeed(t, text, "run", "-", "--format", "json"))
	for i, gamma := range []float64{0.8, 0.5, 2} {
		point, ground := d.Points[i], (gamma+1/gamma)/2
		if point.Parameters["gamma"] != gamma || math.Abs(point.Levels[0].Energy-ground) > 1e-9 ||
			math.Abs(point.Gap(point.Levels[1])-min(gamma, 1/gamma)) > 1e-9 || (point.Levels[1].ParityX < 0) != (gamma < 1) {
			t.Errorf("γ = %g: got %+v", gamma, point)
		}
	}
}

func TestFolderRepeatsTheRun(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "results")
	csv := succeed(t, small+"[sweep]\ngamma = [1, 0.8]\n", "run", "-", "--out", dir, "--format", "csv", "--energies", "excitation")
	if got := contents(t, dir, "levels.csv"); got != csv || strings.Count(csv, "\n") != 13 {
		t.Errorf("printed\n%s\nwrote\n%s", csv, got)
	}
	if again := succeed(t, "", "run", filepath.Join(dir, "input.toml"), "--format", "json"); again != contents(t, dir, "results.json") {
		t.Error("the saved input gives other JSON")
	}
	for format, start := range map[string]string{"svg": "<?xml", "png": "\x89PNG", "pdf": "%PDF"} {
		if !strings.HasPrefix(contents(t, dir, "spectrum."+format), start) {
			t.Errorf("spectrum.%s is not in that format", format)
		}
	}
}

func TestResultsSurviveAFailedWrite(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "results.json"), 0o777); err != nil {
		t.Fatal(err)
	}
	o := invoke(t.Context(), small, "run", "-", "--out", dir, "--format", "csv", "--force")
	if o.status != statusFailed || !strings.Contains(o.stderr, "results.json") || o.stdout != contents(t, dir, "levels.csv") {
		t.Errorf("got %+v", o)
	}
}

func TestRefusals(t *testing.T) {
	dir := t.TempDir()
	own, unmade := filepath.Join(dir, "input.toml"), filepath.Join(dir, "unmade")
	if err := os.WriteFile(own, []byte(oversized), 0o666); err != nil {
		t.Fatal(err)
	}
	check := func(want, stdin string, args ...string) {
		t.Helper()
		o := invoke(t.Context(), stdin, args...)
		if o.status != statusRefused || o.stdout != "" || !strings.Contains(o.stderr, want) || strings.Count(o.stderr, "\n") != 1 {
			t.Errorf("%v: got %+v, want %q", args, o, want)
		}
	}
	for line, want := range map[string]string{
		"rnu":                                 "did you mean run?",
		"run":                                 "one input file",
		"run - --nothing":                     "--nothing",
		"run - --format xml":                  "table, json, csv",
		"plan - --format csv":                 "table, json",
		"run - --threads -1":                  "--threads",
		"run - --memory lots":                 "8GiB",
		"run - --energies all":                `--energies: "all" is not a choice; use "total" or "excitation"`,
		"run - --out=":                        "--out",
		"run no-such.toml":                    "cannot read no-such.toml",
		"run .":                               "cannot read",
		"init dot.toml":                       "`anisodot init > dot.toml`",
		"init hunt":                           `did you mean "hund"?`,
		"init hund --all":                     "one example",
		"run - --maps a --out b":              "--maps",
		"element 0 0":                         "eight",
		"element 0 0 0 x 0 0 0 0":             "n2y",
		"element 0 0 -1 0 0 0 0 0":            "negative",
		"element --gamma nan 0 0 0 0 0 0 0 0": "gamma",
	} {
		check(want, small, strings.Fields(line)...)
	}
	for text, want := range map[string]string{
		small + "[states]\nlevls = 1":                      "did you mean levels",
		small + "[states]\nspin = 0.5":                     "spin",
		small + "[states]\nlevels = 100_001":               "states.levels",
		small + "excitations = -1":                         "excitations",
		small + "[sweep]\nlambda = [1, -1]":                "lambda",
		small + "[sweep]\nlambda = [1, 2000]":              "lambda",
		small + "[sweep]\nelectrons = [2, 13]":             "13",
		small + "excitations = 0\n[states]\nparity_x = -1": "states",
	} {
		check(want, text, "run", "-", "--out", unmade)
		check(want, text, "plan", "-")
	}
	check("iB", oversized, "run", "-", "--memory", "1GiB")
	check("cannot write", small, "run", "-", "--out", filepath.Join(own, "below"))
	check("overwritten", small, "run", "-", "--out", dir)
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("refused runs left %v", left)
	}
}

func TestPlan(t *testing.T) {
	plan := decoded[report.Plan](t, succeed(t, small+"[sweep]\nshells = [2, 9, 3]", "plan", "-", "--format", "json"))
	var states float64
	for _, sector := range plan.Sectors {
		states += sector.Dimension
	}
	// 45 orbitals hold 45·46/2 singlets and 45·44/2 triplets.
	if !plan.Fits || plan.PointCount != 3 || plan.Basis.Shells != 9 || states != 45*45 {
		t.Errorf("got %+v", plan)
	}
	if table := succeed(t, oversized, "plan", "-"); !strings.Contains(table, "does not fit") {
		t.Errorf("got\n%s", table)
	}
}

// In a circular dot the direct element of the lowest orbital is √(π/2), and its
// direct and exchange elements with a p orbital are 3/4 and 1/4 of that.
func TestElement(t *testing.T) {
	for quanta, ratio := range map[string]float64{"0 0 0 0 0 0 0 0": 1, "0 0 1 0 1 0 0 0": 0.75, "0 0 0 1 0 0 0 1": 0.25, "1 0 0 0 0 0 0 0": 0} {
		text := succeed(t, "", strings.Fields("element --gamma 1 "+quanta)...)
		if got, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err != nil || math.Abs(got-ratio*math.Sqrt(math.Pi/2)) > 1e-14 {
			t.Errorf("%s: got %s", quanta, text)
		}
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"":                            "Available Commands",
		"--version":                   "anisodot " + version(),
		"run --help":                  "--memory SIZE",
		"completion bash":             "__start_anisodot",
		"__complete run - --format j": "json",
		"__complete run --energies e": "excitation",
		"__complete plan s":           "toml",
	} {
		if got := succeed(t, "", strings.Fields(line)...); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in %q", line, want, got)
		}
	}
}

func TestManualListsEveryCommandAndFlag(t *testing.T) {
	manual, plots := contents(t, "../../../docs/commands.md"), contents(t, "../../../docs/plots.md")
	for _, command := range rootCommand().Commands() {
		if command.Hidden {
			continue
		}
		if !strings.Contains(manual, "`anisodot "+command.Name()) {
			t.Errorf("the manual lacks %s", command.Name())
		}
		for word := range strings.FieldsSeq(command.Flags().FlagUsages()) {
			key := "`" + strings.ReplaceAll(strings.TrimPrefix(word, "--"), "-", "_") + "`"
			if command.Name() == "plot" && (strings.Contains(plots, key) || strings.Contains(plots, "`"+word)) {
				continue
			}
			if strings.HasPrefix(word, "--") && !strings.Contains(manual, "`"+word) {
				t.Errorf("the manual lacks %s %s", command.Name(), word)
			}
		}
	}
}

func TestInterruptWhileWaitingForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	var stderr strings.Builder
	status := Main(ctx, []string{"run", "-"}, silent, io.Discard, &stderr)
	if err := writer.Close(); err != nil || status != statusFailed || stderr.String() != "error: interrupted\n" {
		t.Errorf("got %d, %q, %v", status, stderr.String(), err)
	}
}

func TestShortfall(t *testing.T) {
	for want, stopped := range map[string]error{
		"interrupted with 1 of 3 points solved":                       context.Canceled,
		"1 of 3 points failed, the first at gamma = 0.9: no progress": nil,
	} {
		d := decoded[report.Document](t, succeed(t, small+"[sweep]\ngamma = [1, 0.9, 0.8]", "run", "-", "--format", "json"))
		d.Record(1, nil, errors.New("no progress"))
		d.Points[2].Levels = nil
		if err := shortfall(&d, []int{0, 1, 2}, stopped); err == nil || err.Error() != want || shortfall(&d, []int{0}, nil) != nil {
			t.Errorf("got %v", err)
		}
	}
}

func missing(path string) bool {
	_, err := os.Stat(path)
	return err != nil
}

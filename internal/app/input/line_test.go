package input

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func jobOf(t *testing.T, text string) *Job {
	t.Helper()
	job, err := Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestLogarithmicRanges(t *testing.T) {
	for line, want := range map[string][]float64{
		`lambda = { from = 0.01, to = 100, points = 5, spacing = "log" }`: {0.01, 0.1, 1, 10, 100},
		`shells = { from = 16, to = 2, points = 4, Spacing = "LOG" }`:     {16, 8, 4, 2},
		`lambda = { from = 1, to = 100, points = 5, spacing = "log" }`:    {1, 3.16227766017, 10, 31.6227766017, 100},
		`lambda = { from = 1, to = 100, points = 3, spacing = "linear" }`: {1, 50.5, 100},
	} {
		if got := jobOf(t, least+"[sweep]\n"+line).Axes[0].Values; !slices.Equal(got, want) {
			t.Errorf("%s: got %v", line, got)
		}
	}
	for line, want := range map[string]string{
		`lambda = { from = 0, to = 1, points = 5, spacing = "log" }`: "above zero",
		`shells = { from = 2, to = 9, points = 3, spacing = "log" }`: "whole numbers",
		`lambda = { from = 1, to = 2, points = 5, log = true }`:      `spacing = "log"`,
		`lambda = { from = 1, to = 2, points = 5, spacing = "ln" }`:  "not a choice",
	} {
		if _, err := Read(strings.NewReader(least + "[sweep]\n" + line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

func TestAtAgreesWithTheGrid(t *testing.T) {
	job := jobOf(t, `dot = { electrons = 2, material = "GaAs" }
basis = { accuracy = 0.01, weight = "auto" }
sweep = { gamma = [0.3, 0.5], hbar_omega_meV = [2, 5], g_factor = [1, 2] }`)
	for name, index := range map[string]int{"gamma": 4, "hbar_omega_meV": 2, "g_factor": 1} {
		problem, parameters, err := job.At(0, name, job.Parameters[index][name])
		if err != nil || !reflect.DeepEqual(problem, job.Problems[index]) || !reflect.DeepEqual(parameters, job.Parameters[index]) {
			t.Errorf("%s: got %+v, %v; want %+v", name, problem, err, job.Problems[index])
		}
	}
}

func TestDiffers(t *testing.T) {
	const sweep = "[sweep]\ngamma = [1]\ntilt = [0]\n"
	job := jobOf(t, least+sweep)
	for text, want := range map[string]string{
		"# mine\nsweep = { tilt = [1, 2], Gamma = [3] }\ndot = { lambda = 2.0, electrons = 3, gamma = 7, omega_c = 0 }\nstates.levels = 6": "",
		least + "zeeman = 1\n" + sweep:               "differs in dot.zeeman",
		least + "[basis]\nexcitations = 0\n" + sweep: "differs in basis.excitations",
		least + "[observe]\nlevels = 1\n" + sweep:    "differs in observe.levels",
		least:       "sweeps nothing",
		"[not toml": "cannot be read",
	} {
		if got := job.Differs(text); got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

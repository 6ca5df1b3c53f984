package cli

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/internal/system/screen"
	"github.com/anisodot/anisodot/spectrum"
)

// terminal is a window of some columns.
type terminal struct {
	strings.Builder
	columns int
}

func (t *terminal) Columns() int { return t.columns }

func TestProgressLinesThinOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		meter := startMeter(&log, "")
		time.Sleep(4 * time.Second)
		meter.set(0.25)
		time.Sleep(16 * time.Second)
		meter.stop()
		if want := "0% after 3s\n25% after 6s, about 18s left\n25% after 12s, about 36s left\n"; log.String() != want {
			t.Errorf("got %q", log.String())
		}
	})
}

func TestProgressBarMakesWayForAMessage(t *testing.T) {
	window := &terminal{columns: 80}
	m := &meter{w: window}
	m.set(0.5)
	m.show(900 * time.Millisecond)
	m.show(10 * time.Second)
	m.aside(func() { _, _ = io.WriteString(window, "warn") })
	bar := "[############------------] 50% after 10s, about 10s left"
	if want := bar + "\r" + strings.Repeat(" ", len(bar)) + "\r" + "warn"; window.String() != want {
		t.Errorf("got %q", window.String())
	}
}

func TestProgressOfAVeryLongRun(t *testing.T) {
	state := progress.State{Done: 1, Left: 999, Points: 1, Stage: "excitations = 10", Part: 0.37}
	const want = "0.10% after 1m21s, about 22 h left (excitations = 10: 37%)"
	for _, columns := range []int{30, 80, 200} {
		window := &terminal{columns: columns}
		(&meter{w: window, state: state}).show(81 * time.Second)
		if line := strings.TrimSuffix(window.String(), "\r"); screen.Width(line) >= columns || columns >= 80 && !strings.HasSuffix(line, want) {
			t.Errorf("%d columns: got %q", columns, line)
		}
	}
	var log strings.Builder
	(&meter{w: jsonLog{&log}, state: state}).show(81 * time.Second)
	if event := decoded[map[string]any](t, log.String()); event["level"] != "progress" || event["seconds_left"] != 81*999.0 || event["message"] != want {
		t.Errorf("got %v", event)
	}
}

// statesOf solves an input, and returns what its watcher hears.
func statesOf(t *testing.T, text string) (job *input.Job, states []progress.State) {
	t.Helper()
	job, err := input.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	ctx := progress.Watch(t.Context(), func(s progress.State) { states = append(states, s) })
	if err := spectrum.Sweep(ctx, job.Problems, spectrum.Options{Threads: 1}, func(_ int, _ *spectrum.Result, err error) error { return err }); err != nil {
		t.Fatal(err)
	}
	return job, states
}

func TestProgressMovesThroughTheObservables(t *testing.T) {
	_, states := statesOf(t, "dot = { electrons = 4, lambda = 2, gamma = 0.8 }\nbasis.shells = 4\nstates.levels = 3\nobserve.levels = 3")
	var fractions []float64
	for _, s := range states {
		if s.Stage == "observables" {
			fractions = append(fractions, s.Fraction())
		}
	}
	if fractions = slices.Compact(fractions); len(fractions) < 4 || !slices.IsSorted(fractions) || fractions[len(fractions)-1] >= 1 || states[len(states)-1].Fraction() != 1 {
		t.Errorf("got %v", fractions)
	}
}

// The forecast is held against the work that is counted in the end, so no clock is read.
func TestTheWorkOfAGrowingCutIsForeseen(t *testing.T) {
	job, states := statesOf(t, "dot = { electrons = 3, lambda = 2, gamma = 0.8 }\nbasis.accuracy = 3e-4\nstates.levels = 2")
	whole, stages := states[len(states)-1].Done, map[string]bool{}
	for _, s := range states {
		if stages[s.Stage] = true; s.Done > whole/4 && (s.Done+s.Left > 6*whole || s.Done+s.Left < whole/6) {
			t.Fatalf("%+v, but the whole was %g", s, whole)
		}
	}
	if planned := forecast(t.Context(), job, 0, spectrum.Options{Threads: 1}); !stages["excitations = 6"] || !stages["excitations = 8"] || planned > 6*whole || planned < whole/6 {
		t.Errorf("the stages were %v; %g was planned and %g spent", stages, planned, whole)
	}
}

package study

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/spectrum"
)

const pair = "dot = { electrons = 2, lambda = 2 }\nbasis.excitations = 4\nstates.levels = 2\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// opened takes a folder for an input, and reads what it holds.
func opened(t *testing.T, dir, text string) *Study {
	t.Helper()
	job, err := input.Read(strings.NewReader(text))
	must(t, err)
	job.AskForMaps(true)
	s := New(job, "test", &folder.Folder{Dir: dir})
	s.Options.Threads = 1
	must(t, s.Take(t.Context(), true))
	s.Load(All(job))
	return s
}

// finish solves what is due, which must be the given points.
func finish(t *testing.T, s *Study, want ...int) *Study {
	t.Helper()
	due := s.Due(All(s.Job))
	if !slices.Equal(due, want) {
		t.Fatalf("points %v are due, want %v", due, want)
	}
	must(t, s.Solve(t.Context(), due))
	return s
}

func TestOnlyWhatIsMissingIsSolved(t *testing.T) {
	dir := t.TempDir()
	finish(t, opened(t, dir, pair+"sweep.gamma = { from = 1, to = 0.8, points = 3 }"), 0, 1, 2)
	longer := "# longer\n" + pair + "sweep.gamma = { from = 0.6, to = 1, points = 5 }"
	s := finish(t, opened(t, dir, longer), 0, 1)
	must(t, os.Truncate(filepath.Join(dir, "points", s.key(3).Name()+".json"), 100))
	if s = opened(t, dir, longer); s.Document.Status(s.Damaged).Damaged != 1 {
		t.Errorf("got %v", s.Damaged)
	}
	finish(t, s, 3)
	finish(t, opened(t, dir, longer))
}

func TestOtherWeightsAreAnotherPoint(t *testing.T) {
	dir, automatic := t.TempDir(), pair+"basis.weight = 'auto'\n"
	finish(t, opened(t, dir, automatic+"sweep.gamma = [0.9]"), 0)
	finish(t, opened(t, dir, automatic+"sweep.gamma = [0.9, 0.8]"), 1)
	finish(t, opened(t, dir, automatic+"sweep.gamma = [0.9, 0.8, 0.2]"), 0, 1, 2)
}

func TestFailedPointIsKeptAndTriedAgain(t *testing.T) {
	dir, text := t.TempDir(), pair+"sweep.omega_c = [0, 0.7, 1.5]"
	s := opened(t, dir, text)
	must(t, s.record(t.Context(), 1, nil, errors.New("no convergence")))
	must(t, s.Solve(t.Context(), []int{0, 2}))
	must(t, s.Locate(t.Context()))
	if found := s.Document.Transitions; len(found) != 1 || found[0].Value == nil || found[0].Between != [2]float64{0, 1.5} {
		t.Errorf("across a failed point: got %+v", found)
	}
	s = opened(t, dir, text)
	if status := s.Document.Status(s.Damaged); status.Failed != 1 || status.Unfinished[0].Error != "no convergence" {
		t.Errorf("got %+v", status)
	}
	finish(t, s, 1)
	if left, _ := os.ReadDir(filepath.Join(dir, "failures")); len(left) > 0 || !opened(t, dir, text).Complete() {
		t.Errorf("left %v", left)
	}
}

func TestAShortfallEndsNoSweep(t *testing.T) {
	s := opened(t, t.TempDir(), `dot = { electrons = 4, lambda = 2 }
basis.interaction = "bare"
states = { levels = 1, spin = 0, parity_x = 1, parity_y = 1 }
sweep.accuracy = [1e-7, 5]`)
	plan, err := spectrum.Plan(t.Context(), s.Job.Problems[0], s.Options)
	must(t, err)
	s.Options.Memory = int64(plan.Memory) + 4<<20
	points := finish(t, s, 0, 1).Document.Points
	best := points[0].LargestError()
	if points[0].Error == "" || best == 0 || points[1].Error != "" {
		t.Fatalf("got %+v", points)
	}
	must(t, s.record(t.Context(), 0, nil, errors.New("a worse try")))
	if s = opened(t, s.Folder.Dir, s.Job.Source); s.Document.Points[0].LargestError() != best || !slices.Equal(s.Due(All(s.Job)), []int{0}) {
		t.Errorf("got %+v", s.Document.Points)
	}
}

func TestTransitionsAreStored(t *testing.T) {
	dir, text := t.TempDir(), pair+"sweep.omega_c = [0, 0.5, 1.5]"
	s := finish(t, opened(t, dir, text), 0, 1, 2)
	must(t, s.Locate(t.Context()))
	again := finish(t, opened(t, dir, pair+"sweep.omega_c = [1.5, 0.5, 0, -0.2]"), 3)
	again.Survey()
	got, want := again.Document.Transitions, s.Document.Transitions[0]
	if len(got) != 1 || got[0].Value == nil || *got[0].Value != *want.Value || got[0].From != want.To || want.From.Spin != 0 {
		t.Errorf("got %+v, want the reverse of %+v", got, want)
	}
}

func TestABetterTryOfAPointGetsANewSearch(t *testing.T) {
	const text = "dot = { electrons = 4, lambda = 2 }\nbasis.accuracy = 0.01\nstates.levels = 2\nsweep.gamma = [1, 0.85]"
	dir := t.TempDir()
	var uncertainties [2]float64
	for try := range uncertainties {
		s := opened(t, dir, text)
		if try == 0 {
			plan, err := spectrum.Plan(t.Context(), s.Job.Problems[0], s.Options)
			must(t, err)
			s.Options.Memory = int64(plan.Memory)
		}
		must(t, finish(t, s, 0, 1).Locate(t.Context()))
		uncertainties[try] = s.Document.Transitions[0].Uncertainty
	}
	if !(uncertainties[1] < uncertainties[0]/2) {
		t.Errorf("the uncertainties are %v", uncertainties)
	}
}

func TestInterruptionAndFullDiskKeepWhatIsSaved(t *testing.T) {
	text := pair + "sweep.gamma = [1, 0.9, 0.8, 0.7]"
	for _, cause := range []error{context.Canceled, syscall.ENOSPC} {
		dir, writes := t.TempDir(), 0
		s := opened(t, dir, text)
		ctx, cancel := context.WithCancel(t.Context())
		must(t, s.Folder.Make(string(folder.Points)))
		s.Folder.WriteFile = func(path string, fill func(io.Writer) error) error {
			if writes++; writes == 2 && errors.Is(cause, context.Canceled) {
				cancel()
			} else if writes > 2 && errors.Is(cause, syscall.ENOSPC) {
				return fmt.Errorf("cannot write %s: %w", path, cause)
			}
			return durable.Write(path, fill)
		}
		err := s.Solve(ctx, All(s.Job))
		written, unsaved := s.Publish(ctx)
		if cancel(); !errors.Is(err, cause) || written != errors.Is(cause, context.Canceled) || !written && !strings.Contains(unsaved.Error(), "disk") {
			t.Errorf("got %v, and then %v", err, unsaved)
		}
		finish(t, opened(t, dir, text), 2, 3)
	}
}

func TestMapsBelongToTheirInput(t *testing.T) {
	dir, text := t.TempDir(), pair+"observe.points = 11\nsweep.gamma = [0.9]"
	finish(t, opened(t, dir, text), 0)
	finish(t, opened(t, dir, text))
	file := filepath.Join(dir, "maps", "gamma=0.9_level=0.npz")
	must(t, os.Truncate(file, 10))
	s := opened(t, dir, text)
	if must(t, s.record(t.Context(), 0, nil, errors.New("no memory"))); s.Unmapped == nil || len(s.Document.Solved()) != 1 {
		t.Errorf("a failure to make the maps again gives %v and %+v", s.Unmapped, s.Document.Points)
	}
	finish(t, opened(t, dir, text), 0)
	opened(t, dir, strings.Replace(text, "lambda = 2", "lambda = 3", 1))
	if _, err := os.Stat(file); err == nil {
		t.Error("another input keeps the maps")
	}
	finish(t, opened(t, dir, text), 0)
}

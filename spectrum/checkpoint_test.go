package spectrum

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// stepsOf solves until the given number of solver steps, if positive, and counts the steps.
func stepsOf(t *testing.T, p Problem, checkpoints *Checkpoints, stopAt int) (steps int, result *Result) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := Solve(ctx, p, Options{Checkpoints: checkpoints, Progress: func(float64) {
		if steps++; steps == stopAt {
			cancel()
		}
	}})
	if err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	return steps, result
}

func TestACancelledSolveResumesFromItsCheckpoint(t *testing.T) {
	for _, method := range []Method{MethodDavidson, MethodLanczos} {
		for _, part := range []int{2, 7} { // among the guesses, and among the probes
			t.Run(string(method), func(t *testing.T) {
				t.Parallel()
				p := problemOf(3, 0.8, 2, 8, 5)
				p.Solver.Method = method
				checkpoints := &Checkpoints{Folder: t.TempDir(), Every: time.Hour} // only the cancellation saves
				whole, want := stepsOf(t, p, nil, 0)
				stepsOf(t, p, checkpoints, whole*part/10)
				rest, got := stepsOf(t, p, checkpoints, 0)
				left, _ := os.ReadDir(checkpoints.Folder)
				if !slices.EqualFunc(energiesOf(got), energiesOf(want), near(1e-10)) || rest >= whole || len(left) > 0 {
					t.Errorf("%d steps of %d, %d files left:\ngot  %v\nwant %v", rest, whole, len(left), energiesOf(got), energiesOf(want))
				}
			})
		}
	}
}

// Nothing is saved at a kill, so what counts is the file as it stood some steps before.
func TestASolveResumesFromARegularCheckpoint(t *testing.T) {
	p, saving, copied := problemOf(3, 0.8, 2, 8, 5), &Checkpoints{Folder: t.TempDir(), Every: 100 * time.Millisecond}, t.TempDir()
	whole, want := stepsOf(t, p, nil, 0)
	steps := 0
	_, err := Solve(t.Context(), p, Options{Checkpoints: saving, Progress: func(float64) {
		if steps++; steps == whole/2 {
			time.Sleep(saving.Every) // makes a save due
		} else if steps == whole/2+5 {
			if err := os.CopyFS(copied, os.DirFS(saving.Folder)); err != nil {
				t.Error(err)
			}
		}
	}})
	if rest, got := stepsOf(t, p, &Checkpoints{Folder: copied}, 0); err != nil || rest >= whole || !slices.EqualFunc(energiesOf(got), energiesOf(want), near(1e-10)) {
		t.Errorf("%v, %d steps of %d: %v", err, rest, whole, energiesOf(got))
	}
}

func TestACancelledGrowingCutSavesItsLastStep(t *testing.T) {
	p := problemOf(3, 0.8, 2, 0, 2)
	p.Basis = Basis{Accuracy: 1e-3}
	checkpoints := &Checkpoints{Folder: t.TempDir(), Every: time.Hour}
	whole, want := stepsOf(t, p, nil, 0)
	stepsOf(t, p, checkpoints, whole-10)
	if rest, got := stepsOf(t, p, checkpoints, 0); rest >= whole || !slices.EqualFunc(energiesOf(got), energiesOf(want), near(1e-8)) {
		t.Errorf("%d steps of %d:\ngot  %v\nwant %v", rest, whole, energiesOf(got), energiesOf(want))
	}
}

func TestAStopWaitsOnlySoLongForAStep(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // whose clock is not the real one
		start := time.Now()
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		err := savingOnStop(ctx, new(Checkpoints).forPoint(), func(ctx context.Context) error {
			<-ctx.Done()
			return ctx.Err()
		})
		if !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != time.Minute+lastStep {
			t.Errorf("got %v after %v", err, time.Since(start))
		}
	})
}

func TestBadCheckpointsCostOnlyTime(t *testing.T) {
	p := problemOf(3, 0.8, 2, 8, 5)
	checkpoints := &Checkpoints{Folder: t.TempDir(), Every: time.Hour} // only the cancellation saves
	whole, want := stepsOf(t, p, nil, 0)
	stepsOf(t, p, checkpoints, whole/2)
	files, _ := filepath.Glob(filepath.Join(checkpoints.Folder, "*"))
	if len(files) != 1 {
		t.Fatalf("checkpoints: %v", files)
	}
	bytes, err := os.ReadFile(files[0])
	if err != nil {
		t.Fatal(err)
	}
	bytes[len(bytes)/2] ^= 0x40
	if err := os.WriteFile(files[0], bytes, 0o600); err != nil {
		t.Fatal(err)
	}
	failures := 0
	unwritable := &Checkpoints{Folder: files[0], Every: time.Nanosecond, Failed: func(error) { failures++ }}
	for _, c := range []*Checkpoints{unwritable, checkpoints} {
		if steps, got := stepsOf(t, p, c, 0); steps != whole || failures == 0 || !slices.Equal(energiesOf(got), energiesOf(want)) {
			t.Errorf("%d steps of %d, %d failures heard: %v", steps, whole, failures, energiesOf(got))
		}
	}
}

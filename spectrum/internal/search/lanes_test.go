package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
)

func withLanes(problem Problem, lanes int) *Engine {
	layout := NewLayout(problem, lanes, math.Inf(1))
	layout.lanes = lanes
	return New(layout)
}

// The start is another dot's, so that it expects levels in the wrong sectors and the survey has some to find.
func TestLanesGiveTheDenseLevelsWhateverTheirTiming(t *testing.T) {
	for _, model := range []dot.Model{
		{Electrons: 3, Gamma: 1, Lambda: 1},
		{Electrons: 3, Gamma: 1, Lambda: 0},
		{Electrons: 4, Gamma: 0.9999, Lambda: 6},
		{Electrons: 4, Gamma: 0.7, Lambda: 2, OmegaC: 3},
	} {
		t.Run(fmt.Sprint(model.Electrons, model.Lambda), func(t *testing.T) {
			problem := newProblem(model, orbital.NoCut, 13-2*model.Electrons, 11)
			problem.Method = solver.Dense
			want := energies(t, problem)
			problem.Method = solver.Davidson
			other := problem
			other.Model.Gamma, other.Model.Lambda, other.Model.OmegaC = 0.3, 0.2, model.OmegaC/30
			var first *Solution
			for _, lanes := range []int{2, 3, 5} {
				e := withLanes(problem, lanes)
				start, err := e.Solve(t.Context(), Request{Problem: other})
				if err != nil {
					t.Fatal(err)
				}
				got, err := e.Solve(t.Context(), Request{Problem: problem, Start: start})
				if err != nil || len(e.others) != lanes || !floats.EqualApprox(valuesOf(got), want, 1e-10) {
					t.Fatalf("%d of %d lanes, %v:\ngot  %v\nwant %v", len(e.others), lanes, err, valuesOf(got), want)
				}
				if first == nil {
					first = got
				} else if !reflect.DeepEqual(got.Spectra, first.Spectra) {
					t.Errorf("the vectors of %d lanes differ from those of 2", lanes)
				}
			}
		})
	}
}

func TestLanesShareTheCoarseCutAndSinglePrecision(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 4, Gamma: 0.8, Lambda: 2}, orbital.NoCut, 11, 5)
	layout := Resources{Threads: 2, Memory: math.Inf(1)}.Layout(problem)
	got, err := New(layout).Solve(t.Context(), Request{Problem: problem})
	if want := energies(t, problem); err != nil || layout.lanes != 2 || layout.coarse == nil || !floats.EqualApprox(valuesOf(got), want, 1e-10) {
		t.Errorf("%d lanes, %v:\ngot  %v\nwant %v", layout.lanes, err, valuesOf(got), want)
	}
}

func TestLanesGiveWayToTheMemory(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 6, Gamma: 0.8, Lambda: 2}, orbital.NoCut, 12, 4)
	for threads, want := range map[int]int{1: 1, 2: 2, 3: 3, 5: 1, 8: 4} {
		if got := (Resources{Threads: threads, Memory: math.Inf(1)}).Layout(newProblem(problem.Model, orbital.NoCut, 8, 4)).lanes; got != want {
			t.Errorf("%d threads part into %d lanes, want %d", threads, got, want)
		}
	}
	r := Resources{Threads: 2, Memory: math.Inf(1)}
	roomy := r.Layout(problem)
	r.Memory = memory.ProgramBytes + roomy.Bytes() - 1
	if tight := r.Layout(problem); roomy.lanes != 2 || tight.lanes != 1 || tight.coarse == nil || r.Obstacle(tight) != "" {
		t.Errorf("%d lanes, and in less memory %d: %s", roomy.lanes, tight.lanes, r.Obstacle(tight))
	}
}

func TestACheckpointHoldsEveryLane(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2}, orbital.NoCut, 9, 8)
	const lanes = 3
	solve := func(c *Checkpoints, stopAt int) (steps int, _ *Solution, _ error) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		stopping := make(chan struct{})
		if c != nil {
			c.Stopping, c.Stop = stopping, stop
		}
		solution, err := withLanes(problem, lanes).Solve(ctx, Request{Problem: problem, Checkpoints: c, Progress: func(float64) {
			if steps++; steps == stopAt {
				close(stopping)
			}
		}})
		return steps, solution, err
	}
	whole, want, err := solve(nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	if steps, got, err := solve(&Checkpoints{Folder: t.TempDir()}, 0); err != nil || steps != whole || !reflect.DeepEqual(got.Spectra, want.Spectra) {
		t.Errorf("regular checkpoints change the solve: %d steps of %d, %v", steps, whole, err)
	}
	for stopAt := 1; stopAt < whole-2*lanes; stopAt += whole / 12 {
		c := &Checkpoints{Folder: t.TempDir(), Every: time.Hour}
		if _, _, err := solve(c, stopAt); !errors.Is(err, context.Canceled) {
			t.Fatalf("a stop at step %d gives %v", stopAt, err)
		}
		r := &run{Engine: withLanes(problem, lanes), Solution: &Solution{Problem: problem}}
		r.reset()
		c.Stopping = nil
		if !c.restore(r) {
			t.Fatalf("a stop at step %d leaves no checkpoint", stopAt)
		}
		held := 0
		for block := range r.Blocks {
			held += len(r.guesses[block]) + len(r.Spectra[block].Found)
		}
		rest, got, err := solve(c, 0)
		if err != nil || held < problem.Levels || stopAt > whole/3 && rest >= whole || !floats.EqualApprox(valuesOf(got), valuesOf(want), 1e-10) {
			t.Errorf("a stop at step %d of %d holds %d levels and leaves %d steps, %v: %v", stopAt, whole, held, rest, err, valuesOf(got))
		}
	}
}

package search

import (
	"math"
	"runtime"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
)

// The vectors outweigh all else here, and none of them is garbage.
func TestTheLayoutBoundsWhatASolveAllocates(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 4, Gamma: 0.8, Lambda: 0.1}, 8, orbital.NoCut, 1)
	problem.Sectors, problem.Method, problem.Tolerance = problem.Sectors[:1], solver.Lanczos, 1e-4
	layout := NewLayout(problem, 1, math.Inf(1))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if _, err := New(layout).Solve(t.Context(), Request{Problem: problem}); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	if used := float64(after.TotalAlloc - before.TotalAlloc); used > layout.Bytes() || used < 0.6*layout.Bytes() {
		t.Errorf("planned %.0f bytes, allocated %.0f", layout.Bytes(), used)
	}
}

// The name is the one that the first release gave.
func TestACheckpointKeepsItsName(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, Hold: dot.HoldMean, Tilt: 0.1}, orbital.NoCut, 8, 5)
	if got := new(Checkpoints).path(problem); got != "18da6ac2c453681d60d1556c.checkpoint" {
		t.Errorf("got %s", got)
	}
}

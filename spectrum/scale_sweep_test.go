package spectrum_test

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// The dot stays as it is, so its terms' bounds say that no level can fall. But they do as the basis
// stretches, and the ground level passes to another sector.
func TestASweepOfTheScaleGivesTheLevelsOfFullDiagonalizations(t *testing.T) {
	var problems []spectrum.Problem
	for _, scale := range []float64{0.5, 1.4, 3, 1.2} {
		problems = append(problems, spectrum.Problem{
			Dot:   dot.Model{Electrons: 4, Gamma: 0.9, Lambda: 6},
			Basis: spectrum.Basis{Excitations: new(4), Scale: scale}, States: spectrum.States{Levels: 1},
			Solver: spectrum.Solver{Method: spectrum.MethodDavidson},
		})
	}
	err := spectrum.Sweep(t.Context(), problems, spectrum.Options{Threads: 1}, func(i int, got *spectrum.Result, err error) error {
		if err != nil {
			return err
		}
		p := problems[i]
		p.Solver.Method = spectrum.MethodDense
		want, err := spectrum.Solve(t.Context(), p, spectrum.Options{Threads: 1})
		if err == nil && math.Abs(got.Levels[0].Energy-want.Levels[0].Energy) > 1e-9 {
			t.Errorf("scale %g: got %+v, want %+v", p.Basis.Scale, got.Levels[0], want.Levels[0])
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

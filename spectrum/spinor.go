package spectrum

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/spectrum/internal/observe"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// FixListing sets States.MixedSpin in all problems if any of them does not conserve the total spin, so
// that a sweep's levels stay the same states. Sweep does this itself; call it first when the points of
// one curve are solved in separate calls.
func FixListing(problems []Problem) {
	if slices.ContainsFunc(problems, func(p Problem) bool { return p.Dot.Validate() == nil && model.Of(p.Dot).BreakingSpin() != "" }) {
		for i := range problems {
			problems[i].States.MixedSpin = true
		}
	}
}

// checkSpinors refuses what does not go with a task's valleys and spin orbitals.
func (p Problem) checkSpinors(task *search.Problem) error {
	terms := task.Terms()
	if p.States.MixedSpin && len(p.States.Spins) > 0 {
		return refuse("states.spin", "leave it out; each state has its spin_squared and spin_z", "the total spin is not conserved, since the %s breaks it",
			cmp.Or(terms.BreakingSpin(), "dot at another point of the sweep"))
	}
	if terms.Flavours().Count() > 1 {
		task.Margin = observe.Margin(*task) // a character is that of a whole degenerate group
	}
	for _, c := range terms.Couplings() {
		if c.Surface.At != nil {
			if err := surface.CheckFinite(c.Surface, terms.Frame()); err != nil {
				return terms.Refusal(err)
			}
		}
	}
	return nil
}

// characterize fills in the spins and valleys of a result's levels. It must be called before the engine solves its next problem.
func characterize(ctx context.Context, result *Result, e *search.Engine, solution *search.Solution) error {
	flavours := solution.Layout.Basis.Flavours
	if flavours.Count() == 1 {
		return nil
	}
	characters, err := observe.New(e, solution).Characters(ctx)
	for i, c := range characters {
		if level := &result.Levels[i]; flavours.Valleys {
			level.UpperValley = new(c.UpperValley)
		}
		result.Levels[i].SpinSquared, result.Levels[i].SpinZ = c.SpinSquared, c.SpinZ
	}
	return err
}

// withoutSpins lists the components of a dot that conserves S as those of one that does not.
func withoutSpins(levels []Level, field [3]float64) []Level {
	along := 1.0 // of the field's axis, along z
	if size := floats.Norm(field[:], 2); size > 0 {
		along = math.Abs(field[2]) / size
	}
	for i := range levels {
		l := &levels[i]
		l.SpinSquared, l.SpinZ, l.Symmetry, l.Index = l.Spin*(l.Spin+1), l.SpinZ*along+0, Symmetry{MixedSpin: true}, i
	}
	return levels
}

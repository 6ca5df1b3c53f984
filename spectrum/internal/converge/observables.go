package converge

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/observable"
)

// observableErrors follows the observables of a new step back through the earlier cuts. Their operators
// are bare, so whatever the interaction, they miss the cusp as the bare energies do.
func (c *Sequence) observableErrors(step *Step) {
	law, apart := tail.For(c.Problem.Oscillator, false), stride(c.Problem.Cut)/increment
	for rank, v := range step.Observed {
		cuts, history := []int{step.Excitations}, []*observable.Values{v}
		for i := len(c.Steps) - apart; i >= 0 && len(cuts) < tail.Depth; i -= apart {
			if earlier := c.Steps[i].observablesOf(step.Levels[rank], rank); earlier != nil {
				cuts, history = append(cuts, c.Steps[i].Excitations), append(history, earlier)
			}
		}
		// An observable is of first order in the vector's error.
		noise := rounding(0) + 10*step.Levels[rank].Residual
		remaining := func(of func(*observable.Values) float64) float64 {
			values := make([]float64, len(history))
			for i, h := range history {
				values[i] = of(h)
			}
			if len(values) == 1 {
				return math.Abs(values[0]) + noise
			}
			return law.Remaining(cuts, values) + noise
		}
		v.Errors = &observable.Errors{
			Kinetic:     remaining(func(v *observable.Values) float64 { return v.Kinetic }),
			Confinement: remaining(func(v *observable.Values) float64 { return v.Confinement }),
			Interaction: remaining(func(v *observable.Values) float64 { return v.Interaction }),
			X2:          remaining(func(v *observable.Values) float64 { return v.X2 }),
			Y2:          remaining(func(v *observable.Values) float64 { return v.Y2 }),
			Lz:          remaining(func(v *observable.Values) float64 { return v.Lz }),
			StrengthX:   remaining(func(v *observable.Values) float64 { return v.StrengthX }),
			StrengthY:   remaining(func(v *observable.Values) float64 { return v.StrengthY }),
			Entropy:     remaining(func(v *observable.Values) float64 { return v.Entropy }),
		}
		for _, well := range v.Wells {
			v.Errors.Wells = max(v.Errors.Wells, remaining(func(v *observable.Values) float64 {
				if k := slices.IndexFunc(v.Wells, func(w observable.Well) bool { return w.Point == well.Point }); k >= 0 {
					return v.Wells[k].Electrons
				}
				return 0
			}))
		}
		for k := range v.NaturalOccupations {
			v.Errors.NaturalOccupations = max(v.Errors.NaturalOccupations, remaining(func(v *observable.Values) float64 {
				if k < len(v.NaturalOccupations) {
					return v.NaturalOccupations[k]
				}
				return 0
			}))
		}
	}
}

// observablesOf returns those of the level with the same place in its sector, or else of the one with its rank.
func (s Step) observablesOf(level Level, rank int) *observable.Values {
	if same := slices.IndexFunc(s.Levels[:len(s.Observed)], func(l Level) bool { return l.Sector == level.Sector && l.Index == level.Index }); same >= 0 {
		rank = same
	}
	if rank < len(s.Observed) {
		return s.Observed[rank]
	}
	return nil
}

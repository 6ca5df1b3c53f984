package spectrum

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

func device(t *testing.T, material string, d dot.Device) (dot.Model, float64) {
	t.Helper()
	var err error
	d.Material, _ = dot.Preset(material)
	m, units, err := d.Model()
	if err != nil {
		t.Fatal(err)
	}
	return m, units.Energy
}

// The limits are from far larger cuts of one sector, extrapolated, and for free electrons from their closed form.
func TestTheDefaultFindsAPolarizedGroundState(t *testing.T) {
	t.Parallel()
	antimonide, meV := device(t, "InSb", dot.Device{Electrons: 6, HbarOmega: 15, Field: 6})
	soft := math.Hypot(1, 2.5) - 2.5
	for _, c := range []struct {
		model dot.Model
		want  float64
	}{
		{antimonide, 226.5394 / meV},
		{dot.Model{Electrons: 6, Gamma: 1, OmegaC: 5, Zeeman: 2}, 6*math.Hypot(1, 2.5) + 15*soft - 6},
		{dot.Model{Electrons: 4, Gamma: 0.8, OmegaC: 5, Zeeman: 2}, 2*math.Hypot(2.05, 5) + 3*(math.Hypot(2.05, 5)-math.Hypot(0.45, 5)) - 4},
	} {
		result := mustSolve(t, Problem{Dot: c.model, Basis: Basis{Effort: 0.1}, States: States{Levels: 1}})
		if level := result.Levels[0]; 2*level.Spin != float64(c.model.Electrons) || result.SpinUncertain ||
			math.Abs(level.Energy-c.want) > level.BasisError+1e-5 || level.BasisError > 0.05 {
			t.Errorf("%+v: got %+v, want %g", c.model, level, c.want)
		}
	}
}

func TestADefaultWithLittleEffortStaysHonest(t *testing.T) {
	t.Parallel()
	seven, meV := device(t, "GaAs", dot.Device{Electrons: 7, HbarOmega: 3})
	for _, c := range []struct {
		model dot.Model
		limit float64
	}{
		{seven, 108.06 / meV},
		{dot.Model{Electrons: 20, Gamma: 1, Lambda: 1}, 155.8822}, // diffusion Monte Carlo, Høgberget's Oslo thesis
	} {
		p := Problem{Dot: c.model, Basis: Basis{Effort: 0.01}, States: States{Levels: 1}}
		result := mustSolve(t, p)
		if level := result.Levels[0]; math.Abs(level.Energy-c.limit) > level.BasisError || !result.SpinUncertain {
			t.Errorf("%+v: got %+v", c.model, result)
		}
		if again, err := Solve(t.Context(), p, Options{Threads: 5}); err != nil || *again.Basis.Excitations != *result.Basis.Excitations {
			t.Errorf("the threads change the cut: %v", err)
		}
	}
}

func TestTheDefaultKeepsTheChoicesThatWereGiven(t *testing.T) {
	p := Problem{Dot: dot.Model{Electrons: 2, Gamma: 0.5, Lambda: 3}, Basis: Basis{Interaction: InteractionBare, Scale: 1.2, WeightY: 3, Effort: 0.01}}
	result := mustSolve(t, p)
	if b := result.Basis; b.Interaction != InteractionBare || b.Scale != 1.2 || b.WeightY != 3 || slices.ContainsFunc(result.Levels, func(l Level) bool { return l.BasisError <= 0 }) {
		t.Errorf("got %+v", result)
	}
	p.Basis = Basis{Quick: true}
	if result := mustSolve(t, p); *result.Basis.Excitations != 12 || result.Levels[0].BasisError != 0 || result.Basis.Interaction != InteractionBare {
		t.Errorf("got %+v", result)
	}
}

// The gap is from a separate two-electron solver, extrapolated from up to 56 quanta an axis, and is good to 1%.
func TestAnExchangeOfAMillionthOfTheEnergy(t *testing.T) {
	m, meV := device(t, "Si", dot.Device{Electrons: 2, HbarOmegaX: 2, HbarOmegaY: 4.2, BarrierWidth: 17.3, BarrierHeight: 11.7})
	levels := mustSolve(t, Problem{Dot: m, Basis: Basis{GapAccuracy: 0.03}, States: States{Levels: 2}, Solver: Solver{Tolerance: 1e-2}}).Levels
	gap, want := levels[1].Energy-levels[0].Energy, 2.5e-5/meV
	if levels[1].Spin != 1 || math.Abs(gap-want) > levels[1].GapError+0.01*want || levels[1].GapError > 0.03*gap || levels[0].GapError != 0 || levels[0].BasisError <= 0 {
		t.Errorf("got %+v", levels)
	}
}

func TestAGapThatIsZeroEndsAtItsFloor(t *testing.T) {
	// The two lowest levels of a round dot have L = ±1.
	p := Problem{Dot: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, Basis: Basis{GapAccuracy: 0.01, MaxExcitations: 12}, States: States{Levels: 2}}
	if level := mustSolve(t, p).Levels[1]; level.GapError > 1e-10 {
		t.Errorf("got %+v", level)
	}
	// Near λ = 4.343 those cross the quartet, and no share of that gap can be had.
	p.Dot.Lambda, p.States.Levels = 4.343, 3
	if _, err := Solve(t.Context(), p, Options{}); !errors.Is(err, ErrAccuracy) || !strings.Contains(err.Error(), "gap_floor") {
		t.Errorf("got %v", err)
	}
	if p.Basis.GapFloor = 0.05; !mustSolve(t, p).SpinUncertain {
		t.Error("the ground spin passes for certain at a crossing")
	}
}

// This level rises with the cut, and then falls. Its limit is 15.66547(6), from far larger cuts.
func TestALevelThatTurnsRoundKeepsItsBar(t *testing.T) {
	t.Parallel()
	result := mustSolve(t, Problem{Dot: dot.Model{Electrons: 6, Gamma: 0.7, Lambda: 0.5}, Basis: Basis{Accuracy: 3e-3}, States: States{Levels: 1}})
	for _, step := range result.Convergence {
		if level := step.Levels[0]; level.BasisError > 0 && math.Abs(level.Energy-15.66547) > level.BasisError+6e-5 {
			t.Errorf("X = %d: got %+v", step.Excitations, level)
		}
	}
}

// The energy of this pair is exact in the first cut, and its state is not. The numbers are from a polar solver.
func TestObservablesConvergeWithTheirOwnErrors(t *testing.T) {
	t.Parallel()
	p := Problem{Dot: dot.Model{Electrons: 2, Gamma: 1, Lambda: 30}, States: States{Levels: 1}, Observe: Observe{Levels: 1, Maps: true, Points: 11}}
	for highest, largest := range map[int]float64{10: 1, 22: 0.01} {
		p.Basis = Basis{Accuracy: 1e-6, MaxExcitations: highest}
		v := mustSolve(t, p).Levels[0].Observables
		if e := v.Errors; math.Abs(v.Kinetic-0.9291) > e.Kinetic+1e-4 || math.Abs(v.X2-4.7620) > e.X2+1e-4 || max(e.Kinetic, e.X2) > largest || v.Maps == nil {
			t.Errorf("up to X = %d: got %+v with %+v", highest, v, e)
		}
	}
}

// The level falls below its limit, stands still, and then rises.
func TestAPairInAnAnharmonicDotKeepsABarWhileItTurns(t *testing.T) {
	t.Parallel()
	m := dot.Model{Electrons: 2, Gamma: 0.78, Lambda: 0.73, BarrierHeight: 2.1, BarrierWidth: 0.82}
	result, err := Solve(t.Context(), Problem{Dot: m, Basis: Basis{Accuracy: 1e-8, MaxExcitations: 24, WeightY: 1}, States: States{Levels: 1}}, Options{})
	if !errors.Is(err, ErrAccuracy) {
		t.Fatal(err)
	}
	for _, step := range result.Convergence {
		if l, far := step.Levels[0], result.Levels[0].Energy; step.Excitations >= 8 && math.Abs(l.Energy-far) > l.BasisError {
			t.Errorf("in the cut %d: %.7f ± %.1e, far from %.7f", step.Excitations, l.Energy, l.BasisError, far)
		}
	}
}

package spectrum

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

// The limit is that of named cuts, whose changes follow (X + 3)^−2.5 from 24 excitations on.
func TestATailIsExtrapolatedWithinItsBar(t *testing.T) {
	const limit, accuracy = 7.817435, 4e-5
	p := Problem{Dot: dot.Model{Electrons: 3, Gamma: 0.7, Lambda: 2}, Basis: Basis{Accuracy: accuracy, WeightX: 1, WeightY: 1}, States: States{Levels: 1}}
	result := mustSolve(t, p)
	best, last := result.Levels[0], result.Convergence[len(result.Convergence)-1].Levels[0]
	if math.Abs(best.Energy-limit) > best.BasisError || best.BasisError > accuracy || best.CutEnergy-limit < accuracy {
		t.Errorf("%.7f ± %.1e from %.7f, want %.7f", best.Energy, best.BasisError, best.CutEnergy, limit)
	}
	p.Basis = Basis{Excitations: result.Basis.Excitations, Interaction: InteractionEffective}
	named := mustSolve(t, p).Levels[0]
	if !near(1e-9)(named.Energy, best.CutEnergy) || named.CutEnergy != named.Energy || last.Energy != best.CutEnergy {
		t.Errorf("the cut's own energy is %.9f, its step has %.9f, and named it gives %+v", best.CutEnergy, last.Energy, named)
	}
}

// The doublet of a circular dot lies in two sectors.
func TestExtrapolationKeepsADegeneracyAndTheSumOfTheParts(t *testing.T) {
	levels := mustSolve(t, Problem{Dot: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, Basis: Basis{Accuracy: 1.5e-5, Effort: 1e-9}, States: States{Levels: 2}, Observe: Observe{Levels: 2}}).Levels
	v := levels[1].Observables
	if !near(1e-6)(v.Kinetic+v.Confinement+v.Interaction, levels[1].Energy) || levels[0].Energy == levels[0].CutEnergy || !near(1e-9)(levels[0].Energy, levels[1].Energy) {
		t.Errorf("%+v", levels)
	}
}

// With 10 and 12 excitations the level lies at 48.5246 and 48.5185, and has about as far again to go.
func TestTenElectronsGetABarThatIsNeitherShortNorWasteful(t *testing.T) {
	const limit = 48.512
	result := mustSolve(t, Problem{
		Dot: dot.Model{Electrons: 10, Gamma: 1, Lambda: 1}, Basis: Basis{Accuracy: 0.1, MaxExcitations: 8},
		States: States{Levels: 1, Spins: []float64{1}, AngularMomenta: []int{2}},
	})
	if level := result.Levels[0]; math.Abs(level.Energy-limit) > level.BasisError/2 {
		t.Errorf("%g ± %g, want %g", level.Energy, level.BasisError, limit)
	}
}

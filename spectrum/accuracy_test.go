package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

// Taut's solutions are a polynomial in r times a Gaussian, for special λ in a circular dot.
func TestTwoElectronsMatchTheClosedForms(t *testing.T) {
	for _, c := range []struct {
		model  dot.Model
		states States
		want   float64
	}{
		{dot.Model{Gamma: 1, Lambda: 1}, States{}, 3},
		{dot.Model{Gamma: 1, Lambda: math.Sqrt(6)}, States{}, 4},
		{dot.Model{Gamma: 1, Lambda: math.Sqrt(3)}, States{Spins: []float64{1}}, 4},
		{dot.Model{Gamma: 1, Lambda: math.Sqrt(5)}, States{Spins: []float64{0}, ParityX: -1, ParityY: -1}, 5},
		{dot.Model{Gamma: math.Sqrt(0.5), Lambda: 2, Hold: dot.HoldX}, States{}, 5}, // (1 + r + x²/4) times a Gaussian
	} {
		c.model.Electrons, c.states.Levels = 2, 1
		for _, basis := range []Basis{{Excitations: new(3), Interaction: InteractionEffective}, {Accuracy: 1e-8}} {
			level := mustSolve(t, Problem{Dot: c.model, Basis: basis, States: c.states}).Levels[0]
			if miss := math.Abs(level.Energy - c.want); miss > 1e-9 || basis.Accuracy > 0 && miss > level.BasisError {
				t.Errorf("%+v, %+v: %.12f ± %g, want %g", c.model, basis, level.Energy, level.BasisError, c.want)
			}
		}
	}
}

func TestBareAndEffectiveApproachOneLimit(t *testing.T) {
	const limit, slack = 7.81744, 6e-5 // from a separate solver
	for _, scale := range []float64{1, 1.1} {
		before := [2]float64{1, 1}
		for _, excitations := range []int{6, 10, 16} {
			var errs [2]float64
			for i, interaction := range []Interaction{InteractionBare, InteractionEffective} {
				p := problemOf(3, 0.7, 2, excitations, 1)
				p.Basis.Scale, p.Basis.Interaction, p.States.Spins, p.States.ParityX = scale, interaction, []float64{0.5}, -1
				errs[i] = math.Abs(mustSolve(t, p).Levels[0].Energy - limit)
			}
			if errs[0] > 0.7*before[0] || errs[1] > 0.5*before[1]+slack || errs[1] > errs[0]/4 {
				t.Errorf("scale %g, X = %d: errors %v after %v", scale, excitations, errs, before)
			}
			before = errs
		}
	}
}

// The numbers are those of a separate implementation of the same folding.
func TestEffectiveEnergiesOfASeparateSolver(t *testing.T) {
	for _, c := range []struct {
		electrons, excitations int
		want                   float64
	}{{3, 6, 7.820300}, {3, 12, 7.817622}, {4, 8, 13.122099}} {
		p := problemOf(c.electrons, 0.7, 2, c.excitations, 1)
		p.Basis.Interaction = InteractionEffective
		if got := mustSolve(t, p).Levels[0].Energy; math.Abs(got-c.want) > 2e-6 {
			t.Errorf("%+v: %.7f", c, got)
		}
	}
}

// A jump of 1e-5 between two points would show in the fourth difference as 3e-5.
func TestEffectiveEnergiesAreSmoothAlongASweep(t *testing.T) {
	var problems []Problem
	for i := range 36 {
		p := problemOf(3, 0.76+0.008*float64(i), 6, 6, 1)
		p.Basis.Interaction, p.Basis.AutoScale = InteractionEffective, true
		p.States = States{Levels: 1, Spins: []float64{1.5}, ParityX: -1, ParityY: -1}
		problems = append(problems, p)
	}
	results := sweepOf(t, problems, Options{})
	for i := range results[4:] {
		difference := 0.0
		for k, weight := range []float64{1, -4, 6, -4, 1} {
			difference += weight * results[i+k].Levels[0].Energy
		}
		if math.Abs(difference) > 2e-5 {
			t.Errorf("the fourth difference at γ = %g is %g", problems[i+2].Dot.Gamma, difference)
		}
	}
}

// Bounds change where a climb ends, and nothing about the levels and bars of a cut.
func TestBoundsOnTheCut(t *testing.T) {
	bounded := func(accuracy float64, least, most int) Problem {
		p := problemOf(3, 0.8, 2, 0, 4)
		p.Basis = Basis{Accuracy: accuracy, MinExcitations: least, MaxExcitations: most}
		return p
	}
	capped, err := Solve(t.Context(), bounded(1e-7, 0, 11), Options{})
	if !errors.Is(err, ErrAccuracy) || *capped.Basis.Excitations != 10 {
		t.Fatalf("got %+v, %v", capped, err)
	}
	results := sweepOf(t, []Problem{bounded(1, 0, 0), bounded(1, 9, 0)}, Options{})
	if free, raised := *results[0].Basis.Excitations, *results[1].Basis.Excitations; free >= 10 || raised != 10 {
		t.Fatalf("the cuts are %d and %d", free, raised)
	}
	for i, want := range capped.Levels {
		if got := results[1].Levels[i]; math.Abs(got.Energy-want.Energy) > 1e-9 || math.Abs(got.BasisError/want.BasisError-1) > 1e-3 {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	for _, p := range []Problem{bounded(0, 8, 0), bounded(0, 0, 8), bounded(1, 10, 8), bounded(1, 0, 2), bounded(1, -1, 0), bounded(1, 0, 101)} {
		if refusal, is := errors.AsType[*dot.InputError](p.Validate()); !is || !strings.HasSuffix(refusal.Key, "_excitations") {
			t.Errorf("%+v: got %v", p.Basis, refusal)
		}
	}
}

// In this field the ground state has S = 2, which the smaller cut misses.
func TestACutThatMissesTheGroundStateSaysSo(t *testing.T) {
	p := problemOf(4, 1, 1.9, 9, 1)
	p.Dot.OmegaC = 4.6
	small := mustSolve(t, p)
	if !small.CutTooSmall || small.Levels[0].Spin == 2 {
		t.Errorf("got %+v", small)
	}
	p.Basis.Excitations, p.States.Spins, p.States.Parity = new(20), []float64{2}, 1
	if large := mustSolve(t, p); large.CutTooSmall || large.Levels[0].Energy >= small.Levels[0].Energy {
		t.Errorf("got %+v", large)
	}
	for _, basis := range []Basis{{Shells: 3}, {Excitations: new(2)}} { // these hold their six levels exactly
		if mustSolve(t, Problem{Dot: dot.Model{Electrons: 1, Gamma: 1}, Basis: basis}).CutTooSmall {
			t.Errorf("%+v is too small for one electron", basis)
		}
	}
}

func TestAFirstCutThatDoesNotFitNamesTheKeyThatWasGiven(t *testing.T) {
	for key, basis := range map[string]Basis{"basis.accuracy": {Accuracy: 1}, "basis.min_excitations": {Accuracy: 1, MinExcitations: 19}} {
		_, err := Solve(t.Context(), Problem{Dot: dot.Model{Electrons: 6, Gamma: 1, Lambda: 1}, Basis: basis}, Options{Memory: 41 << 20})
		if refusal, is := errors.AsType[*dot.InputError](err); !is || refusal.Key != key {
			t.Errorf("%+v: got %v", basis, err)
		}
	}
}

func TestAutomaticScaleAndWeightGain(t *testing.T) {
	ground := func(p Problem) (float64, float64) {
		p.States = States{Levels: 1, Spins: []float64{0}, ParityX: 1, ParityY: 1}
		result := mustSolve(t, p)
		return result.Levels[0].Energy, result.Sectors[0].Dimension
	}
	const wideLimit, longLimit = 30.7513, 12.7452 // from the effective interaction in cuts of 20 and 34
	wide := problemOf(4, 0.8, 10, 12, 1)
	plain, _ := ground(wide)
	wide.Basis.AutoScale = true
	if scaled, _ := ground(wide); scaled-wideLimit > (plain-wideLimit)/5 {
		t.Errorf("the scale brings %g only to %g", plain, scaled)
	}
	long := problemOf(4, 0.3, 2, 10, 1)
	plain, states := ground(long)
	long.Basis = Basis{Excitations: new(18), AutoWeight: true}
	if weighted, fewer := ground(long); weighted-longLimit > (plain-longLimit)/5 || fewer > states/2 {
		t.Errorf("%g with %g states, against %g with %g", weighted, fewer, plain, states)
	}
}

func TestOneWeightServesAWholeSweep(t *testing.T) {
	problems := []Problem{problemOf(2, 1, 1, 4, 1), problemOf(2, 0.2, 1, 4, 1)}
	for i := range problems {
		problems[i].Basis.AutoWeight = true
	}
	if results := sweepOf(t, problems, Options{}); results[0].Basis.WeightY != 3 || results[1].Basis.WeightY != 3 {
		t.Errorf("the weights are %+v and %+v", results[0].Basis, results[1].Basis)
	}
}

func covers(t *testing.T, rough, fine *Result) {
	t.Helper()
	for i, level := range rough.Levels {
		if limit := fine.Levels[i]; !(level.BasisError > 0) || math.Abs(level.Energy-limit.Energy) > level.BasisError+limit.BasisError {
			t.Errorf("level %d: %+v does not cover %+v", i, level, limit)
		}
	}
}

func TestErrorBarsCoverAFinerResult(t *testing.T) {
	for name, model := range map[string]dot.Model{
		"plain":        {Electrons: 3, Gamma: 0.5, Lambda: 4},
		"free":         {Electrons: 2, Gamma: 0.3},
		"strong field": {Electrons: 3, Gamma: 1, Lambda: 1, OmegaC: 6}, // its ground state has L = 6 or more
		"double dot":   {Electrons: 2, Gamma: 0.7, Lambda: 2, BarrierHeight: 3, BarrierWidth: 0.6, Tilt: 0.2, Thickness: 0.2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Problem{Dot: model, Basis: Basis{Accuracy: 0.03}, States: States{Levels: 3}}
			rough := mustSolve(t, p)
			p.Basis.Accuracy = 1e-3
			covers(t, rough, mustSolve(t, p))
			if slices.ContainsFunc(rough.Levels, func(l Level) bool { return l.BasisError > 0.03 }) {
				t.Errorf("the bars exceed the accuracy: %+v", rough.Levels)
			}
		})
	}
}

func TestAClimbThatEndsEarlyKeepsItsBest(t *testing.T) {
	p := Problem{Dot: dot.Model{Electrons: 3, Gamma: 0.7, Lambda: 2}, Basis: Basis{Accuracy: 1e-8}, States: States{Levels: 1}}
	limit := &Result{Levels: []Level{{Energy: 7.81744, BasisError: 6e-5}}}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	steps := 0
	for _, options := range []Options{{Memory: 52 << 20}, {Progress: func(float64) {
		if steps++; steps == 130 {
			cancel()
		}
	}}} {
		result, err := Solve(ctx, p, options)
		if !errors.Is(err, ErrAccuracy) || result == nil || len(result.Convergence) < 3 {
			t.Fatalf("got %+v, %v", result, err)
		}
		covers(t, result, limit)
	}
}

// BenchmarkEffective reports the time with the effective interaction over that with the bare one.
func BenchmarkEffective(b *testing.B) {
	for _, p := range []Problem{problemOf(2, 0.8, 2, 40, 6), problemOf(3, 0.8, 2, 26, 2), problemOf(6, 0.8, 1, 12, 1)} {
		var bare float64
		for _, p.Basis.Interaction = range []Interaction{InteractionBare, InteractionEffective} {
			b.Run(fmt.Sprintf("N%d_X%d/%s", p.Dot.Electrons, *p.Basis.Excitations, p.Basis.Interaction), func(b *testing.B) {
				for b.Loop() {
					mustSolve(b, p)
				}
				if each := b.Elapsed().Seconds() / float64(b.N); p.Basis.Interaction == InteractionBare {
					bare = each
				} else {
					b.ReportMetric(each/bare, "of-bare")
				}
			})
		}
	}
}

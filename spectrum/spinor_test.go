package spectrum

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

// anyQubit has valleys or no total spin, and each other term now and then.
func anyQubit(t *testing.T, random *rand.Rand) dot.Model {
	sometimes := func(value float64) float64 { return value * float64(random.IntN(3)/2) * (0.5 + random.Float64()) }
	oneOf := func(texts ...string) (f dot.Formula) {
		if i := random.IntN(4 * len(texts)); i < len(texts) {
			f = formula(t, texts[i], nil)
		}
		return f
	}
	m := dot.Model{
		Electrons: 1 + random.IntN(4), Gamma: 1 - sometimes(0.2), Lambda: 3 * random.Float64(), OmegaC: sometimes(0.8), Tilt: sometimes(0.2), GateDistance: sometimes(2),
		Zeeman: sometimes(0.2), ZeemanX: sometimes(0.2), ZeemanY: sometimes(0.2), Rashba: sometimes(0.2), Dresselhaus: sometimes(0.2), CubicRashba: sometimes(0.01),
		CrystalAngle: 22.5 * float64(random.IntN(3)), ValleySplitting: sometimes(0.2), ValleyPhaseAt: oneOf("tanh(x)", "0.3*y", "0.2*x^2"),
		ZeemanAt:  [3]dot.Formula{oneOf("0.1*x", "0.1*y", "0.05*y^2"), oneOf("0.1*y", "0.05*x^2"), oneOf("0.1*x", "0.05*x^2")},
		Potential: oneOf("trap + 0.05*x^4", "trap + 0.2*x*y", "trap + 0.1*y^4 + 0.3*y"),
	}
	if random.IntN(4) == 0 {
		m.Rashba, m.Dresselhaus, m.CubicRashba, m.ZeemanAt, m.Valleys = 0, 0, 0, [3]dot.Formula{}, true
	}
	return m
}

// The reference has a tiny term that takes every symmetry away, and so every shortcut. RUNS makes this longer.
func TestQubitsInEverySolverMatchADenseOneWithNoSymmetry(t *testing.T) {
	t.Parallel()
	runs, _ := strconv.Atoi(os.Getenv("RUNS"))
	for trial := range max(runs, 8) {
		random := rand.New(rand.NewPCG(41, uint64(trial)))
		m := anyQubit(t, random)
		p := Problem{Dot: m, Basis: Basis{Excitations: new([]int{7, 3, 2, 1}[m.Electrons-1])}, States: States{Levels: 1 + random.IntN(7), MixedSpin: true}}
		if m.Electrons == 2 && random.IntN(2) == 0 {
			p.Basis = Basis{Shells: 2}
		} else if random.IntN(2) == 0 {
			p.Basis.Interaction, p.Basis.Scale = InteractionEffective, 1+0.1*float64(random.IntN(2))
		}
		reference := p
		reference.Solver.Method = MethodDense
		if m.ZeemanAt[1].String() == "" {
			reference.Dot.ZeemanAt[1] = formula(t, "1e-9*(x + y + x*y)", nil)
		}
		want := energiesOf(mustSolve(t, reference))
		p.Solver, p.Observe = Solver{Method: []Method{MethodDavidson, MethodLanczos}[trial%2], Tolerance: 1e-9}, Observe{Levels: 1, Maps: true, Points: 31, Configurations: 2}
		if trial%3 == 0 {
			p.Solver.Storage = StorageSparse
		}
		result := mustSolve(t, p)
		if got := energiesOf(result); !slices.EqualFunc(got, want, near(1e-8)) {
			t.Errorf("trial %d, %+v:\ngot  %v\nwant %v", trial, m, got, want)
		}
		l, v := result.Levels[0], result.Levels[0].Observables
		if parts := v.Kinetic + v.Confinement + v.Interaction + v.Zeeman + v.SpinOrbit + v.Valley; math.Abs(parts-l.Energy) > 1e-6 {
			t.Errorf("trial %d: the parts of %g add up to %g", trial, l.Energy, parts)
		}
		if charge, n := v.Maps.Integral(v.Maps.Charge), float64(m.Electrons); math.Abs(charge-n) > 2e-2 || l.SpinSquared > n/2*(n/2+1)+1e-9 || l.SpinZ*l.SpinZ > l.SpinSquared+1e-9 {
			t.Errorf("trial %d: %g electrons with ⟨S²⟩ = %g and ⟨S_z⟩ = %g", trial, charge, l.SpinSquared, l.SpinZ)
		}
		for _, kind := range []ExportKind{ExportEigenvectors, ExportRDM1, ExportElements} {
			p.States.MixedSpin, p.Basis.Interaction = false, InteractionBare
			if _, err := Export(t.Context(), io.Discard, kind, p, Options{}); err != nil {
				t.Errorf("trial %d, %s: %v", trial, kind, err)
			}
		}
	}
}

func TestWhatQubitsCannotHaveIsRefusedWithTheReason(t *testing.T) {
	rashba, valleys := problemOf(2, 0.8, 2, 2, 2), problemOf(2, 0.8, 2, 2, 2)
	rashba.Dot.Rashba, valleys.Dot.Valleys = 0.1, true
	expect := func(err error, key, cause string) {
		t.Helper()
		if refusal, is := errors.AsType[*dot.InputError](err); !is || refusal.Key != key || !strings.Contains(refusal.Error(), cause) {
			t.Errorf("got %v, want %s with %q", err, key, cause)
		}
	}
	for cause, p := range map[string]Problem{"Rashba": rashba, "valley": valleys} {
		for _, kind := range []ExportKind{ExportFCIDUMP, ExportRDM2} {
			_, err := Export(t.Context(), io.Discard, kind, p, Options{})
			expect(err, "dot", cause)
		}
		p.Dot.Electrons, p.Basis.Excitations = 8, new(16)
		_, err := Solve(t.Context(), p, Options{})
		expect(err, "basis.excitations", "")
	}
	rashba.States.Spins = []float64{0}
	expect(rashba.Validate(), "states.spin", "Rashba")
}

func TestTheCutStopsShortOfTheCubicTermsAbyss(t *testing.T) {
	p := Problem{Dot: dot.Model{Electrons: 1, Gamma: 1, CubicRashba: 0.07}, Basis: Basis{Accuracy: 1e-8}, States: States{Levels: 1}}
	result, err := Solve(t.Context(), p, Options{})
	if !errors.Is(err, ErrAccuracy) || !strings.Contains(err.Error(), "no lower bound") || result.Unbounded || result.Levels[0].Energy < 0.9 {
		t.Errorf("got %+v: %v", result, err)
	}
	if p.Basis = (Basis{Excitations: new(*result.Basis.Excitations + 2)}); !mustSolve(t, p).Unbounded {
		t.Error("a cut beyond it is not flagged")
	}
}

package transition

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func TestANamedCutGivesAnUncertainty(t *testing.T) {
	exact := problem(2, 1, 2, 4, 1)
	exact.Basis.Interaction = spectrum.InteractionEffective
	want := rescaledCrossing(t, exact)
	for _, basis := range []spectrum.Basis{{Excitations: new(8)}, {Shells: 5}, {Shells: 6, Excitations: new(7)}} {
		exact.Basis = basis
		c := found(t, along(exact, field), 1, 0.5, 1.5)[0]
		if miss := math.Abs(c.Value - want); miss > c.Uncertainty || miss < c.Uncertainty/10 || c.Doubt != "" {
			t.Errorf("got %+v, and the limit is %v", c, want)
		}
	}
}

// Here the triplet lies at a given height above the singlet, in a field so that no theorem speaks.
func TestWhatOtherCutsSay(t *testing.T) {
	for want, height := range map[string]func(x float64, cut int) float64{
		"":                                func(x float64, cut int) float64 { return 2 - x + 0.1/float64(cut) },
		"not found with excitations = 12": func(x float64, cut int) float64 { return math.Exp(-x) - 0.2*float64(9-cut) },
		"could move it anywhere":          func(x float64, cut int) float64 { return 2 - x + 0.3*float64(cut-8) },
		"do not cross":                    func(float64, int) float64 { return 0 },
	} {
		l := along(problem(2, 1, 2, 8, 1), field)
		l.Solve = func(_ context.Context, p spectrum.Problem) ([]spectrum.Level, error) {
			return []spectrum.Level{{Energy: p.States.Spins[0] * height(p.Dot.OmegaC, *p.Basis.Excitations)}}, nil
		}
		c := Crossing{Value: 2, Above: spectrum.Symmetry{Spin: 1}}
		ends := []Sample{{Value: 1, Levels: make([]spectrum.Level, 1)}, {Value: 3, Levels: make([]spectrum.Level, 1)}}
		if v, err := l.Check(t.Context(), c, ends[0], ends[1]); err != nil || !strings.Contains(v.Doubt, want) || (v.Doubt == "") != (want == "") {
			t.Errorf("got %+v, %v; want %q", v, err, want)
		}
		ends[1].CutTooSmall = true
		if v, _ := l.Check(t.Context(), c, ends[0], ends[1]); !strings.Contains(v.Doubt, "too small") {
			t.Errorf("got %+v", v)
		}
	}
}

func TestTheTheoremNeedsItsPremises(t *testing.T) {
	two, c := dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}, Crossing{Above: spectrum.Symmetry{Spin: 1}}
	for name, change := range map[string]func(*spectrum.Problem){
		"holds":                 func(*spectrum.Problem) {},
		"holds with a tilt":     func(p *spectrum.Problem) { p.Dot.Tilt, p.States.ParityY = 1, 1 },
		"holds for one, Zeeman": func(p *spectrum.Problem) { p.Dot.Electrons, p.Dot.Zeeman = 1, 1 },
		"three":                 func(p *spectrum.Problem) { p.Dot.Electrons = 3 },
		"field":                 func(p *spectrum.Problem) { p.Dot.OmegaC = 1 },
		"Zeeman":                func(p *spectrum.Problem) { p.Dot.Zeeman = 1 },
		"odd":                   func(p *spectrum.Problem) { p.States.Parity = -1 },
		"triplets":              func(p *spectrum.Problem) { p.States.Spins = []float64{1} },
		"turning":               func(p *spectrum.Problem) { p.States.AngularMomenta = []int{1, 2} },
	} {
		p := spectrum.Problem{Dot: two}
		if change(&p); (forbidding(p, c) != "") != strings.HasPrefix(name, "holds") {
			t.Errorf("%s: got %q", name, forbidding(p, c))
		}
	}
}

// The third of three free electrons takes the orbital L = ∓1 that the field favours.
func TestAngularMomentaCross(t *testing.T) {
	three := problem(3, 1, 0, 4, 1)
	three.States.AllAngularMomenta = true
	for _, values := range [][]float64{{-0.3, 0, 0.3}, {-0.3, 0.2}} {
		if c := found(t, along(three, field), 1, values...)[0]; math.Abs(c.Value) > 1e-9 || c.Below.AngularMomentum != 1 || c.Above.AngularMomentum != -1 || c.Doubt != "" {
			t.Errorf("got %+v", c)
		}
	}
	found(t, along(three, field), 0, 0, 0.3)
	found(t, along(three, field), 0, -0.3, 0)

	// The fifth electron leaves the orbital L = +1 for L = −2 where ω+ = 2ω−, which is at ωc = 1/√2.
	five := problem(5, 1, 0, 3, 1)
	for _, momenta := range [][]int{nil, {-1, -4}} {
		five.States.AngularMomenta, five.States.AllAngularMomenta = momenta, momenta == nil
		c := found(t, along(five, field), 1, 0, 1)[0]
		if math.Abs(c.Value-math.Sqrt(0.5)) > c.Uncertainty || c.Uncertainty > Precision || c.Below.AngularMomentum != -1 || c.Above.AngularMomentum != -4 {
			t.Errorf("got %+v", c)
		}
	}
}

// A search among a few angular momenta finds what one among all states does.
func TestNarrowingChangesNoCrossing(t *testing.T) {
	grown := problem(3, 1, 2, 0, 1)
	grown.Basis = spectrum.Basis{Accuracy: 0.1, MinExcitations: 16}
	l, narrowed := along(grown, field), false
	l.Solve = func(ctx context.Context, p spectrum.Problem) ([]spectrum.Level, error) {
		narrowed = narrowed || len(p.States.AngularMomenta) > 0
		return solved(t, p).Levels, ctx.Err()
	}
	samples := sampled(t, l, 3, 3.4)
	stretch, err := l.Search(t.Context(), samples[0], samples[1])
	if err != nil || !narrowed || len(stretch.Crossings) == 0 {
		t.Fatalf("got %+v, %v", stretch, err)
	}
	c, named := stretch.Crossings[0], grown
	named.Basis = spectrum.Basis{Excitations: new(16), Interaction: spectrum.InteractionEffective}
	if want := zeroNear(t, along(named, field), c); math.Abs(c.Value-want) > 1e-3 || c.Below.HasAngularMomentum {
		t.Errorf("got %+v, want it at %v", c, want)
	}
}

// A long pair whose cut grows as in the explorer. The limit is from excitations = 36.
func TestAFlatCrossingKeepsAUsefulUncertainty(t *testing.T) {
	p := problem(2, 1, 10, 0, 10)
	p.Dot.OmegaC, p.Basis = 4, spectrum.Basis{Accuracy: 0.05, MinExcitations: 12, WeightX: 1, WeightY: 1}
	if c := found(t, along(p, gamma), 1, 0.72, 0.82)[0]; math.Abs(c.Value-0.76885) > c.Uncertainty || c.Uncertainty > 0.1 {
		t.Errorf("got %+v", c)
	}
}

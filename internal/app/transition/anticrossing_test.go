package transition

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func formula(t *testing.T, text string) dot.Formula {
	t.Helper()
	f, err := dot.NewFormula(text, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func anticrossings(t *testing.T, l Line, count int, values ...float64) (found []Anticrossing) {
	t.Helper()
	samples := sampled(t, l, values...)
	for _, dip := range Dips(samples) {
		a, err := l.Refine(t.Context(), dip, samples)
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, a)
	}
	if len(found) != count {
		t.Fatalf("on %v: got %+v, want %d", values, found, count)
	}
	return found
}

// A gradient b x σx/2 couples ↑ in the lowest orbital to ↓ with one quantum along x, at zeeman = ωx, which
// leaves the gap b/√(2ωx). Nothing couples it to a quantum along y, which it crosses at zeeman = ωy.
func TestAGradientOpensOneGapAndNotTheOther(t *testing.T) {
	for _, b := range []float64{1e-6, 2e-3} {
		base := problem(1, 0.8, 0, 4, 4)
		base.Dot.ZeemanAt[0] = formula(t, fmt.Sprintf("%g*x", b))
		found := anticrossings(t, along(base, zeeman), 2, 0.6, 0.77, 0.95, 1.1, 1.21, 1.4)
		open, shut := found[0], found[1]
		if want := b / math.Sqrt(1.6); !open.Resolved() || open.Doubt != "" || math.Abs(open.Gap-want) > open.GapError || open.GapError > want/100 ||
			math.Abs(open.Value-0.8) > open.Uncertainty+b*b || open.Uncertainty > b/10 || math.Abs(open.Energy-1.425) > b || math.Abs(open.Height-0.8) > b {
			t.Errorf("got %+v, want a gap of %g", open, want)
		}
		if shut.Resolved() || shut.GapError > 1e-8 || math.Abs(shut.Value-1.25) > shut.Uncertainty+b*b {
			t.Errorf("got %+v, want a crossing", shut)
		}
	}
}

func TestTheErrorsOfAnAnticrossingCoverALargerCut(t *testing.T) {
	in := func(excitations int) Anticrossing {
		base := problem(2, 0.7, 2, excitations, 2)
		base.Dot.Rashba = 0.05
		return anticrossings(t, along(base, zeeman), 1, 0, 0.06, 0.12, 0.18, 0.24)[0]
	}
	rough, fine := in(4), in(8)
	if miss := math.Abs(rough.Gap - fine.Gap); !rough.Resolved() || rough.Doubt != "" || miss > rough.GapError || miss < rough.GapError/100 ||
		math.Abs(rough.Value-fine.Value) > rough.Uncertainty {
		t.Errorf("got %+v and then %+v", rough, fine)
	}
}

// madeUp has the levels ±√(gap² + (x − 1)²)/2, in a sector that has one more parity at x = 0.
func madeUp(gap float64, values ...float64) (samples []Sample) {
	for _, x := range values {
		s, half := spectrum.Symmetry{ParityY: 1}, math.Hypot(gap, x-1)/2
		if x == 0 {
			s.ParityX = 1
		}
		other := s
		other.Spin = 1
		samples = append(samples, Sample{Value: x, Levels: []spectrum.Level{
			{Symmetry: s, Energy: -half}, {Symmetry: other}, {Symmetry: other, Energy: x * x / 1e3}, {Symmetry: s, Energy: half, Index: 1},
		}})
	}
	return samples
}

func TestDips(t *testing.T) {
	for _, c := range []struct {
		samples []Sample
		want    string
	}{
		{madeUp(0.1, 0, 0.75, 2), "0 0.75 2;"},
		{madeUp(0.1, -1, 0, 2, 3), "0 0 2;"}, // of two equal gaps, one counts
		{madeUp(0.1, 0.75, 2, 3), "0 1 1;"},  // between the first two
		{madeUp(0.1, -2, -1, 1.5), "1 1 2;"},
		{madeUp(0, 1, 2, 3), ""}, // they meet at the end
		{madeUp(0.1, 2, 3, 4), ""},
		{madeUp(10, 0, 1, 2), ""}, // too shallow
		{madeUp(0.1, 0, 2), ""},
		{nil, ""},
	} {
		got := ""
		for _, d := range Dips(c.samples) {
			if got += fmt.Sprintf("%d %.6g %d;", d.Lower, d.Guess, d.Upper); d.Sector != (spectrum.Symmetry{ParityY: 1}) {
				t.Errorf("got %+v", d)
			}
		}
		if got != c.want {
			t.Errorf("%v: got %q, want %q", c.samples, got, c.want)
		}
	}
}

// The two levels approach along a curve, so that the squared gap is no exact parabola.
func TestMinimumTakesFewSteps(t *testing.T) {
	const trials, resolution = 300, 2e-9
	random, steps := rand.New(rand.NewPCG(3, 4)), 0
	for i := range trials {
		gap, place, bend := math.Pow(10, -7*random.Float64())*float64(min(i%4, 1)), 0.8*random.Float64()-0.4, random.Float64()-0.5
		f := func(x float64) (float64, error) {
			steps++
			return gap*gap + math.Pow((x-place)*math.Exp(bend*x), 2), nil
		}
		start, _ := enclose(f, [3]float64{-1, 0, 1}, -3, 3)
		bottom, within, err := minimum(f, start, resolution)
		if !start.holds() || err != nil || math.Abs(bottom.x-place) > within || math.Abs(math.Sqrt(bottom.y)-gap) > resolution+5e-6*gap {
			t.Errorf("gap %g at %g: got %v ± %g, %v", gap, place, bottom, within, err)
		}
	}
	if t.Logf("%.1f steps each", float64(steps)/trials); steps > 14*trials {
		t.Error("that is too many")
	}
}

func TestTheTheoremYieldsToSpinsAndValleys(t *testing.T) {
	for name, set := range map[string]func(*dot.Model){
		"holds for a potential": func(m *dot.Model) { m.Potential = formula(t, "trap + 0.1*x*y + 0.1*(y-1)^4") },
		"holds for gates":       func(m *dot.Model) { m.GateDistance = 2 },
		"valleys":               func(m *dot.Model) { m.Valleys = true },
		"gradient":              func(m *dot.Model) { m.ZeemanAt[2] = formula(t, "x") },
		"Rashba":                func(m *dot.Model) { m.Rashba = 0.1 },
		"field in the plane":    func(m *dot.Model) { m.ZeemanX = 0.1 },
	} {
		p := problem(2, 1, 1, 4, 2)
		set(&p.Dot)
		if got := forbidding(p, Crossing{Above: spectrum.Symmetry{Spin: 1}}); (got != "") != strings.HasPrefix(name, "holds") {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

package interaction

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
)

func thick(spec Spec, thickness float64) Spec {
	spec.Dot.Thickness = thickness
	return spec
}

// Two electrons in the lowest state of an oscillator with lengths 1, 1 and a
// repel as a Gaussian spheroid of charge does.
func TestThicknessAgainstSpheroid(t *testing.T) {
	for _, a := range []float64{1e-9, 0.01, 0.5, 1, 3, 100} {
		want := math.Sqrt(2 / math.Pi)
		if a < 1 {
			want *= math.Acos(a) / math.Sqrt(1-a*a)
		} else if a > 1 {
			want *= math.Acosh(a) / math.Sqrt(a*a-1)
		}
		spec := thick(meanSpec(1, 1, 0), a)
		data, _ := must(Bare(t.Context(), spec))(t).Matrix(evenEven, 0)
		near(t, fmt.Sprint("Bare at a_z = ", a), data[0], want, 1e-14)
		var s State
		near(t, fmt.Sprint("Pairs at a_z = ", a), must(must(spec.Table(t.Context(), s))(t).Element(s, s, s, s))(t), want, 1e-14)
	}
}

func TestVanishingThickness(t *testing.T) {
	for _, spec := range []Spec{meanSpec(0.05, 1, 60), meanSpec(1, 1, 60), meanSpec(3, 1, 1)} {
		flat := must(Bare(t.Context(), spec))(t)
		for _, a := range []float64{1e-300, 1e-16} {
			miss := largestDifference(flat, must(Bare(t.Context(), thick(spec, a)))(t), spec.Cut)
			near(t, fmt.Sprint("bare change at a_z = ", a, spec), miss, 0, 1e-13)
		}
	}
	spec := meanSpec(0.9, 2, 6)
	miss := largestDifference(must(Effective(t.Context(), spec))(t), must(Effective(t.Context(), thick(spec, 1e-12)))(t), 6)
	near(t, "effective change", miss, 0, 1e-10)
}

// With one electron in the lowest orbital, ⟨n 0|V|0 n′⟩ is a binomial sum over
// the ways to share its quanta between the centre of mass and the relative motion.
func TestPairsAgainstRelativeMotion(t *testing.T) {
	spec := Spec{Repulsion: repulsion(0.6, 2.5, 1.7, 0.2), WeightX: 1, WeightY: 1, Cut: 14}
	pairs, relative := must(spec.Table(t.Context(), State{X: 9, Y: 5}))(t), must(Bare(t.Context(), spec))(t)
	bracket := func(n, centre int) float64 {
		return math.Sqrt(float64(combin.Binomial(n, centre)) / math.Exp2(float64(n)))
	}
	random := rand.New(rand.NewPCG(7, 8))
	for range 20 {
		a := State{X: random.IntN(10), Y: random.IntN(6)}
		b := State{X: a.X&1 + 2*random.IntN(5), Y: a.Y&1 + 2*random.IntN(3)}
		want := 0.0
		for x := range min(a.X, b.X) + 1 {
			for y := range min(a.Y, b.Y) + 1 {
				parity := (a.X-x)&1 | (a.Y-y)&1<<1
				states := spec.states(parity)
				data, stride := relative.Matrix(parity, spec.Cut)
				i, j := slices.Index(states, State{X: a.X - x, Y: a.Y - y}), slices.Index(states, State{X: b.X - x, Y: b.Y - y})
				want += bracket(a.X, x) * bracket(b.X, x) * bracket(a.Y, y) * bracket(b.Y, y) * data[i*stride+j]
			}
		}
		near(t, fmt.Sprint(a, b), must(pairs.Element(a, State{}, State{}, b))(t), want, 1e-13)
	}
}

func BenchmarkPairsElement(b *testing.B) {
	pairs := must(thick(meanSpec(0.8, 1, 0), 0.2).Table(b.Context(), State{X: 11, Y: 11}))(b)
	for b.Loop() {
		_, _ = pairs.Element(State{X: 3, Y: 5}, State{X: 7, Y: 1}, State{X: 2, Y: 4}, State{X: 4, Y: 6})
	}
}

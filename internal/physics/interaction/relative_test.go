package interaction

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

func TestStatesOrder(t *testing.T) {
	want := []State{{1, 0}, {3, 0}, {5, 0}, {1, 2}, {7, 0}, {3, 2}}
	if got := States(1, 1, 2, 8); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := States(1, 1, 2, 5); !slices.Equal(got, want[:4]) {
		t.Errorf("a smaller cut gives %v, want %v", got, want[:4])
	}
	if got := States(3, 1, 1, 1); len(got) != 0 {
		t.Errorf("got %v, want no state", got)
	}
}

func TestBareAgainstRealSpace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, spec := range []Spec{
		meanSpec(1, 1, 0), meanSpec(0.5, 1, 1), meanSpec(1, 2, 12), meanSpec(0.7, 1, 30),
		{OmegaX: 0.05, OmegaY: 20, Lambda: 1, WeightX: 1, WeightY: 9, Cut: 120},
		{OmegaX: 3, OmegaY: 0.4, Lambda: 1, WeightX: 5, WeightY: 2, Cut: 41},
		{OmegaX: 0.5, OmegaY: 2, Lambda: 3, Thickness: 0.3, WeightX: 1, WeightY: 2, Cut: 24},
	} {
		r := must(Bare(t.Context(), spec))(t)
		for parity := range parities {
			states := spec.states(parity)
			data, stride := r.Matrix(parity, spec.Cut)
			for trial := range min(2, len(states)) {
				i, j := len(states)-1, random.IntN(len(states))
				if trial > 0 {
					i = random.IntN(len(states))
				}
				near(t, fmt.Sprint(spec, states[i], states[j]), data[i*stride+j],
					realSpaceElement(spec, states[i], states[j]), 1e-13)
			}
		}
	}
}

// The sum of closedForm equals (2/π) ∫ (2s − 1)^k (2c − 1)^l / √(1 − z sin²θ) dθ
// over a quarter turn, with c = cos²θ and s = c/(1 − z sin²θ), by Euler's
// integral for ₂F₁. That has no cancellation, so it checks the precision rules.
func TestClosedFormKeepsItsDigits(t *testing.T) {
	const top, points = 120, 8000
	for _, gamma := range []float64{0.01, 0.6, 0.99, math.Nextafter(1, 0), 1, math.Nextafter(1, 2), 1.3, 20} {
		w := must(closedForm(t.Context(), gamma, slices.Repeat([]int{top + 1}, top+1)))(t)
		for _, index := range []State{{0, 0}, {1, 1}, {top, 0}, {0, top}, {top, top}, {top / 2, top}} {
			sum := 0.0
			for i := range points {
				sin, cos := math.Sincos((float64(i) + 0.5) * math.Pi / 2 / points)
				c := cos * cos
				d := c + gamma*gamma*sin*sin
				sum += math.Pow(2*c/d-1, float64(index.X)) * math.Pow(2*c-1, float64(index.Y)) / math.Sqrt(d)
			}
			near(t, fmt.Sprint("γ = ", gamma, index), w[index.X][index.Y], sum/points, 5e-14)
		}
	}
}

func TestBadSpecsAreRefused(t *testing.T) {
	for _, spec := range []Spec{
		{}, meanSpec(math.NaN(), 1, 2), meanSpec(-1, 1, 2), meanSpec(1e-9, 1, 2), meanSpec(1, -1, 2),
		meanSpec(1, math.Inf(1), 2), meanSpec(1, 1, -1), meanSpec(1, 1, MaxQuanta+1),
		thick(meanSpec(1, 1, 2), -1), thick(meanSpec(1, 1, 2), math.NaN()),
	} {
		for _, build := range []builder{Bare, Effective} {
			var refusal *dot.InputError
			if _, err := build(t.Context(), spec); !errors.As(err, &refusal) {
				t.Errorf("%v: got %v, want an InputError", spec, err)
			}
		}
	}
}

type builder func(context.Context, Spec) (*Relative, error)

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, build := range []builder{Bare, Effective} {
		if _, err := build(ctx, meanSpec(0.8, 1, 8)); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestMemoryEstimates(t *testing.T) {
	spec := meanSpec(0.7, 1, 24)
	for estimate, build := range map[int64]builder{BareBytes(spec): Bare, EffectiveBytes(spec): Effective} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		must(build(t.Context(), spec))(t)
		runtime.ReadMemStats(&after)
		if used := int64(after.TotalAlloc - before.TotalAlloc); estimate < used/3 || estimate > 3*used {
			t.Errorf("estimated %d bytes, allocated %d", estimate, used)
		}
	}
}

func TestGridFitsItsBuffer(t *testing.T) {
	if points := newAxis(MaxQuanta).points; points > maxGridPoints {
		t.Errorf("%d points, but room for %d", points, maxGridPoints)
	}
}

func BenchmarkBare(b *testing.B) {
	for _, cut := range []int{12, 40, 120} {
		for _, gamma := range []float64{0.05, 0.8, 1 - 1e-15} {
			b.Run(fmt.Sprintf("cut=%d/gamma=%v", cut, gamma), func(b *testing.B) {
				for b.Loop() {
					must(Bare(b.Context(), meanSpec(gamma, 1, cut)))(b)
				}
			})
		}
	}
}

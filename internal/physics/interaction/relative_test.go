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
	want := []State{{X: 1}, {X: 3}, {X: 5}, {X: 1, Y: 2}, {X: 7}, {X: 3, Y: 2}}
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
		{Repulsion: repulsion(0.05, 20, 1, 0), WeightX: 1, WeightY: 9, Cut: 120},
		{Repulsion: repulsion(3, 0.4, 1, 0), WeightX: 5, WeightY: 2, Cut: 41},
		{Repulsion: repulsion(0.5, 2, 3, 0.3), WeightX: 1, WeightY: 2, Cut: 24},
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

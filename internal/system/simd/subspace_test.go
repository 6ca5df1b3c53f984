package simd

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSubspaceAlgebraMatchesNaiveLoops(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		for count := range 10 {
			for _, length := range []int{0, 1, 7, 15, 16, 17, 31, 32, 33, 48, 203} {
				lo := random.IntN(20)
				checkSubspace(t, k, random, count, lo, lo+length)
			}
		}
	})
}

func checkSubspace(t *testing.T, k CPU, random *rand.Rand, count, lo, hi int) {
	t.Helper()
	vectors := make([][]float64, count)
	for j := range vectors {
		vectors[j] = guarded(t, random, hi)
	}
	x, coefficients := guarded(t, random, hi), guarded(t, random, count)
	out, dst := guarded(t, random, count), guarded(t, random, hi-lo)
	wantOut, wantDst := slices.Clone(out), slices.Clone(dst)
	for j, v := range vectors {
		for i := lo; i < hi; i++ {
			wantOut[j] += v[i] * x[i]
			wantDst[i-lo] += coefficients[j] * v[i]
		}
	}
	k.Dots(out, vectors, x, lo, hi)
	k.AddCombination(dst, vectors, coefficients, lo, hi)
	what := fmt.Sprintf(" of %d vectors on [%d,%d)", count, lo, hi)
	mustEqual(t, "Dots"+what, out, wantOut)
	mustEqual(t, "AddCombination"+what, dst, wantDst)
}

func TestSubspaceAlgebraRefusesShortSlices(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		long := integers(random, 32)
		short := long[:31]
		mustPanic(t, map[string]func(){
			"a short vector":      func() { k.Dots(long, [][]float64{short}, long, 0, 32) },
			"a short x":           func() { k.Dots(long, [][]float64{long}, short, 0, 32) },
			"a short dst":         func() { k.AddCombination(short, [][]float64{long}, long, 0, 32) },
			"a missing factor":    func() { k.AddCombination(long, [][]float64{long, long}, long[:1], 0, 32) },
			"a range from before": func() { k.AddCombination(long, [][]float64{long}, long, -1, 31) },
		})
	})
}

package simd

import (
	"math"
	"math/rand/v2"
	"testing"
	"unsafe"
)

// eachCPU runs a test for every instruction set, the portable one included, on the
// same numbers. These are small integers, so every order of summation is exact
// and all must equal the naive loop, and so each other, to the last bit.
func eachCPU(t *testing.T, test func(t *testing.T, k CPU, random *rand.Rand)) {
	t.Helper()
	for _, k := range Available() {
		t.Run(k.Name(), func(t *testing.T) { test(t, k, seeded()) })
	}
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func integers(random *rand.Rand, n int) []float64 {
	values := Aligned(n)
	for i := range values {
		values[i] = float64(random.IntN(2001) - 1000)
	}
	return values
}

// guarded returns n integers at a random alignment between two guards. A guard
// is a signalling NaN: reading it spoils the result, and even adding zero to it
// changes its bits, which the end of the test checks.
func guarded(t *testing.T, random *rand.Rand, n int) []float64 {
	t.Helper()
	const signallingNaN, guard = 0x7ff0_0000_0000_0001, 32
	start := guard + random.IntN(Lanes)
	buffer := make([]float64, start+n+guard)
	for i := range buffer {
		buffer[i] = math.Float64frombits(signallingNaN)
	}
	copy(buffer[start:], integers(random, n))
	t.Cleanup(func() {
		for i, value := range buffer {
			if (i < start || i >= start+n) && math.Float64bits(value) != signallingNaN {
				t.Errorf("element %d of a buffer of %d was written", i-start, n)
			}
		}
	})
	return buffer[start : start+n]
}

func mustEqual(t *testing.T, what string, got, want []float64) {
	t.Helper()
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("%s: element %d is %v, want %v", what, i, got[i], want[i])
		}
	}
}

func mustPanic(t *testing.T, calls map[string]func()) {
	t.Helper()
	for what, call := range calls {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%s was accepted", what)
				}
			}()
			call()
		}()
	}
}

func TestAvailableRunsFromPortableToBest(t *testing.T) {
	cpus := Available()
	if cpus[0] != (CPU{}) || cpus[0].Name() != "portable" || cpus[len(cpus)-1] != Best() {
		t.Errorf("available cpus are %v, the best is %v", cpus, Best())
	}
}

func TestAlignedStartsOnACacheLine(t *testing.T) {
	for n := 1; n < 100; n++ {
		if values := Aligned(n); len(values) != n || uintptr(unsafe.Pointer(&values[0]))%64 != 0 {
			t.Errorf("Aligned(%d) has %d elements at %p", n, len(values), values)
		}
	}
}

func TestNothingAllocates(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		m := PackDense(2, 2, integers(random, 4), 2)
		unrolled := NewCouplings(1, 1, [][]float64{integers(random, 4)})
		general := NewCouplings(2, 7, [][]float64{integers(random, 18)})
		allocations := testing.AllocsPerRun(5, func() {
			var a, b, c [TileRows * Lanes]float64 // on the stack unless they escape
			k.Mul(a[:], m, []int32{1, 0}, b[:], Lanes)
			k.MulSteps(a[:], []Step{NewStep(0, m, []int32{1, 0})}, b[:], Lanes, true)
			k.Dots(c[:], [][]float64{a[:]}, b[:], 1, 50)
			k.AddCombination(c[:], [][]float64{a[:]}, b[:], 1, 50)
			for _, couplings := range []*Couplings{unrolled, general} {
				k.Gather(Panel{a[:], 8}, Panel{b[:], 8}, couplings, []Link{{}}, 1, c[:])
				k.Scatter(c[:], couplings, []Link{{}}, 1, Panel{a[:], 8}, Panel{b[:], 8})
			}
		})
		if allocations != 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}

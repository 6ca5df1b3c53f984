package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// mirrored is diag(values) turned by reflections, so its spectrum is known exactly.
type mirrored struct {
	values  []float64
	normals [][]float64
}

func newMirrored(values []float64, seed uint64) mirrored {
	random := rand.New(rand.NewPCG(seed, 0))
	m := mirrored{values: values}
	for range 3 {
		normal := make([]float64, len(values))
		for i := range normal {
			normal[i] = random.NormFloat64() / float64(3+i)
		}
		floats.Scale(1/floats.Norm(normal, 2), normal)
		m.normals = append(m.normals, normal)
	}
	return m
}

func (m mirrored) Apply(ctx context.Context, dst, src []float64) error {
	copy(dst, src)
	for _, normal := range m.normals {
		floats.AddScaled(dst, -2*floats.Dot(normal, dst), normal)
	}
	floats.Mul(dst, m.values)
	for _, normal := range slices.Backward(m.normals) {
		floats.AddScaled(dst, -2*floats.Dot(normal, dst), normal)
	}
	return ctx.Err()
}

// padded continues the low values with a ramp, to n in all.
func padded(n int, low ...float64) []float64 {
	for i := len(low); i < n; i++ {
		low = append(low, 3+math.Sqrt(float64(i)))
	}
	return low
}

func settingsFor(m mirrored, method Method, vectors, workers int) Settings {
	return Settings{
		Method: method, Tolerance: 1e-8, Vectors: vectors, Diagonal: m.values, Blur: 1,
		Team: threads.New(workers), Arena: memory.NewArena(0),
	}
}

func check(t *testing.T, m mirrored, known Spectrum, count int) {
	t.Helper()
	if len(known.Pairs) < count {
		t.Fatalf("%d pairs, want %d", len(known.Pairs), count)
	}
	image := make([]float64, len(m.values))
	for i, pair := range known.Pairs[:count] {
		if err := m.Apply(t.Context(), image, pair.Vector); err != nil {
			t.Fatal(err)
		}
		floats.AddScaled(image, -pair.Value, pair.Vector)
		residual := floats.Norm(image, 2)
		if math.Abs(pair.Value-m.values[i]) > 1e-9 || residual > 1e-8 || math.Abs(residual-pair.Residual) > 1e-12 {
			t.Errorf("pair %d: %.12f with residual %g (reported %g), want %.12f", i, pair.Value, residual, pair.Residual, m.values[i])
		}
		for _, other := range known.Pairs[:i] {
			if overlap := floats.Dot(other.Vector, pair.Vector); math.Abs(overlap) > 1e-11 {
				t.Errorf("pair %d has the overlap %g with an earlier one", i, overlap)
			}
		}
	}
}

func TestEveryMethodFindsKnownSpectra(t *testing.T) {
	for name, values := range map[string][]float64{
		"separate":  padded(2500, -1, 0, 0.5, 1, 2, 2.5),
		"clustered": padded(300, 1, 1+1e-7, 1+2e-7, 1+1e-4, 1.001, 2),
		"repeated":  padded(300, 1, 1, 1, 1, 2, 2, 2),
		"constant":  slices.Repeat([]float64{4}, 40),
		"tiny":      {1, 2, 2},
		"single":    {7},
	} {
		m, count := newMirrored(values, 1), min(6, len(values))
		for _, method := range []Method{Davidson, Lanczos} {
			for _, vectors := range []int{method.MinVectors(), 32} {
				t.Run(fmt.Sprint(name, method, vectors), func(t *testing.T) {
					known := Unknown()
					s := New(m, &known, settingsFor(m, method, vectors, 1+vectors/32))
					for range count {
						if err := s.Probe(t.Context(), Search{Ceiling: math.Inf(1), Start: make([]float64, len(values))}); err != nil {
							t.Fatal(err)
						}
					}
					check(t, m, known, count)
				})
			}
		}
		if len(values) <= 300 {
			known := Unknown()
			if err := New(m, &known, settingsFor(m, Davidson, 8, 1)).Dense(t.Context(), count); err != nil {
				t.Fatal(err)
			}
			check(t, m, known, count)
		}
	}
}

// Exact guesses for the higher levels hide the lower ones from Refine.
func TestProbeFindsWhatTheGuessesMiss(t *testing.T) {
	for seed := range uint64(30) {
		m := newMirrored(padded(200, 1, 1.499, 1.5, 1.5, 1.502, 2), seed)
		exact := Unknown()
		if err := New(m, &exact, settingsFor(m, Davidson, 32, 1)).Refine(t.Context(), []Guess{{Vector: make([]float64, 200)}}); err != nil {
			t.Fatal(err)
		}
		guess := make([]float64, 200)
		guess[2] = 1
		for _, normal := range slices.Backward(m.normals) {
			floats.AddScaled(guess, -2*floats.Dot(normal, guess), normal)
		}
		settings := settingsFor(m, Method(seed%2), 24, 1)
		settings.Seed = seed
		known := Unknown()
		s := New(m, &known, settings)
		err := s.Refine(t.Context(), []Guess{{Vector: exact.Pairs[0].Vector}, {Vector: guess}})
		for err == nil && known.Floor < 1.501 {
			err = s.Probe(t.Context(), Search{Ceiling: 1.501, Start: make([]float64, 200)})
		}
		if err != nil {
			t.Fatal(err)
		}
		check(t, m, known, 4)
	}
}

func TestAnUnreachableToleranceIsAnError(t *testing.T) {
	m := newMirrored(padded(100, 1e3, 2e3), 1)
	for _, method := range []Method{Davidson, Lanczos} {
		settings := settingsFor(m, method, 16, 1)
		settings.Tolerance = 1e-20
		known := Unknown()
		err := New(m, &known, settings).Probe(t.Context(), Search{Ceiling: math.Inf(1), Start: make([]float64, 100)})
		if _, stalled := errors.AsType[*NotConverged](err); !stalled {
			t.Errorf("method %d: got %v, want NotConverged", method, err)
		}
	}
}

package solver

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/eigen"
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

func (m mirrored) Dim() int { return len(m.values) }

func (m mirrored) Preconditioner() ([]float64, float64) { return m.values, 1 }

// eigenvector is exact.
func (m mirrored) eigenvector(i int) []float64 {
	v := make([]float64, m.Dim())
	v[i] = 1
	for _, normal := range slices.Backward(m.normals) {
		floats.AddScaled(v, -2*floats.Dot(normal, v), normal)
	}
	return v
}

// steered is solved in a session that a test has changed.
type steered struct {
	mirrored
	session *eigen.Session
}

func (s steered) Session() *eigen.Session { return s.session }

func steer(t *testing.T, m mirrored, settings Settings, count int) steered {
	t.Helper()
	session, err := settings.session(settings.Method, m.Dim(), min(count, m.Dim()))
	if err != nil {
		t.Fatal(err)
	}
	return steered{m, session}
}

func check(t *testing.T, m mirrored, operator Operator, count int, settings Settings) {
	t.Helper()
	settings.Tolerance = 1e-8
	found, err := Lowest(t.Context(), operator, count, settings)
	if err != nil || len(found) != min(count, m.Dim()) {
		t.Fatalf("%d eigenpairs, want %d: %v", len(found), count, err)
	}
	image := make([]float64, len(m.values))
	for i, pair := range found {
		if err := m.Apply(t.Context(), image, pair.Vector); err != nil {
			t.Fatal(err)
		}
		floats.AddScaled(image, -pair.Value, pair.Vector)
		residual := floats.Norm(image, 2)
		if math.Abs(pair.Value-m.values[i]) > 1e-9 || residual > 1e-8 || math.Abs(residual-pair.Residual) > 1e-12 {
			t.Errorf("pair %d: %.12f with residual %g (reported %g), want %.12f", i, pair.Value, residual, pair.Residual, m.values[i])
		}
		for _, other := range found[:i] {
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
		t.Run(name, func(t *testing.T) {
			m := newMirrored(values, 1)
			for method, least := range map[Method]int{Davidson: eigen.LeastDavidsonVectors, Lanczos: eigen.LeastLanczosVectors} {
				check(t, m, m, 6, Settings{Method: method, Threads: 2})
				cramped := steer(t, m, Settings{Method: method}, 6)
				cramped.session.Work = cramped.session.Work[:least]
				check(t, m, cramped, 6, Settings{Method: method})
			}
			if len(values) <= 300 {
				check(t, m, m, 6, Settings{Method: Dense})
			}
			check(t, m, m, 6, Settings{})
		})
	}
}

// Exact guesses for the higher levels hide the lower ones from all but a probe.
func TestAProbeFindsWhatTheGuessesMiss(t *testing.T) {
	for seed := range uint64(30) {
		m := newMirrored(padded(200, 1, 1.499, 1.5, 1.5, 1.502, 2), seed)
		check(t, m, m, 4, Settings{Method: []Method{Davidson, Lanczos}[seed%2], Guesses: [][]float64{m.eigenvector(0), m.eigenvector(2), m.eigenvector(4), m.eigenvector(5)}})
	}
}

// A probe starts on a level just above the ceiling, with a small share of one just below. Its
// residual is that share times their distance, and it must not take this for a clear sector.
func TestAProbeSeesAFaintLevelBelowTheCeiling(t *testing.T) {
	for _, c := range []struct{ distance, share float64 }{{0.01, 6e-4}, {0.1, 4e-3}, {2, 0.02}} {
		m := newMirrored(padded(200, 1, 1.001, 1.001+c.distance), 3)
		for _, method := range []Method{Davidson, Lanczos} {
			s := steer(t, m, Settings{Method: method, Guesses: [][]float64{m.eigenvector(1)}}, 1)
			s.session.Probe = m.eigenvector(2)
			floats.AddScaled(s.session.Probe, c.share, m.eigenvector(0))
			check(t, m, s, 1, Settings{Method: method})
		}
	}
}

func TestAnUnreachableToleranceIsAnError(t *testing.T) {
	m := newMirrored(padded(100, 1e3, 2e3), 1)
	for _, method := range []Method{Davidson, Lanczos} {
		_, err := Lowest(t.Context(), m, 1, Settings{Method: method, Tolerance: 1e-20})
		if _, stalled := errors.AsType[*NotConverged](err); !stalled {
			t.Errorf("method %d: got %v, want NotConverged", method, err)
		}
	}
}

// vast is too large for any memory.
type vast struct{ Operator }

func (vast) Dim() int { return 1 << 30 }

func TestMisuseIsRefused(t *testing.T) {
	m := newMirrored(padded(100, 1), 1)
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"no operator": failure(Lowest(t.Context(), nil, 1, Settings{})),
		"no rows":     failure(Lowest(t.Context(), mirrored{}, 1, Settings{})),
		"count":       failure(Lowest(t.Context(), m, 0, Settings{})),
		"method":      failure(Lowest(t.Context(), m, 1, Settings{Method: 9})),
		"tolerance":   failure(Lowest(t.Context(), m, 1, Settings{Tolerance: math.NaN()})),
		"threads":     failure(Lowest(t.Context(), m, 1, Settings{Threads: -1})),
		"guess":       failure(Lowest(t.Context(), m, 1, Settings{Guesses: [][]float64{{1}}})),
		"memory":      failure(Lowest(t.Context(), vast{}, 1, Settings{Method: Dense})),
		"no matrix":   failure(FromCSR(nil)),
		"not square":  failure(FromCSR(sparse.NewCSR(1, 2, []int{0, 1}, []int{1}, []float64{1}))),
		"a triangle":  failure(FromCSR(sparse.NewCSR(2, 2, []int{0, 1, 1}, []int{1}, []float64{1}))),
	} {
		if _, is := errors.AsType[*dot.InputError](err); !is {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

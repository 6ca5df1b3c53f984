package solver

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// hastened gives a session a product in single precision, and the first states as its coarse ones.
func hastened(s steered, states int) steered {
	s.session.Rough = func(ctx context.Context, dst, src []float64) error {
		err := s.Apply(ctx, dst, src)
		for i, value := range dst {
			dst[i] = float64(float32(value))
		}
		return err
	}
	whole, image := make([]float64, s.Dim()), make([]float64, s.Dim())
	c := &eigen.Coarse{Apply: func(ctx context.Context, dst, src []float64) error {
		copy(whole, src)
		err := s.Apply(ctx, image, whole)
		copy(dst, image)
		return err
	}}
	for i := range states {
		c.Places = append(c.Places, uint32(i))
	}
	for i := range c.Work {
		c.Work[i] = make([]float64, states)
	}
	s.session.Coarse = c
	return s
}

// The guess is the exact second eigenvector, so that only the test can find the first.
func TestAMissedLevelIsFoundHoweverCloseItLies(t *testing.T) {
	for seed := range uint64(40) {
		m := newMirrored(padded(200, 1-math.Pow(10, -float64(seed%5)), 1, 1.001), seed)
		settings := Settings{Method: Davidson, Guesses: [][]float64{m.eigenvector(1)}}
		check(t, m, hastened(steer(t, m, settings, 1), 30), 1, settings)
	}
}

// With a large risk the misses can be counted. A level all but at the energy is the hardest to see.
func TestTheTestMissesNoMoreOftenThanItsRisk(t *testing.T) {
	const trials = 600
	for _, lowest := range []float64{1 - 1e-4, 1.1} {
		m, passed, risk := newMirrored(padded(100, lowest, 1.2), 1), 0.0, 0.0
		for seed := range uint64(trials) {
			session := hastened(steer(t, m, Settings{Method: Davidson}, 1), 20).session
			session.Casual, session.Random = true, rand.New(rand.NewPCG(seed, 1))
			s := &iteration{Session: session, operator: m, algebra: newAlgebra(simd.Best(), session.Team, m.Dim())}
			if err := s.precondition(); err != nil {
				t.Fatal(err)
			}
			excluded, err := s.exclude(t.Context(), 1, make([]float64, m.Dim()))
			if risk = s.risk(); err != nil {
				t.Fatal(err)
			} else if excluded {
				passed++
			}
		}
		if lowest > 1 && passed < trials || lowest < 1 && (passed > risk*trials || passed == 0) {
			t.Errorf("with the lowest level at %g, %g of %d tests rule out one below 1, at a risk of %g", lowest, passed, trials, risk)
		}
	}
}

package motion

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
)

// evolve visits the real and imaginary parts of exp(−iHt) start at t = 0, step, …, less a phase.
// With H = middle + half · X, whose X lies within ±1, Chebyshev's polynomials give
//
//	exp(−i half t X) = Σ_k (2 − δ_k0) (−i)^k J_k(half t) T_k(X).
//
// The real vectors T_k(X) start serve all frames.
func evolve(ctx context.Context, h *hamiltonian.Operator, start []float64, step float64, frames int, visit func(re, im []float64) error) error {
	middle, half, err := bounds(ctx, h)
	if err != nil {
		return err
	}
	terms := func(x float64) int { return int(x + 6*math.Cbrt(x) + 8) } // beyond them J_k(x) is below 1e-7
	parts := [2][][]float64{memory.Rows(frames, len(start)), memory.Rows(frames, len(start))}
	work := memory.Rows(3, len(start))
	before, now, next := work[0], work[1], work[2]
	copy(now, start)
	for k := range terms(half * step * float64(frames-1)) {
		weight := float64(min(k+1, 2)) * [4]float64{1, -1, -1, 1}[k%4]
		for frame, part := range parts[k%2] {
			if x := half * step * float64(frame); k < terms(x) {
				floats.AddScaled(part, weight*math.Jn(k, x), now)
			}
		}
		if err := errors.Join(ctx.Err(), h.Apply(ctx, next, now)); err != nil {
			return err
		}
		for i, factor := 0, float64(min(k+1, 2))/half; i < len(next); i++ {
			next[i] = factor*(next[i]-middle*now[i]) - before[i]
		}
		before, now, next = now, next, before
	}
	for frame, re := range parts[0] {
		im := parts[1][frame]
		if kept := math.Abs(floats.Dot(re, re)+floats.Dot(im, im)-1) < 1e-5; !kept {
			return errors.New("the motion has lost its norm")
		}
		if err := errors.Join(ctx.Err(), visit(re, im)); err != nil {
			return err
		}
	}
	return nil
}

// bounds returns the middle and half the width of a range that holds every eigenvalue.
func bounds(ctx context.Context, h solver.Operator) (middle, half float64, _ error) {
	const tolerance, margin = 0.02, 0.3
	var ends [2]float64
	for i, operator := range []solver.Operator{h, negated{h}} {
		found, err := solver.Lowest(ctx, operator, 1, solver.Settings{Tolerance: tolerance, Threads: 1})
		if err != nil {
			return 0, 0, err
		}
		ends[i] = found[0].Value
	}
	return (ends[0] - ends[1]) / 2, -1.02*(ends[0]+ends[1])/2 + margin, nil
}

type negated struct{ solver.Operator }

func (n negated) Apply(ctx context.Context, dst, src []float64) error {
	err := n.Operator.Apply(ctx, dst, src)
	floats.Scale(-1, dst)
	return err
}

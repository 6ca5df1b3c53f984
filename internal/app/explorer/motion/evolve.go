package motion

import (
	"context"
	"errors"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/anisodot/anisodot/hamiltonian"
)

// krylov is the Lanczos vectors V of a real start, with the tridiagonal T = Vᵀ H V.
// Then exp(−iHt) start = V exp(−iTt) e₀, for as long as that has not reached the last vector.
type krylov struct {
	vectors      [][]float64 // one more than T has rows
	alpha, beta  []float64
	values, axes []float64 // T's eigenvalues, and its eigenvectors as columns
}

// evolve visits the real and imaginary parts of exp(−iH k step) start, for k from 0.
func evolve(ctx context.Context, h *hamiltonian.Operator, start []float64, step float64, frames int, visit func(re, im []float64) error) error {
	const growth, most, tolerance = 48, 960, 1e-4
	k, end := krylov{vectors: [][]float64{start}}, step*float64(frames-1)
	for escaped := math.Inf(1); escaped > tolerance; {
		if len(k.alpha) >= most {
			return errors.New("the motion is too fast to follow for so long")
		}
		if err := k.grow(ctx, h, growth); err != nil {
			return err
		}
		// The error is at most ∫ β |last coefficient| dt.
		last := len(k.alpha) - 1
		escaped = 0
		for frame := range frames {
			escaped = max(escaped, end*k.beta[last]*cmplx.Abs(k.coefficient(last, k.phases(step*float64(frame)))))
		}
	}
	re, im := make([]float64, len(start)), make([]float64, len(start))
	for frame := range frames {
		clear(re)
		clear(im)
		phases := k.phases(step * float64(frame))
		for i := range k.alpha {
			if c := k.coefficient(i, phases); cmplx.Abs(c) > 1e-9 {
				floats.AddScaled(re, real(c), k.vectors[i])
				floats.AddScaled(im, imag(c), k.vectors[i])
			}
		}
		if err := errors.Join(ctx.Err(), visit(re, im)); err != nil {
			return err
		}
	}
	return nil
}

// grow adds up to count vectors, and diagonalizes T.
func (k *krylov) grow(ctx context.Context, h *hamiltonian.Operator, count int) error {
	for range count {
		n := len(k.alpha)
		next := make([]float64, h.Dim())
		if err := errors.Join(ctx.Err(), h.Apply(ctx, next, k.vectors[n])); err != nil {
			return err
		}
		if n > 0 {
			floats.AddScaled(next, -k.beta[n-1], k.vectors[n-1])
		}
		alpha := floats.Dot(next, k.vectors[n])
		floats.AddScaled(next, -alpha, k.vectors[n])
		beta := floats.Norm(next, 2)
		k.alpha, k.beta, k.vectors = append(k.alpha, alpha), append(k.beta, beta), append(k.vectors, next)
		if beta < 1e-10 { // the motion stays within these vectors
			break
		}
		floats.Scale(1/beta, next)
	}
	n := len(k.alpha)
	k.values, k.axes = append([]float64(nil), k.alpha...), make([]float64, n*n)
	if !(gonum.Implementation{}).Dsteqr(lapack.EVTridiag, n, k.values, append([]float64(nil), k.beta...), k.axes, n, make([]float64, 2*n)) {
		return errors.New("the Lanczos matrix could not be diagonalized")
	}
	return nil
}

// phases is exp(−iTt) e₀ over T's eigenvectors.
func (k *krylov) phases(t float64) []complex128 {
	phases := make([]complex128, len(k.values))
	for j, value := range k.values {
		phases[j] = cmplx.Rect(k.axes[j], -value*t)
	}
	return phases
}

func (k *krylov) coefficient(i int, phases []complex128) (sum complex128) {
	for j, phase := range phases {
		sum += complex(k.axes[i*len(phases)+j], 0) * phase
	}
	return sum
}

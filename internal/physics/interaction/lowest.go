package interaction

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

var errNoLevel = errors.New("the lowest level did not converge")

// lowest returns the pencil's lowest level and S ψ for its normalized state.
// All levels lie above floor. With H − floor·S = L Lᵀ, it is the Lanczos method
// on L⁻¹ S L⁻ᵀ, whose largest eigenvalue is 1/(level − floor).
func (p pencil) lowest(ctx context.Context, floor float64, start []float64) (float64, []float64, error) {
	const (
		tolerance  = 1e-9 // of the residual; the level's error is of second order in it
		checkEvery = 4
	)
	l, err := factor(ctx, combine(p.h, -floor, p.s))
	if err != nil {
		return 0, nil, err
	}
	overlapped := func(v []float64) []float64 {
		v = slices.Clone(v)
		l.solveTransposed(v)
		return symmetricProduct(p.s, v)
	}
	next := symmetricProduct(p.s, start)
	l.solve(next)
	norm := floats.Norm(next, 2)
	var vectors [][]float64
	var diagonal, beside []float64
	for len(vectors) < len(l) {
		floats.Scale(1/norm, next)
		current := next
		vectors = append(vectors, current)
		next = overlapped(current)
		l.solve(next)
		diagonal = append(diagonal, floats.Dot(current, next))
		for range 2 {
			for _, v := range vectors {
				floats.AddScaled(next, -floats.Dot(v, next), v)
			}
		}
		norm = floats.Norm(next, 2)
		if len(vectors)%checkEvery == 0 || norm < tolerance*diagonal[0] {
			value, weights := largestRitzPair(diagonal, beside)
			if norm*math.Abs(weights[len(weights)-1]) < tolerance*value {
				clear(next)
				for i, v := range vectors {
					floats.AddScaled(next, weights[i]/math.Sqrt(value), v)
				}
				return floor + 1/value, overlapped(next), nil
			}
		}
		beside = append(beside, norm)
	}
	return 0, nil, errNoLevel
}

// largestRitzPair solves a symmetric tridiagonal matrix. On failure the value is NaN.
func largestRitzPair(diagonal, beside []float64) (float64, []float64) {
	n := len(diagonal)
	values, vectors := slices.Clone(diagonal), make([]float64, n*n)
	if !(gonum.Implementation{}).Dsteqr(lapack.EVTridiag, n, values, slices.Clone(beside), vectors, n, make([]float64, 2*n)) {
		values[n-1] = math.NaN()
	}
	largest := make([]float64, n)
	for i := range largest {
		largest[i] = vectors[i*n+n-1]
	}
	return values[n-1], largest
}

package solver

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Hermitian A + iB acts on real and imaginary parts as the real symmetric [A −B; B A]. That has each
// eigenvalue twice, with v and iv. The iterations run on it unchanged, and deflate iv along with v.

// Hermitian is an Operator that may be complex. If it is, a vector holds its real parts and then its imaginary
// ones, Dim counts both, and Lowest gives each eigenpair of the complex matrix once.
type Hermitian interface {
	Operator
	Complex() bool
}

// timesI sets dst = i src.
func timesI(dst, src []float64) []float64 {
	n := len(src) / 2
	floats.ScaleTo(dst[:n], -1, src[n:])
	copy(dst[n:], src[:n])
	return dst
}

// partner returns i times a vector, in the k-th of the session's spare ones.
func (s *iteration) partner(k int, vector []float64) []float64 {
	for len(s.Partners) <= k {
		s.Partners = append(s.Partners, s.Take())
	}
	return timesI(s.Partners[k], vector)
}

// distinct picks from the ascending eigenvectors of a real form one for each of the complex matrix,
// up to a count. turn multiplies one by i. Within a degenerate group it takes the best left each time.
func distinct(e *smallEigen, count int, turn func(v []float64) []float64) (values []float64, picked [][]float64) {
	const rounding = 1e-12
	var spanned [][]float64
	width := rounding * (1 + max(math.Abs(e.values[0]), math.Abs(e.values[len(e.values)-1])))
	project := func(v []float64, off [][]float64) {
		for _, u := range off {
			floats.AddScaled(v, -floats.Dot(u, v), u)
		}
	}
	for first := 0; first < len(e.values) && len(picked) < count; {
		end := first + 2
		for end < len(e.values) && e.values[end]-e.values[end-1] <= width {
			end += 2
		}
		group := e.vectors[first:end]
		for _, v := range group {
			project(v, spanned)
		}
		for k := first; k < end && len(picked) < count; k += 2 {
			v := slices.Clone(slices.MaxFunc(group, func(a, b []float64) int { return cmp.Compare(floats.Norm(a, 2), floats.Norm(b, 2)) }))
			floats.Scale(1/floats.Norm(v, 2), v)
			values, picked, spanned = append(values, e.values[k]), append(picked, v), append(spanned, v, turn(v))
			for _, other := range group {
				project(other, spanned[len(spanned)-2:])
			}
		}
		first = end
	}
	return values, picked
}

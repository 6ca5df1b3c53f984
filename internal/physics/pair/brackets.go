package pair

import "math"

// brackets holds the one-dimensional Moshinsky brackets: [N][n1][k] is the overlap
// of |n1, N − n1⟩ with k quanta in (x1 − x2)/√2 and N − k in (x1 + x2)/√2.
type brackets [][][]float64

// newBrackets raises N through N |n1 n2⟩ = √n1 a1† |n1−1, n2⟩ + √n2 a2† |n1, n2−1⟩.
// Either term alone would do in exact arithmetic; their average is stable.
func newBrackets(highest int) brackets {
	root := make([]float64, highest+1)
	for n := range root {
		root[n] = math.Sqrt(float64(n))
	}
	b := brackets{{{1}}}
	for total := 1; total <= highest; total++ {
		rows := make([][]float64, total+1)
		for n1 := range rows {
			row := make([]float64, total+1)
			raise := func(from []float64, weight, relativeSign float64) {
				weight /= float64(total) * math.Sqrt2
				for k, value := range from {
					row[k] += weight * root[total-k] * value
					row[k+1] += weight * relativeSign * root[k+1] * value
				}
			}
			if n1 > 0 {
				raise(b[total-1][n1-1], root[n1], 1)
			}
			if n1 < total {
				raise(b[total-1][n1], root[total-n1], -1)
			}
			rows[n1] = row
		}
		b = append(b, rows)
	}
	return b
}

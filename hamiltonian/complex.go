package hamiltonian

import (
	"cmp"
	"context"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
)

// product sets dst = M src for a real matrix.
type product func(ctx context.Context, dst, src []float64) error

// complexProduct applies A + iB to a vector that holds its real parts and then its imaginary ones.
// The repulsion is all in A, so both halves pass through the same tuned loops as a real vector does.
func complexProduct(a, b product, scratch []float64) product {
	return func(ctx context.Context, dst, src []float64) error {
		n := len(scratch)
		for half, sign := range [2]float64{-1, 1} {
			own := dst[half*n:][:n]
			if err := cmp.Or(a(ctx, own, src[half*n:][:n]), b(ctx, scratch, src[(1-half)*n:][:n])); err != nil {
				return err
			}
			floats.AddScaled(own, sign, scratch)
		}
		return nil
	}
}

// realForm returns [A −B; B A].
func realForm(a, b *sparse.CSR) *sparse.CSR {
	n, _ := a.Dims()
	size := 2 * (a.NNZ() + b.NNZ())
	starts, columns, values := make([]int, 1, 2*n+1), make([]int, 0, size), make([]float64, 0, size)
	put := func(m *sparse.CSR, row, shift int, sign float64) {
		m.DoRowNonZero(row, func(_, column int, value float64) {
			columns, values = append(columns, column+shift), append(values, sign*value)
		})
	}
	for row := range 2 * n {
		if row < n {
			put(a, row, 0, 1)
			put(b, row, n, -1)
		} else {
			put(b, row-n, 0, 1)
			put(a, row-n, n, 1)
		}
		starts = append(starts, len(columns))
	}
	return sparse.NewCSR(2*n, 2*n, starts, columns, values)
}

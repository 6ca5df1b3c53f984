package solver

import (
	"context"
	"math/rand/v2"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/floats"
)

// stored is a matrix as an Operator.
type stored struct{ *sparse.CSR }

// FromCSR returns the operator of a stored matrix, which must be symmetric.
func FromCSR(matrix *sparse.CSR) (Operator, error) {
	if matrix == nil {
		matrix = new(sparse.CSR)
	}
	rows, columns := matrix.Dims()
	if rows == 0 || rows != columns {
		return nil, refuse("matrix", "give a square one with at least one row", "it is %d × %d", rows, columns)
	}
	// Only for a symmetric matrix is M x = Mᵀ x at a random x.
	x, random := make([]float64, rows), rand.New(rand.NewPCG(0, 0))
	for i := range x {
		x[i] = random.NormFloat64()
	}
	plain, turned := make([]float64, rows), make([]float64, rows)
	matrix.MulVecTo(plain, false, x)
	matrix.MulVecTo(turned, true, x)
	if symmetric := floats.Distance(plain, turned, 2) <= 1e-12*floats.Norm(plain, 2); !symmetric {
		return nil, refuse("matrix", "fill both triangles with finite numbers", "it is not symmetric")
	}
	return stored{matrix}, nil
}

func (s stored) Dim() int {
	rows, _ := s.Dims()
	return rows
}

func (s stored) Apply(ctx context.Context, dst, src []float64) error {
	if len(dst) != s.Dim() || len(src) != s.Dim() {
		return refuse("vector", "give one number for each row", "%d and %d numbers do not fit %d rows", len(dst), len(src), s.Dim())
	}
	clear(dst) // MulVecTo adds to its destination
	s.MulVecTo(dst, false, src)
	return ctx.Err()
}

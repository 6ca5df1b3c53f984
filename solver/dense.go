package solver

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// smallEigen diagonalizes dense symmetric matrices, reusing its memory.
type smallEigen struct {
	values       []float64   // ascending
	vectors      [][]float64 // one for each value
	matrix, work []float64
}

// solve takes the leading n×n part of a matrix with the given stride.
func (e *smallEigen) solve(matrix []float64, n, stride int) error {
	e.matrix, e.values, e.work = zeros(e.matrix, n*n), zeros(e.values, n), zeros(e.work, 3*n)
	for i := range n {
		copy(e.matrix[i*n:][:n], matrix[i*stride:])
	}
	broken := slices.ContainsFunc(e.matrix, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
	if n == 0 || broken || !(gonum.Implementation{}).Dsyev(lapack.EVCompute, blas.Upper, n, e.matrix, n, e.values, e.work, len(e.work)) {
		return errors.New("the projected matrix is empty or not finite")
	}
	e.vectors = e.vectors[:0]
	for i := range n {
		for j := i + 1; j < n; j++ {
			e.matrix[i*n+j], e.matrix[j*n+i] = e.matrix[j*n+i], e.matrix[i*n+j]
		}
		e.vectors = append(e.vectors, e.matrix[i*n:][:n])
	}
	return nil
}

// dense replaces what is known with the lowest count eigenpairs of a full diagonalization.
func (s *iteration) dense(ctx context.Context, count int) error {
	n := s.n
	matrix, unit := make([]float64, n*n), s.Work[0]
	clear(unit)
	for i := range n {
		unit[i] = 1
		if err := s.operator.Apply(ctx, matrix[i*n:][:n], unit); err != nil {
			return err
		}
		unit[i] = 0
	}
	// LAPACK cannot be interrupted, so a cancelled call leaves it to finish unheard.
	var full smallEigen
	solved := make(chan error, 1)
	go func() { solved <- full.solve(matrix, n, n) }()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case err := <-solved:
		if err != nil {
			return err
		}
	}
	if s.complex {
		full.values, full.vectors = distinct(&full, count+1, func(v []float64) []float64 { return timesI(make([]float64, len(v)), v) })
		n /= 2
	}
	found := eigen.Spectrum{Floor: math.Inf(1)}
	if count < n {
		found.Floor = full.values[count]
	}
	found.Next, found.HasNext = found.Floor, true
	for _, vector := range full.vectors[:min(count, n)] {
		pair, err := s.measure(ctx, slices.Clone(vector), s.Work[0])
		if err != nil {
			return err
		}
		if pair.Residual > s.tolerance {
			return &NotConverged{pair.Residual, s.tolerance}
		}
		found.Found = append(found.Found, pair)
	}
	*s.Known = found
	s.sortKnown()
	return nil
}

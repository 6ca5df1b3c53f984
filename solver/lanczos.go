package solver

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// lanczos converges the lowest unknown eigenpair within reach of each start in turn.
func (s *iteration) lanczos(ctx context.Context, starts []eigen.Guess, g goal) (value float64, err error) {
	for done, start := range starts {
		s.starts = starts[done:]
		cleared, err := s.lanczosRun(ctx, start.Vector, g)
		if err != nil {
			return 0, err
		}
		if cleared {
			return s.small.values[0], nil
		}
		if value, err = s.accept(ctx, start.Vector, s.Work[0]); err != nil {
			return 0, err
		}
	}
	return value, nil
}

// lanczosRun is Lanczos with full reorthogonalization and thick restart. It
// overwrites vector with the converged Ritz vector, unless that clears the ceiling.
func (s *iteration) lanczosRun(ctx context.Context, vector []float64, g goal) (cleared bool, err error) {
	const checkEvery = 4 // steps between two diagonalizations of the projected matrix
	known := s.knownVectors()
	limit := len(s.Work) - 1
	basis := s.Work
	projected := make([]float64, limit*limit)
	copy(basis[0], vector)
	s.start(basis[0], known)
	var p patience
	for size := 1; ; size++ {
		next := basis[size]
		if err := s.operator.Apply(ctx, next, basis[size-1]); err != nil {
			return false, err
		}
		beta := s.orthonormalize(next, append(known, basis[:size]...))
		for j, element := range s.removed[len(known):] {
			projected[(size-1)*limit+j], projected[j*limit+size-1] = element, element
		}
		if size%checkEvery != 0 && size < limit && beta > g.tolerance {
			continue
		}
		if err := s.small.solve(projected, size, limit); err != nil {
			return false, err
		}
		value, ritz := s.small.values[0], s.small.vectors[0]
		residual := beta * math.Abs(ritz[size-1])
		write := func(dst []float64) { s.combine(dst, basis[:len(ritz)], ritz) }
		if s.clears(value, residual, g) {
			return true, nil
		}
		if residual <= g.tolerance {
			write(vector)
			return false, nil
		}
		if err := s.step(&p, value, residual, g, write); err != nil {
			return false, err
		}
		if size == limit {
			// The kept Ritz vectors couple only to next, which the following step measures.
			size = limit / 2
			s.rotate(basis[:limit], s.small.vectors[:size])
			basis[size], basis[limit] = next, basis[size]
			clear(projected)
			for j, kept := range s.small.values[:size] {
				projected[j*limit+j] = kept
			}
		}
	}
}

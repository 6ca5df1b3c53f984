package solver

import (
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// measure returns x's eigenpair by a fresh product, which it leaves in image less the part along x.
func (s *iteration) measure(ctx context.Context, x, image []float64) (eigen.Eigenpair, error) {
	if err := s.operator.Apply(ctx, image, x); err != nil {
		return eigen.Eigenpair{}, err
	}
	self := [][]float64{x}
	value := s.overlaps(self, image)[0]
	s.subtract(image, self, []float64{value}, 1)
	return eigen.Eigenpair{Value: value, Residual: math.Sqrt(s.overlaps([][]float64{image}, image)[0]), Vector: x}, nil
}

// accept adds x to the known eigenpairs, and notes whether it mixes with them.
func (s *iteration) accept(ctx context.Context, x, scratch []float64) (float64, error) {
	pair, err := s.measure(ctx, x, scratch)
	if err != nil {
		return 0, err
	}
	for i, coupling := range s.overlaps(s.knownVectors(), scratch) {
		// Second order in the coupling: the shift that diagonalizing would bring.
		gap := math.Abs(s.Known.Found[i%len(s.Known.Found)].Value - pair.Value)
		s.mixed = s.mixed || coupling*coupling > negligibleShift*(gap+negligibleShift)
	}
	s.Known.Found = append(s.Known.Found, pair)
	s.sortKnown()
	return pair.Value, nil
}

const negligibleShift = 1e-11

// repair brings every true residual within the tolerance. Eigenpairs that were
// converged one after the other can be mixtures of close levels, which one
// diagonalization among them parts; what is then still too large is iterated on.
func (s *iteration) repair(ctx context.Context) error {
	loose := func(p eigen.Eigenpair) bool { return !(p.Residual <= s.tolerance) } // NaN is loose
	for attempt := 1.0; ; attempt++ {
		if s.mixed || slices.ContainsFunc(s.Known.Found, loose) {
			if err := s.unmix(ctx); err != nil {
				return err
			}
		}
		var again []eigen.Guess
		worst := 0.0
		for _, pair := range s.Known.Found {
			if loose(pair) {
				again, worst = append(again, eigen.Guess{Vector: pair.Vector}), max(worst, pair.Residual)
			}
		}
		if len(again) == 0 {
			return nil
		}
		if attempt > 3 {
			return &NotConverged{worst, s.tolerance}
		}
		s.Known.Found = slices.DeleteFunc(s.Known.Found, loose)
		if _, err := s.iterate(ctx, again, goal{tolerance: s.tolerance / (4 * attempt), ceiling: math.Inf(1), exact: true}); err != nil {
			return err
		}
	}
}

// unmix diagonalizes the operator within the known vectors.
func (s *iteration) unmix(ctx context.Context) error {
	vectors, image := s.knownVectors(), s.Work[0]
	k := len(vectors)
	projected := make([]float64, k*k)
	for i, x := range vectors {
		if err := s.operator.Apply(ctx, image, x); err != nil {
			return err
		}
		copy(projected[i*k:], s.overlaps(vectors, image))
	}
	if err := s.small.solve(projected, k, k); err != nil {
		return err
	}
	rows := s.small.vectors[:k]
	if s.complex {
		_, rows = distinct(&s.small, k/2, func(v []float64) []float64 { return timesI(make([]float64, k), v) })
	}
	s.rotate(vectors, rows)
	for i, x := range vectors[:len(rows)] {
		pair, err := s.measure(ctx, x, image)
		if err != nil {
			return err
		}
		s.Known.Found[i] = pair
	}
	s.mixed = false
	s.sortKnown()
	return nil
}

// patience notices an iteration that has stopped gaining.
type patience struct {
	steps, lastGain int
	value, residual float64 // at the last gain
}

// step records one step of the iteration, and passes it on to Watch.
func (s *iteration) step(p *patience, value, residual float64, g goal, write func([]float64)) error {
	const withoutGain, inAll = 600, 100_000
	p.steps++
	if p.steps == 1 || residual < 0.9*p.residual || value < p.value-max(0.01*g.tolerance, 1e-11*math.Abs(value)) {
		p.lastGain, p.value, p.residual = p.steps, value, residual
	}
	if p.steps-p.lastGain > withoutGain || p.steps > inAll || math.IsNaN(residual) {
		return &NotConverged{residual, s.tolerance}
	}
	if s.Watch != nil {
		s.Watch(residual, func() eigen.Pending {
			write(s.starts[0].Vector)
			if g.probe {
				return eigen.Pending{Probe: s.starts[0].Vector}
			}
			return eigen.Pending{Guesses: s.starts}
		})
	}
	return nil
}

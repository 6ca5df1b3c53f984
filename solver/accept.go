package solver

import (
	"context"
	"math"
	"slices"
)

// measure returns x's eigenpair by a fresh product, which it leaves in image less the part along x.
func (s *Solver) measure(ctx context.Context, x, image []float64) (Eigenpair, error) {
	if err := s.operator.Apply(ctx, image, x); err != nil {
		return Eigenpair{}, err
	}
	self := [][]float64{x}
	value := s.overlaps(self, image)[0]
	s.subtract(image, self, []float64{value}, 1)
	return Eigenpair{value, math.Sqrt(s.overlaps([][]float64{image}, image)[0]), x}, nil
}

// accept adds x to the known pairs, and notes whether it mixes with them.
func (s *Solver) accept(ctx context.Context, x, scratch []float64) (float64, error) {
	pair, err := s.measure(ctx, x, scratch)
	if err != nil {
		return 0, err
	}
	for i, coupling := range s.overlaps(s.knownVectors(), scratch) {
		// Second order in the coupling: the shift that diagonalizing would bring.
		gap := math.Abs(s.known.Pairs[i].Value - pair.Value)
		s.mixed = s.mixed || coupling*coupling > negligibleShift*(gap+negligibleShift)
	}
	s.known.Pairs = append(s.known.Pairs, pair)
	s.sortKnown()
	return pair.Value, nil
}

const negligibleShift = 1e-11

// repair brings every true residual within the tolerance. Pairs that were
// converged one after the other can be mixtures of close levels, which one
// diagonalization among them parts; what is then still too large is iterated on.
func (s *Solver) repair(ctx context.Context) error {
	loose := func(p Eigenpair) bool { return !(p.Residual <= s.Tolerance) } // NaN is loose
	for attempt := 1.0; ; attempt++ {
		if s.mixed || slices.ContainsFunc(s.known.Pairs, loose) {
			if err := s.unmix(ctx); err != nil {
				return err
			}
		}
		var again []Guess
		worst := 0.0
		for _, pair := range s.known.Pairs {
			if loose(pair) {
				again, worst = append(again, Guess{Vector: pair.Vector}), max(worst, pair.Residual)
			}
		}
		if len(again) == 0 {
			return nil
		}
		if attempt > 3 {
			return &NotConverged{worst, s.Tolerance}
		}
		s.known.Pairs = slices.DeleteFunc(s.known.Pairs, loose)
		if _, err := s.iterate(ctx, again, goal{tolerance: s.Tolerance / (4 * attempt), ceiling: math.Inf(1)}); err != nil {
			return err
		}
	}
}

// unmix diagonalizes the operator within the known vectors.
func (s *Solver) unmix(ctx context.Context) error {
	vectors, image := s.knownVectors(), s.room[0]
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
	s.rotate(vectors, s.small.vectors[:k])
	for i, x := range vectors {
		pair, err := s.measure(ctx, x, image)
		if err != nil {
			return err
		}
		s.known.Pairs[i] = pair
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
func (s *Solver) step(p *patience, value, residual float64, g goal, write func([]float64)) error {
	const withoutGain, inAll = 600, 100_000
	p.steps++
	if p.steps == 1 || residual < 0.9*p.residual || value < p.value-max(0.01*g.tolerance, 1e-11*math.Abs(value)) {
		p.lastGain, p.value, p.residual = p.steps, value, residual
	}
	if p.steps-p.lastGain > withoutGain || p.steps > inAll || math.IsNaN(residual) {
		return &NotConverged{residual, s.Tolerance}
	}
	if s.Watch != nil {
		s.Watch(residual, func() Pending {
			write(s.starts[0].Vector)
			if g.probe {
				return Pending{Probe: s.starts[0].Vector}
			}
			return Pending{Guesses: s.starts}
		})
	}
	return nil
}

package solver

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// The preconditioner M⁻¹ stands for (H − E)⁻¹. On most states it is 1/(D − min D + shift). That is positive, unlike
// Davidson's own 1/(D − E), so each correction leads downhill and none stalls where D is exact.
//
// What converges slowly is the few dozen low levels that D cannot tell apart, and they lie almost wholly among
// the Coarse states. There M⁻¹ = p(K) D⁻¹, with K = D⁻¹(H − E) and the Chebyshev polynomial p that is closest to 1/K.
// The degree of 1 − K p(K) is odd, which makes p positive for every K.
const (
	coarseDegree = 3
	coarseRange  = 10.0 // between the ends of the interval on which p is fitted
)

// offset is what the preconditioner adds to the diagonal near an energy.
func (s *iteration) offset(energy float64) float64 {
	const correlationShare = 0.3 // of the energy that the diagonal misses
	return max(correlationShare*(energy-s.lowest), s.shift) - s.lowest
}

// polynomial is the state of p.
type polynomial struct {
	energy float64
	top    float64 // of the spectrum of K; 0 before it is known
}

// smallest bounds p from below.
func (p polynomial) smallest() float64 {
	ripple := 1 / math.Cosh(coarseDegree*math.Acosh((coarseRange+1)/(coarseRange-1)))
	return (1 - ripple) / p.top
}

// aim fits p to an energy. It goes little higher than the lowest known level, whose vector p would blow up.
func (s *iteration) aim(ctx context.Context, energy float64) error {
	const steps, margin, drift, above = 6, 1.08, 0.2, 0.3
	if len(s.Known.Found) > 0 {
		energy = min(energy, s.Known.Found[0].Value+above*s.shift)
	}
	p, offset := &s.polynomial, s.offset(energy)
	known := p.top > 0 && math.Abs(energy-s.fitted) < drift*(offset+s.lowest)
	if p.energy = energy; known {
		return nil
	}
	// A few steps of Lanczos, in the inner product of D, find the top.
	w, projected := s.Coarse.Work, make([]float64, steps*steps)
	diagonal, before, v, image := w[0], w[1], w[2], w[3]
	norm := func(x []float64) (sum float64) {
		for i, value := range x {
			sum += diagonal[i] * value * value
		}
		return math.Sqrt(sum)
	}
	for i, place := range s.Coarse.Places {
		diagonal[i], before[i], v[i] = s.diagonal[place]+offset, 0, s.Random.Float64()-0.5
	}
	size := 0
	for coupling := norm(v); size < steps && coupling > 1e-6; size++ {
		floats.Scale(1/coupling, v)
		if err := s.Coarse.Apply(ctx, image, v); err != nil {
			return err
		}
		floats.AddScaled(image, -energy, v)
		own := floats.Dot(v, image)
		if projected[size*steps+size] = own; size > 0 {
			projected[(size-1)*steps+size] = coupling
		}
		for i := range before {
			before[i] = image[i]/diagonal[i] - own*v[i] - coupling*before[i]
		}
		before, v = v, before
		coupling = norm(v)
	}
	var ritz smallEigen
	if err := ritz.solve(projected, size, steps); err != nil {
		return err
	}
	p.top, s.fitted = max(margin*ritz.values[size-1], 1), energy
	for i := range diagonal {
		diagonal[i] = 1 / diagonal[i]
	}
	return nil
}

// sharpen turns x = r/(D + offset) into M⁻¹r, by Chebyshev's iteration on the Coarse states.
func (s *iteration) sharpen(ctx context.Context, x []float64, offset float64) error {
	w, p := s.Coarse.Work, s.polynomial
	inverse, residual, step, sum, image := w[0], w[1], w[2], w[3], w[4]
	centre, half := p.top*(1+1/coarseRange)/2, p.top*(1-1/coarseRange)/2
	places := s.Coarse.Places
	share := func(piece func(lo, hi int)) {
		s.team.Run(func(worker int) { piece(s.team.Share(worker, len(places))) })
	}
	share(func(lo, hi int) {
		for i := lo; i < hi; i++ {
			residual[i] = x[places[i]] * (s.diagonal[places[i]] + offset) * inverse[i]
			step[i] = residual[i] * (1 / centre)
			sum[i] = step[i]
		}
	})
	ratio := half / centre
	for left := coarseDegree - 1; left > 0; left-- {
		if err := s.Coarse.Apply(ctx, image, step); err != nil {
			return err
		}
		next := 1 / (2*centre/half - ratio)
		keep, take, last := next*ratio, 2*next/half, left == 1
		share(func(lo, hi int) {
			for i := lo; i < hi; i++ {
				residual[i] -= (image[i] - p.energy*step[i]) * inverse[i]
				step[i] = keep*step[i] + take*residual[i]
				if sum[i] += step[i]; last {
					x[places[i]] = sum[i]
				}
			}
		})
		ratio = next
	}
	return nil
}

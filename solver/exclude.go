package solver

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// exclude tests that no unknown eigenvalue lies below an energy E. If it cannot show that, it leaves in
// the suspect a vector that is rich in the lowest one.
//
// With the known vectors Y lifted above E, that is to say that A = H − E + Y L Yᵀ is positive, however
// rough they are. Conjugate gradients solve A x = b for a Gaussian b whose covariance is at least the
// preconditioner M. Suppose A v = −μ M v, with vᵀMv = 1. As long as no step has met a negative curvature,
// the residuals' polynomials have positive roots, so that none can shrink the component c = vᵀb:
//
//	c² ≤ 1 / Σ_k 1/(r_kᵀ M⁻¹ r_k)
//
// c is Gaussian with a variance of 1 or more. So once the right side is below risk², a level can have
// been missed with no more than that chance, whatever the spectrum, and far less if it is not just below E.
func (s *iteration) exclude(ctx context.Context, energy float64, suspect []float64) (excluded bool, _ error) {
	const mostSteps, scale = 400, 1e4 // the scale keeps the vectors in the range of single precision
	apply := eigen.Product(s.operator.Apply)
	if s.Rough != nil {
		apply, energy = s.Rough, energy+s.roughness(energy)
	}
	offset, known := s.offset(energy), s.knownVectors()
	r, z, image, p := s.Work[0], s.Work[1], s.Work[2], suspect
	for i := range r {
		r[i] = scale * s.Random.NormFloat64() * math.Sqrt(s.diagonal[i]+offset)
	}
	if s.Coarse != nil {
		if err := s.aim(ctx, energy); err != nil {
			return false, err
		}
		for i, place := range s.Coarse.Places {
			r[place] = scale * s.Random.NormFloat64() / math.Sqrt(s.Coarse.Work[0][i]*s.polynomial.smallest())
		}
	}
	clear(p)
	terms, factors := append(known, p, image), make([]float64, len(known)+2)
	var evidence, before, first float64
	for step := range mostSteps {
		s.pass(0, func(_, lo, hi int, _ []float64) {
			if step > 0 {
				s.cpu.AddCombination(r[lo:hi], terms, factors, lo, hi)
			}
			s.cpu.Divide(z[lo:hi], r[lo:hi], s.diagonal[lo:hi], offset)
		})
		if s.Coarse != nil {
			if err := s.sharpen(ctx, z, offset); err != nil {
				return false, err
			}
		}
		square := s.overlaps([][]float64{r}, z)[0]
		evidence += scale * scale / square
		needed := math.Pow(s.risk(), -2)
		if evidence >= needed || !(square > 0) {
			return square >= 0, nil
		}
		turn := 0.0
		if step > 0 {
			turn = square / before
		} else {
			first = evidence
		}
		s.pass(0, func(_, lo, hi int, _ []float64) { floats.AddScaledTo(p[lo:hi], z[lo:hi], turn, p[lo:hi]) })
		if err := apply(ctx, image, p); err != nil {
			return false, err
		}
		overlaps := s.overlaps(terms, p)
		curvature := overlaps[len(known)+1] - energy*overlaps[len(known)]
		for i := range known {
			lift := max(energy-s.Known.Found[i%len(s.Known.Found)].Value, 0) + s.shift
			curvature, factors[i] = curvature+lift*overlaps[i]*overlaps[i], lift*overlaps[i]
		}
		if !(curvature > 0) {
			return false, nil
		}
		factors[len(known)], factors[len(known)+1], before = -energy, 1, square
		if floats.Scale(-square/curvature, factors); s.Watch != nil { // a test that is cut short starts again
			s.Watch(math.Pow(s.tolerance, math.Log(evidence/first)/math.Log(needed/first)), func() eigen.Pending { return eigen.Pending{} })
		}
	}
	return false, nil
}

// risk is the chance that a test may leave. Small operators, where tight clusters are common, can afford a smaller one.
func (s *iteration) risk() float64 {
	const least, most, casual = 1e-7, 1e-4, 0.1
	if s.Casual {
		return casual
	}
	return min(max(1e-9*float64(s.n), least), most)
}

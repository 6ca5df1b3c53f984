package term

import (
	"math"
	"math/cmplx"
)

// Kernel is the repulsion of two electrons at a distance ρ, as a sum of Gaussians:
//
//	V(ρ) = Lambda (2/√π) ∫₀^∞ Weight(t) exp(−t²ρ²) dt
type Kernel struct {
	Lambda float64
	// Weight is smooth in ln t. Nil stands for 1, which is Coulomb's law Lambda/ρ.
	Weight func(t float64) float64
	// Lengths are those at whose inverses the Weight turns.
	Lengths []float64
	// FormFactor is the same kernel as V(q) over 2πLambda/q, for Re q > 0. Nil stands for 1.
	FormFactor func(q complex128) complex128
	// Screened says that it is weaker than Coulomb's law between distant electrons too.
	Screened bool
}

// WeightAt is the Weight, or 1.
func (k Kernel) WeightAt(t float64) float64 {
	if k.Weight == nil {
		return 1
	}
	return k.Weight(t)
}

// FormFactorAt is the FormFactor, or 1.
func (k Kernel) FormFactorAt(q complex128) complex128 {
	if k.FormFactor == nil {
		return 1
	}
	return k.FormFactor(q)
}

// Strength is the λ of an unscreened repulsion that is as strong across a dot of some frequency.
func (k Kernel) Strength(omega float64) float64 {
	if !k.Screened {
		return k.Lambda
	}
	return k.Lambda * real(k.FormFactorAt(complex(math.Sqrt(omega), 0)))
}

// WeightOf returns the Weight that belongs to a form factor, to about 1e-12.
//
// With s = 1/4t², F(q)/q = ∫ Weight exp(−s q²) ds/√(πs) is a Laplace transform in q². It is inverted
// along Talbot's contour z = r θ (cot θ + i), with the fixed r of Abate and Valkó.
func WeightOf(form func(q complex128) complex128) func(t float64) float64 {
	const points = 22
	const r = 2.0 * points / 5 // times s
	return func(t float64) float64 {
		sum := math.Exp(r) / 2 * real(form(complex(2*t*math.Sqrt(r), 0))) / math.Sqrt(r)
		for k := 1.0; k < points; k++ {
			theta := k * math.Pi / points
			cot := 1 / math.Tan(theta)
			z := complex(r*theta*cot, r*theta)
			root := cmplx.Sqrt(z)
			sum += real(cmplx.Exp(z) * form(complex(2*t, 0)*root) / root * complex(1, theta+(theta*cot-1)*cot))
		}
		return sum * math.SqrtPi * r / points
	}
}

// Gaussians is Σ Weights[g] · exp(−Exponents[g] · r²) in the relative coordinate r = ρ/√2.
// It makes every element a sum of products over the two axes.
type Gaussians struct{ Exponents, Weights []float64 }

// Gaussians is good to rounding error for integrands that have their structure between
// the exponents low and high. It is the trapezoid rule in ln t, with both tails made
// to fall double exponentially.
func (k Kernel) Gaussians(low, high float64) Gaussians {
	const (
		step = 0.125 // the error is exp(−π²/(2·step))
		tail = 3.7   // exp(−exp(tail)) is below rounding error
	)
	for _, length := range k.Lengths {
		knee := 1 / (length * length)
		low, high = min(low, knee), max(high, min(knee, 1e32*high))
	}
	start, end := math.Log(low/2)/2-1, math.Log(high/2)/2+1
	var sum Gaussians
	for g := range int((end-start+2*tail)/step) + 1 {
		u := float64(g)*step - tail
		before, after := math.Exp(-u), math.Exp(u-(end-start))
		t := math.Exp(start) * math.Exp(u) * math.Exp(after-before)
		weight := k.Lambda * 2 / math.SqrtPi * step * t * (1 + before + after) * k.WeightAt(t)
		sum.Exponents, sum.Weights = append(sum.Exponents, 2*t*t), append(sum.Weights, weight)
	}
	return sum
}

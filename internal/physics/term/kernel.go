package term

import "math"

// Kernel is the repulsion of two electrons at a distance ρ, as a sum of Gaussians:
//
//	V(ρ) = Lambda (2/√π) ∫₀^∞ Weight(t) exp(−t²ρ²) dt
type Kernel struct {
	Lambda float64
	// Weight is smooth in ln t. Nil stands for 1, which is Coulomb's law Lambda/ρ.
	Weight func(t float64) float64
	// Lengths are those at whose inverses the Weight turns.
	Lengths []float64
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
		weight := k.Lambda * 2 / math.SqrtPi * step * t * (1 + before + after)
		if k.Weight != nil {
			weight *= k.Weight(t)
		}
		sum.Exponents, sum.Weights = append(sum.Exponents, 2*t*t), append(sum.Weights, weight)
	}
	return sum
}

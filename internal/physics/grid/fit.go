package grid

import "math"

const terms = 10 // of a cubic in two variables

// fitCubic returns, at (x, y), the cubic that minimizes Σ w (cubic − value)² over
// the sorted neighbours. The weight w = (1 − d²/R²)⁴ fades out just beyond the
// last of them, so the result hardly changes as one leaves and another enters.
// It is not ok where the neighbours leave the cubic open.
func fitCubic(x, y float64, neighbours []neighbour) (result float64, ok bool) {
	reach := 1.1 * neighbours[len(neighbours)-1].square
	scale, offset := 1/math.Sqrt(reach), neighbours[0].value
	var normal [terms][terms]float64
	var right [terms]float64
	for _, n := range neighbours {
		if math.IsNaN(n.value) {
			continue
		}
		u, v := (n.at[0]-x)*scale, (n.at[1]-y)*scale
		powers := [terms]float64{u * u * u, u * u * v, u * v * v, v * v * v, u * u, u * v, v * v, u, v, 1}
		w := 1 - n.square/reach
		w *= w * w * w
		for i, p := range powers {
			right[i] += w * p * (n.value - offset)
			for j := range i + 1 {
				normal[i][j] += w * p * powers[j]
			}
		}
	}
	// The constant comes last, so elimination yields it without substituting back.
	var diagonal [terms]float64
	for i := range terms {
		diagonal[i] = normal[i][i]
	}
	for k := range terms {
		if !(normal[k][k] > 1e-6*diagonal[k]) {
			return 0, false
		}
		for i := k + 1; i < terms; i++ {
			factor := normal[i][k] / normal[k][k]
			right[i] -= factor * right[k]
			for j := k + 1; j <= i; j++ {
				normal[i][j] -= factor * normal[j][k]
			}
		}
	}
	return offset + right[terms-1]/normal[terms-1][terms-1], true
}

package interaction

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// gaussianSum writes the interaction as Σ weights[g]·exp(−exponents[g]·r²) in
// the relative coordinate, which makes every element a sum of products over
// the two axes. It discretizes, with ρ = |r1 − r2| = √2 r,
//
//	V(ρ) = λ (2/√π) ∫ exp(−t²ρ²) / √(1 + 2 a_z² t²) dt.
type gaussianSum struct{ exponents, weights []float64 }

// newGaussianSum is good to rounding error for integrands that have their
// structure between the exponents low and high. It is the trapezoid rule in
// ln t, with both tails made to fall double exponentially.
func newGaussianSum(spec Spec, low, high float64) gaussianSum {
	const (
		step = 0.125 // the error is exp(−π²/(2·step))
		tail = 3.7   // exp(−exp(tail)) is below rounding error
	)
	if spec.Thickness > 0 {
		knee := 1 / (spec.Thickness * spec.Thickness)
		low, high = min(low, knee), max(high, min(knee, 1e32*high))
	}
	start, end := math.Log(low/2)/2-1, math.Log(high/2)/2+1
	var sum gaussianSum
	for g := range int((end-start+2*tail)/step) + 1 {
		u := float64(g)*step - tail
		before, after := math.Exp(-u), math.Exp(u-(end-start))
		t := math.Exp(start) * math.Exp(u) * math.Exp(after-before)
		weight := spec.Lambda * 2 / math.SqrtPi * step * t * (1 + before + after)
		sum.exponents = append(sum.exponents, 2*t*t)
		sum.weights = append(sum.weights, weight/math.Hypot(1, math.Sqrt2*spec.Thickness*t))
	}
	return sum
}

// kernelByQuadrature returns the sums of closedForm, times λ √(ωx/2), for an
// interaction of any thickness. A Gaussian of exponent τ gives along each axis
// √(ω/(ω + τ)) ((τ − ω)/(τ + ω))^k, which is bounded, so float64 is enough.
func kernelByQuadrature(spec Spec, lengths []int) kernel {
	order := float64(len(lengths) + lengths[0])
	sum := newGaussianSum(spec, min(spec.OmegaX, spec.OmegaY)/order, max(spec.OmegaX, spec.OmegaY)*order)
	powers := func(omega float64, count int) [][]float64 {
		rows := newRows(count, len(sum.exponents))
		for g, tau := range sum.exponents {
			value, ratio := math.Sqrt(omega/(omega+tau)), (tau-omega)/(tau+omega)
			for _, row := range rows {
				row[g] = value
				value *= ratio
			}
		}
		return rows
	}
	x, y := powers(spec.OmegaX, len(lengths)), powers(spec.OmegaY, lengths[0])
	w := make(kernel, len(lengths))
	for k, length := range lengths {
		floats.Mul(x[k], sum.weights)
		w[k] = make([]float64, length)
		for l := range length {
			w[k][l] = floats.Dot(x[k], y[l]) / math.SqrtPi
		}
	}
	return w
}

// crossTable holds √weight·⟨m|exp(−τx²)|n⟩ between the states m of one
// oscillator and n of another, for each term of a gaussianSum. An element is
// the dot product of a row for x with a row for y.
type crossTable struct {
	data           []float64
	columns, count int
	scratch        []float64
}

// at is valid for m and n of equal parity.
func (c *crossTable) at(m, n int) []float64 {
	return c.data[(m*c.columns+n/2)*c.count:][:c.count]
}

// fill computes the table for frequencies a and b, m ≤ topM and n ≤ topN. With
// s = (a + b)/2 + τ the generating function of the Hermite polynomials gives
//
//	√m I_mn = (a/s − 1) √(m − 1) I_{m−2,n} + (√(ab)/s) √n I_{m−1,n−1}.
func (c *crossTable) fill(a, b float64, topM, topN int, sum gaussianSum) {
	c.columns, c.count = topN/2+1, len(sum.exponents)
	c.data = resize(c.data, (topM+1)*c.columns*c.count)
	c.scratch = resize(c.scratch, 3*c.count)
	alongM, alongN, across := c.scratch[:c.count], c.scratch[c.count:2*c.count], c.scratch[2*c.count:]
	mean, first := math.Sqrt(a*b), c.at(0, 0)
	for g, tau := range sum.exponents {
		inverse := 1 / ((a+b)/2 + tau)
		alongM[g], alongN[g], across[g] = ((a-b)/2-tau)*inverse, ((b-a)/2-tau)*inverse, mean*inverse
		first[g] = math.Sqrt(across[g] * sum.weights[g])
	}
	for n := 2; n <= topN; n += 2 {
		floats.Scale(math.Sqrt(float64(n-1)/float64(n)), floats.MulTo(c.at(0, n), alongN, c.at(0, n-2)))
	}
	for m := 1; m <= topM; m++ {
		for n := m & 1; n <= topN; n += 2 {
			// A term that does not exist has a zero factor, and any row will do for it.
			two, one := first, first
			if m >= 2 {
				two = c.at(m-2, n)
			}
			if n >= 1 {
				one = c.at(m-1, n-1)
			}
			p, q := math.Sqrt(float64(m-1)/float64(m)), math.Sqrt(float64(n)/float64(m))
			row := c.at(m, n)
			for g := range row {
				row[g] = p*alongM[g]*two[g] + q*across[g]*one[g]
			}
		}
	}
}

func resize(buffer []float64, length int) []float64 {
	return slices.Grow(buffer[:0], length)[:length]
}

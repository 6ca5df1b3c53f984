package interaction

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// crossTable holds weight·⟨m|exp(−τx²)|n⟩ between the states m of one
// oscillator and n of another, for each term of a term.Gaussians. An element is
// the dot product of a row for x with a row for y, whose weights are 1.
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
func (c *crossTable) fill(a, b float64, topM, topN int, sum term.Gaussians) {
	c.columns, c.count = topN/2+1, len(sum.Exponents)
	c.data = resize(c.data, (topM+1)*c.columns*c.count)
	c.scratch = resize(c.scratch, 3*c.count)
	alongM, alongN, across := c.scratch[:c.count], c.scratch[c.count:2*c.count], c.scratch[2*c.count:]
	mean, first := math.Sqrt(a*b), c.at(0, 0)
	for g, tau := range sum.Exponents {
		inverse := 1 / ((a+b)/2 + tau)
		alongM[g], alongN[g], across[g] = ((a-b)/2-tau)*inverse, ((b-a)/2-tau)*inverse, mean*inverse
		first[g] = math.Sqrt(across[g]) * sum.Weights[g]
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

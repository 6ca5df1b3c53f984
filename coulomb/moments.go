package coulomb

import (
	"math"
	"math/big"
)

// This file evaluates the kernel of J. Zaratiegui García, "Exact solution for
// two-dimensional Coulomb matrix elements":
//
//	v_ij = B(½, i+j+½) ₂F₁(i+½, ½; i+j+1; z),   z = 1 − γ².
//
// Everything here is v_ij/π, so π itself is never needed to high precision.

// guardBits are carried beyond the bits that a step is known to lose.
const guardBits = 96

// recurrence holds γ² and z, both exact, and scratch space for the steps.
type recurrence struct {
	gamma2, z    *big.Float
	factor, term big.Float
}

func newFloat(precision uint, x float64) *big.Float {
	return new(big.Float).SetPrec(precision).SetFloat64(x)
}

// moments returns v_ij/π for i < rows and i + j ≤ order, each to an absolute
// error of about 2^−bits.
func moments(gamma float64, rows, order int, bits uint) [][]*big.Float {
	v := make([][]*big.Float, rows)
	if gamma == 1 { // ₂F₁ is 1, and the recurrences would divide by z = 0
		beta := []*big.Float{newFloat(bits, 1)}
		for k := 1.0; k <= float64(order); k++ {
			next := newFloat(bits, k-0.5)
			beta = append(beta, next.Mul(next, beta[len(beta)-1]).Quo(next, big.NewFloat(k)))
		}
		for i := range v {
			v[i] = beta[i:]
		}
		return v
	}

	r := recurrence{gamma2: newFloat(128, gamma)}
	r.gamma2.Mul(r.gamma2, r.gamma2)
	r.z = newFloat(192, 1)
	r.z.Sub(r.z, r.gamma2)
	r.factor.SetPrec(256)

	// The unwanted solution of the recurrence in i grows by a binomial
	// coefficient and by 1/γ² a step; that in j by γ²/|z| a step. Only two rows
	// use the latter, so only they pay for a γ that is close to 1.
	z, _ := r.z.Float64()
	rowBits := bits + uint(float64(order)+float64(rows)*max(0, -2*math.Log2(gamma)))
	columnBits := rowBits + uint(float64(order+2)*max(0, math.Log2(max(1, gamma*gamma)/math.Abs(z))))

	for i, row := range r.seeds(gamma, columnBits) {
		if i < rows {
			v[i] = r.extendRow(row, i, order-i)
		}
	}
	r.term.SetPrec(rowBits)
	for i := 2; i < rows; i++ {
		v[i] = make([]*big.Float, order-i+1)
		for j := range v[i] {
			// (i − ½) γ² v_ij = ((i − 1) γ² − j − 1) v_{i−1,j+1} + (j + 3/2) v_{i−2,j+2}
			x, y := float64(i), float64(j)
			next := newFloat(rowBits, 0).Mul(r.linear(x-1, r.gamma2, -y-1), v[i-1][j+1])
			next.Add(next, r.term.Mul(r.factor.SetFloat64(y+1.5), v[i-2][j+2]))
			v[i][j] = next.Quo(next, r.linear(x-0.5, r.gamma2, 0))
		}
	}
	return v
}

// linear returns slope·x + offset without rounding, in scratch space.
func (r *recurrence) linear(slope float64, x *big.Float, offset float64) *big.Float {
	return r.factor.Add(r.factor.Mul(big.NewFloat(slope), x), big.NewFloat(offset))
}

// extendRow continues v_i0 and v_i1 up to v_i,last by
//
//	(j − ½) z v_ij = ((i + 2j − 2) z + 1 − i − j) v_{i,j−1} + (i + j − 3/2) γ² v_{i,j−2}.
func (r *recurrence) extendRow(row []*big.Float, i, last int) []*big.Float {
	precision := row[0].Prec()
	r.term.SetPrec(precision)
	for j := 2; j <= last; j++ {
		x, y := float64(i), float64(j)
		next := newFloat(precision, 0).Mul(r.linear(x+2*y-2, r.z, 1-x-y), row[j-1])
		next.Add(next, r.term.Mul(r.linear(x+y-1.5, r.gamma2, 0), row[j-2]))
		row = append(row, next.Quo(next, r.linear(y-0.5, r.z, 0)))
	}
	return row
}

// seeds returns v_00 = 2K, v_01 = 2(E − γ²K)/z, v_10 = 2(K − E)/z and
// v_11 = (v_01 − γ² v_10)/z, which is the paper's fourth seed regrouped.
func (r *recurrence) seeds(gamma float64, precision uint) [2][]*big.Float {
	k, e := ellipticIntegrals(gamma, r.z, precision)
	overZ := func(a, scale, b *big.Float) *big.Float {
		x := newFloat(precision, 0).Mul(scale, b)
		return x.Quo(x.Sub(a, x), r.z)
	}
	v01, v10 := overZ(e, r.gamma2, k), overZ(k, big.NewFloat(1), e)
	return [2][]*big.Float{{k, v01}, {v10, overZ(v01, r.gamma2, v10)}}
}

// ellipticIntegrals returns 2K(z)/π and 2E(z)/π by the arithmetic-geometric
// mean of 1 and γ: the first is 1/mean, and E/K = 1 − z/2 − Σ 2^(n−1) c_n².
func ellipticIntegrals(gamma float64, z *big.Float, precision uint) (k, e *big.Float) {
	a, b, c := newFloat(precision, 1), newFloat(precision, gamma), newFloat(precision, 0)
	e = newFloat(precision, -0.5)
	e.Add(a, e.Mul(e, z))
	for n, done := 1, false; !done; n++ {
		c.SetMantExp(c.Sub(a, b), -1)
		b.Mul(a, b)
		a.Sub(a, c)
		c.Mul(c, c)
		if done = c.Sign() == 0 || c.MantExp(nil) < -int(precision); !done {
			b.Sqrt(b)
		}
		e.Sub(e, c.SetMantExp(c, n-1))
	}
	k = newFloat(precision, 1)
	k.Quo(k, a)
	return k, e.Mul(e, k)
}

package coulomb

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// kernel is the interaction between even Hermite functions of the momentum
// transfer. For λ/r, with q in units of the inverse oscillator lengths,
//
//	W_kl = λ/(2π a_x) ∫ ψ_2k(qx) ψ_2l(qy) / √(γ² qx² + qy²) d²q.
//
// Rows may get shorter as k grows: only the entries in use are held.
type kernel [][]float64

// newKernel returns the kernel in ħω0, with lengths[k] entries in row k.
func newKernel(ctx context.Context, r Repulsion, lengths []int) (kernel, error) {
	var w kernel
	scale, err := 1.0, ctx.Err()
	if v := model.Of(r.Dot).Kernel(); v.Weight != nil {
		w = kernelByQuadrature(r, v, lengths)
	} else {
		scale = v.Lambda * math.Sqrt(r.OmegaX/2)
		w, err = closedForm(ctx, r.gamma(), lengths)
	}
	if err != nil {
		return nil, err
	}
	norms := hermiteNorms(max(len(lengths), lengths[0]))
	for k, row := range w {
		for l := range row {
			row[l] *= scale * norms[k] * norms[l]
		}
	}
	return w, nil
}

// hermiteNorms returns √((2k)!)/(2^k k!) for k < count.
func hermiteNorms(count int) []float64 {
	norms := make([]float64, count)
	square := 1.0
	for k := range norms {
		norms[k] = math.Sqrt(square)
		square *= float64(2*k+1) / float64(2*k+2)
	}
	return norms
}

// closedForm carries the paper's v_ij from powers of q to Hermite functions:
//
//	Σ_ij C(k,i) C(l,j) (−1)^(k−i+l−j) 2^(i+j) v_ij/π.
//
// The sum cancels log₂3 bits for each unit of k + l, so it is done in integers.
func closedForm(ctx context.Context, gamma float64, lengths []int) (kernel, error) {
	order := 0
	for k, length := range lengths {
		order = max(order, k+length-1)
	}
	bits := guardBits + int(math.Log2(3)*float64(order))
	v := moments(gamma, len(lengths), order, uint(bits))

	var scratch big.Float
	fixed := make([][]*big.Int, len(lengths))
	for i, length := range lengths {
		fixed[i] = make([]*big.Int, length)
		for j := range length {
			fixed[i][j], _ = scratch.SetMantExp(v[i][j], bits+i+j).Int(nil)
		}
		forwardDifferences(fixed[i])
	}
	w := make(kernel, len(lengths))
	for l := range lengths[0] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var column []*big.Int
		for k := 0; k < len(lengths) && l < lengths[k]; k++ {
			column = append(column, fixed[k][l])
		}
		forwardDifferences(column)
		for k, sum := range column {
			value, _ := scratch.SetMantExp(scratch.SetInt(sum), -bits).Float64()
			w[k] = append(w[k], value)
		}
	}
	return w, nil
}

// forwardDifferences replaces x_k by Σ_i C(k,i) (−1)^(k−i) x_i.
func forwardDifferences(x []*big.Int) {
	for pass := 1; pass < len(x); pass++ {
		for i := len(x) - 1; i >= pass; i-- {
			x[i].Sub(x[i], x[i-1])
		}
	}
}

// kernelByQuadrature returns the sums of closedForm, times λ √(ωx/2), for any
// sum of Gaussians. A Gaussian of exponent τ gives along each axis
// √(ω/(ω + τ)) ((τ − ω)/(τ + ω))^k, which is bounded, so float64 is enough.
func kernelByQuadrature(r Repulsion, v term.Kernel, lengths []int) kernel {
	order := float64(len(lengths) + lengths[0])
	sum := v.Gaussians(min(r.OmegaX, r.OmegaY)/order, max(r.OmegaX, r.OmegaY)*order)
	powers := func(omega float64, count int) [][]float64 {
		rows := memory.Rows(count, len(sum.Exponents))
		for g, tau := range sum.Exponents {
			value, ratio := math.Sqrt(omega/(omega+tau)), (tau-omega)/(tau+omega)
			for _, row := range rows {
				row[g] = value
				value *= ratio
			}
		}
		return rows
	}
	x, y := powers(r.OmegaX, len(lengths)), powers(r.OmegaY, lengths[0])
	w := make(kernel, len(lengths))
	for k, length := range lengths {
		floats.Mul(x[k], sum.Weights)
		w[k] = make([]float64, length)
		for l := range length {
			w[k][l] = floats.Dot(x[k], y[l]) / math.SqrtPi
		}
	}
	return w
}

package interaction

import (
	"context"
	"math"
	"math/big"
)

// kernel is the interaction between even Hermite functions of the momentum
// transfer. For λ/r, with q in units of the inverse oscillator lengths,
//
//	W_kl = λ/(2π a_x) ∫ ψ_2k(qx) ψ_2l(qy) / √(γ² qx² + qy²) d²q.
//
// Rows may get shorter as k grows: only the entries in use are held.
type kernel [][]float64

// newKernel returns the kernel in ħω0, with lengths[k] entries in row k.
func newKernel(ctx context.Context, spec Spec, lengths []int) (kernel, error) {
	var w kernel
	scale, err := 1.0, ctx.Err()
	if spec.Thickness > 0 {
		w = kernelByQuadrature(spec, lengths)
	} else {
		scale = spec.Lambda * math.Sqrt(spec.OmegaX/2)
		w, err = closedForm(ctx, spec.gamma(), lengths)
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

package interaction

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// circleWeight is a smooth bump in ln γ: 1 at γ = 1, and 0 outside 0.8 to 1.25.
// It is 0 for a cut that has no rotational symmetry or keeps no odd-odd state.
func circleWeight(spec Spec) float64 {
	s := math.Log(spec.gamma()) / math.Log(1.25)
	if spec.WeightX != spec.WeightY || spec.cost(State{X: 1, Y: 1}) > spec.Cut || s*s >= 1 {
		return 0
	}
	return math.Exp(s * s / (s*s - 1))
}

// circle returns K for the even-even block of a nearly circular dot.
//
// At γ = 1 the states cos mθ of that block and sin mθ of the odd-odd block must
// feel one interaction, but the blocks are folded at different levels, E_ee and
// E_oo. So the cosines are moved to the sines' level, by adding to the resolvent
//
//	weight · R [(H_eff,oo(E_oo) − E_ee)⁻¹ − (H_eff,oo(E_ee) − E_ee)⁻¹] Rᵀ,
//
// where R takes sin mθ to cos mθ. The term is positive, because H_eff falls
// with E, so no level can sink below E_ee. r holds the finished odd-odd block.
func circle(ctx context.Context, weight float64, even, odd *folding, oddPencil pencil, r *Relative) (blockInverse, error) {
	l, err := factor(ctx, combine(oddPencil.h, -even.energy, oddPencil.s))
	if err != nil {
		return nil, err
	}
	unmoved := oddPencil.resolvent(l, len(odd.states))
	turn, err := newIsometry(even.spec.Cut / even.spec.WeightX / 2)
	if err != nil {
		return nil, err
	}
	return func(size int) ([][]float64, error) {
		last := even.states[size-1]
		shells := (last.X + last.Y) / 2
		oddSize := triangular(shells)
		shifted := memory.Rows(oddSize, oddSize)
		for i, row := range shifted {
			copy(row, r.blocks[oddOdd].bySize[oddSize][i*oddSize:])
			row[i] += odd.level(i) - even.energy
		}
		moved, err := invert(ctx, shifted)
		if err != nil {
			return nil, err
		}
		change := combine(moved, -1, unmoved)
		mirror(change)
		change = turn[:shells].applyAndTranspose(turn[:shells].applyAndTranspose(change, oddSize), size)
		return invert(ctx, combine(even.green[:size], weight, change))
	}, nil
}

// isometry holds R for the shells with 2, 4, … quanta. The shell with 2n quanta
// has n odd-odd states and n + 1 even-even ones.
type isometry []*mat.Dense

// newIsometry returns R = L (LᵀL)^(−1/2), where L = a_x† a_y − a_y† a_x is the
// angular momentum but for a factor i.
func newIsometry(shells int) (isometry, error) {
	var turn isometry
	for n := 1; n <= shells; n++ {
		l := mat.NewDense(n+1, n, nil)
		for j := range n {
			x, y := 2*(n-j)-1, 2*j+1
			l.Set(j, j, math.Sqrt(float64((x+1)*y)))
			l.Set(j+1, j, -math.Sqrt(float64(x*(y+1))))
		}
		var svd mat.SVD
		if !svd.Factorize(l, mat.SVDThin) {
			return nil, errors.New("the angular momentum of a shell did not converge")
		}
		var u, v mat.Dense
		svd.UTo(&u)
		svd.VTo(&v)
		l.Mul(&u, v.T())
		turn = append(turn, l)
	}
	return turn, nil
}

// applyAndTranspose returns (R a)ᵀ for a matrix a of that width.
func (turn isometry) applyAndTranspose(a [][]float64, width int) [][]float64 {
	cpu, row := simd.Best(), make([]float64, width)
	result := memory.Rows(width, triangular(len(turn)+1))
	for shell, r := range turn {
		from, to := triangular(shell), triangular(shell+1)
		for i := range shell + 2 {
			clear(row)
			cpu.AddCombination(row, a[from:to], r.RawRowView(i), 0, width)
			for j, value := range row {
				result[j][to+i] = value
			}
		}
	}
	return result
}

package interaction

import (
	"context"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// Relative holds an interaction between states of the relative motion.
// It is safe for concurrent use.
type Relative struct {
	spec   Spec
	blocks [parities]block
	folded bool
}

// block is the part of a Relative that has one parity.
type block struct {
	states []State
	matrix []float64   // bare: at the full cut
	bySize [][]float64 // effective: for each cut, at the number of states that it keeps
}

// Matrix returns the symmetric matrix ⟨i|V|j⟩ = data[i*stride+j], in ħω0, over
// States(parity, WeightX, WeightY, cut). The cut is at most that of the Spec.
// The caller must not change data.
func (r *Relative) Matrix(parity, cut int) (data []float64, stride int) {
	b := &r.blocks[parity]
	if !r.folded {
		return b.matrix, len(b.states)
	}
	size := sort.Search(len(b.states), func(i int) bool { return r.spec.cost(b.states[i]) > cut })
	return b.bySize[size], size
}

// DependsOnCut reports whether the matrix of a cut differs from the leading
// block of the matrix of a larger one.
func (r *Relative) DependsOnCut() bool { return r.folded }

// Uncertainty bounds the error of the lowest level of each parity, in ħω0.
// It is a measured bound (see docs/coulomb.md), and 0 for a bare interaction.
func (r *Relative) Uncertainty() float64 {
	if !r.folded {
		return 0
	}
	const basisError, roundingError = 5e-10, 1e-13
	return basisError*min(r.spec.OmegaX, r.spec.OmegaY) + roundingError*max(r.spec.OmegaX, r.spec.OmegaY)
}

// Bare returns the plain matrix elements of the interaction.
func Bare(ctx context.Context, spec Spec) (*Relative, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	// Two states meet in W_kl up to k = (X + X′)/2 and l = (Y + Y′)/2, a point
	// that obeys the cut as they do.
	lengths := make([]int, spec.Cut/spec.WeightX+1)
	for k := range lengths {
		lengths[k] = (spec.Cut-spec.WeightX*k)/spec.WeightY + 1
	}
	elements, err := newRelativeElements(ctx, spec, lengths)
	if err != nil {
		return nil, err
	}
	r := &Relative{spec: spec}
	for parity := range r.blocks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		states := spec.states(parity)
		r.blocks[parity] = block{states: states, matrix: elements.matrix(states)}
	}
	return r, nil
}

// relativeElements holds ⟨X Y|V|X′ Y′⟩ = a_xᵀ W a_y as two factors.
type relativeElements struct {
	left  [][]float64 // a_xᵀ W, at triangle(X, X′)
	right [][]float64 // a_y, at triangle(Y, Y′)
}

// newRelativeElements serves the pairs of states whose midpoint (k, l) has
// l < lengths[k].
func newRelativeElements(ctx context.Context, spec Spec, lengths []int) (relativeElements, error) {
	w, err := newKernel(ctx, spec, lengths)
	if err != nil {
		return relativeElements{}, err
	}
	all := relativeCoefficients(max(len(lengths), lengths[0]) - 1)
	left := make([][]float64, triangle(0, len(lengths)))
	for pair, ax := range all[:len(left)] {
		if ax == nil {
			continue
		}
		row := make([]float64, lengths[len(ax)-1])
		for k, a := range ax {
			floats.AddScaled(row, a, w[k][:len(row)])
		}
		left[pair] = row
	}
	return relativeElements{left: left, right: all}, nil
}

// relativeCoefficients expands ⟨m|exp(i√2 qx)|n⟩ for m, n ≤ top of equal parity.
func relativeCoefficients(top int) [][]float64 {
	a := newAxis(top)
	factors := a.formFactors(top, 1)
	coefficients := make([][]float64, len(factors))
	for n := 0; n <= top; n++ {
		for m := n & 1; m <= n; m += 2 {
			row := make([]float64, (m+n)/2+1)
			a.expand(row, factors[triangle(m, n)])
			floats.Scale(evenPowerOfI(n-m), row)
			coefficients[triangle(m, n)] = row
		}
	}
	return coefficients
}

// at returns the element between two states of one parity.
func (e relativeElements) at(a, b State) float64 {
	ay := e.right[triangle(a.Y, b.Y)]
	return floats.Dot(e.left[triangle(a.X, b.X)][:len(ay)], ay)
}

func (e relativeElements) matrix(states []State) []float64 {
	n := len(states)
	data := make([]float64, n*n)
	for i, a := range states {
		for j, b := range states[:i+1] {
			data[i*n+j] = e.at(a, b)
			data[j*n+i] = data[i*n+j]
		}
	}
	return data
}

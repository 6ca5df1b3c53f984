package interaction

import (
	"context"
	"sort"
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

// Serves says whether r is the interaction of a spec, in its cut or a larger one.
func (r *Relative) Serves(spec Spec) bool {
	larger := r != nil && r.spec.Cut >= spec.Cut
	if larger {
		spec.Cut = r.spec.Cut
	}
	return larger && r.spec == spec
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
	var states [parities][]State
	for parity := range states {
		states[parity] = spec.states(parity)
	}
	matrices, err := spec.Relative(ctx, states[:]...)
	if err != nil {
		return nil, err
	}
	r := &Relative{spec: spec}
	for parity, m := range matrices {
		if r.blocks[parity].states = states[parity]; m != nil {
			r.blocks[parity].matrix = m.RawSymmetric().Data // both triangles
		}
	}
	return r, nil
}

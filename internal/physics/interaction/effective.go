package interaction

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// maxStrength bounds λ/√ω along the softer axis. Beyond it the lowest states of
// the oscillator hold so little of the pair that rounding decides their share.
const maxStrength = 400

// Effective returns the interaction with the states beyond each cut folded in.
// With P the states inside the cut, Q the rest, H the basis oscillator plus the
// bare interaction and E0 the lowest level of H for each parity,
//
//	V = PHP + PHQ (E0 − QHQ)⁻¹ QHP − H_oscillator,
//
// so that every cut has E0 as its lowest level. Near γ = 1 the even-even block
// is adjusted to keep rotational symmetry; see circle.
//
// A repulsion that is too strong to resolve gets a *dot.InputError.
func Effective(ctx context.Context, spec Spec) (*Relative, error) {
	if err := spec.CheckFoldable(); err != nil {
		return nil, err
	}
	if spec.Dot.Lambda == 0 {
		return Bare(ctx, spec)
	}
	r, err := foldAll(ctx, spec, standardResolution())
	if err != nil {
		return nil, fmt.Errorf("cannot resolve the effective interaction: %w", err)
	}
	return r, nil
}

// CheckFoldable returns the *dot.InputError that Effective would.
func (s Spec) CheckFoldable() error {
	if err := s.check(); err != nil {
		return err
	}
	if name := model.Of(s.Dot).ForbiddingEffective(); name != "" {
		return &dot.InputError{Key: "basis.interaction", Cause: "the effective interaction does not go with the " + name, Mend: `use interaction = "bare"`}
	}
	if limit := maxStrength * math.Sqrt(min(s.OmegaX, s.OmegaY)); s.Dot.Lambda > limit {
		return &dot.InputError{Key: "basis.interaction",
			Cause: fmt.Sprintf("the effective interaction cannot resolve lambda = %g, which drives a pair "+
				"far outside the basis oscillator (its limit here is %.4g)", s.Dot.Lambda, limit),
			Mend: `use interaction = "bare", or a smaller lambda`}
	}
	return nil
}

func foldAll(ctx context.Context, spec Spec, res resolution) (*Relative, error) {
	pencils, err := assemble(ctx, spec, newBasis(spec, res))
	if err != nil {
		return nil, err
	}
	var foldings [parities]*folding
	for parity, p := range pencils {
		if foldings[parity], err = newFolding(ctx, spec, parity, p); err != nil {
			return nil, err
		}
	}
	r := &Relative{spec: spec, folded: true}
	for parity, f := range slices.Backward(foldings[:]) { // even-even builds on odd-odd
		var inverse blockInverse
		if weight := circleWeight(spec); parity == evenEven && weight > 0 {
			inverse, err = circle(ctx, weight, f, foldings[oddOdd], pencils[oddOdd], r)
		} else {
			inverse, err = f.plainInverse(ctx)
		}
		if err != nil {
			return nil, err
		}
		if r.blocks[parity], err = f.block(ctx, inverse); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// folding is the work on one parity. It rests on
//
//	H_eff(E) − E = [P (H − E)⁻¹ P]⁻¹,
//
// where a smaller P takes a leading block of the same resolvent. At E = E0 the
// resolvent has a pole, so the lowest state is first lifted by a term b bᵀ. If K
// is the result with that term and u = Pψ, the one without is K − K u uᵀ K/uᵀ K u.
// That has the level E0 and none below it, however small u is.
type folding struct {
	spec   Spec
	states []State
	energy float64     // E0
	green  [][]float64 // P (H − E0 + b bᵀ)⁻¹ P
	inside []float64   // u, up to a factor
}

func newFolding(ctx context.Context, spec Spec, parity int, p pencil) (*folding, error) {
	f := &folding{spec: spec, states: spec.states(parity)}
	if len(f.states) == 0 {
		return f, nil
	}
	// The lowest state has no node inside a quadrant, and neither has the
	// oscillator's: the two overlap.
	start := make([]float64, len(p.h))
	start[0] = 1
	spacing := 1 / (1/spec.OmegaX + 1/spec.OmegaY)
	energy, lift, err := p.lowest(ctx, f.level(0)-spacing/4, start)
	if err != nil {
		return nil, err
	}
	f.energy = energy
	shifted := combine(p.h, -energy, p.s)
	for i, row := range shifted {
		floats.AddScaled(row[:i+1], 4*spacing*lift[i], lift[:i+1])
	}
	l, err := factor(ctx, shifted)
	if err != nil {
		return nil, err
	}
	f.green = p.resolvent(l, len(f.states))
	// (H − E0 + b bᵀ)⁻¹ b is along ψ even if b is not quite along S ψ.
	l.solve(lift)
	l.solveTransposed(lift)
	f.inside = symmetricProduct(p.s, lift)[:len(f.states)]
	return f, nil
}

// resolvent returns the inverse of the operator whose matrix is L Lᵀ, between
// the first states of the basis.
func (p pencil) resolvent(l lower, size int) [][]float64 {
	overlaps := memory.Rows(size, len(l))
	for i, row := range overlaps {
		for j := i; j < len(row); j++ {
			row[j] = p.s[j][i]
		}
	}
	l.solveEach(overlaps)
	green := memory.Rows(size, size)
	addGram(green, overlaps, 0, len(l))
	return green
}

func (f *folding) level(i int) float64 { return level(f.spec.OmegaX, f.spec.OmegaY, f.states[i]) }

// blockInverse returns K for the first size states. Sizes come in rising order.
type blockInverse func(size int) ([][]float64, error)

func (f *folding) plainInverse(ctx context.Context) (blockInverse, error) {
	inverses, err := newLeadingInverses(ctx, f.green)
	return func(size int) ([][]float64, error) { return inverses.next(size), nil }, err
}

// block returns the interaction at every cut.
func (f *folding) block(ctx context.Context, inverse blockInverse) (block, error) {
	b := block{states: f.states, bySize: make([][]float64, len(f.states)+1)}
	for _, size := range f.spec.cutSizes(f.states) {
		if err := ctx.Err(); err != nil {
			return b, err
		}
		k, err := inverse(size)
		if err != nil {
			return b, err
		}
		ku := symmetricProduct(k, f.inside)
		floats.Scale(1/math.Sqrt(floats.Dot(ku, f.inside[:size])), ku)
		b.bySize[size] = make([]float64, size*size)
		v := slices.Collect(slices.Chunk(b.bySize[size], size))
		for i, row := range v {
			floats.AddScaledTo(row[:i+1], k[i][:i+1], -ku[i], ku[:i+1])
			row[i] += f.energy - f.level(i)
		}
		mirror(v)
	}
	return b, nil
}

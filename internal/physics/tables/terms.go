// Package tables builds and keeps what the Hamiltonians of several sectors and dots share.
package tables

import (
	"context"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
)

// Dot is a model with the choices that decide its matrix elements.
type Dot struct {
	onebody.Oscillator
	Effective bool
}

// Spec describes the interaction for pairs that cost at most reach under a cut's weights.
func (d Dot) Spec(cut orbital.Cut, reach int) interaction.Spec {
	x, y := d.Frequencies()
	if d.Modes != onebody.Cartesian { // they are turned from whole shells
		cut.WeightX, cut.WeightY = 1, 1
	}
	return interaction.Spec{Repulsion: coulomb.Repulsion{Dot: d.Model, OmegaX: x, OmegaY: y}, WeightX: cut.WeightX, WeightY: cut.WeightY, Cut: reach}
}

// Interaction computes the interaction of that Spec.
func (d Dot) Interaction(ctx context.Context, cut orbital.Cut, reach int) (*interaction.Relative, error) {
	if d.Effective && d.Model.Electrons > 1 {
		return interaction.Effective(ctx, d.Spec(cut, reach))
	}
	return interaction.Bare(ctx, d.Spec(cut, reach))
}

// InteractionBytes estimates the memory that Interaction takes for a set.
func (d Dot) InteractionBytes(set *orbital.Set) float64 {
	if d.Effective {
		return float64(interaction.EffectiveBytes(d.Spec(set.Cut, set.PairReach())))
	}
	return float64(interaction.BareBytes(d.Spec(set.Cut, set.PairReach())))
}

// Terms is the energies of one dot, which all its sectors share.
type Terms struct {
	OneBody onebody.Matrix
	Pairs   *pair.Operator // carries its OffDiagonal
	// Singles has the real part of its Dense, and then any imaginary part.
	Singles []*pair.Singles
}

// CheckCut refuses a set in which the dot's interaction is not defined.
func (d Dot) CheckCut(set *orbital.Set) error {
	if cut := set.Cut; d.Effective && (cut.LevelsX+cut.LevelsY > 0 || d.Modes != onebody.Cartesian && cut.WeightX != cut.WeightY) {
		return &dot.InputError{Key: "basis.interaction", Mend: `use interaction = "bare"`,
			Cause: "the effective interaction would fold back in the Landau levels that the cut leaves out"}
	}
	if !d.Effective || set.Cut.Shells == orbital.NoCut {
		return nil
	}
	unbound := set.Cut
	if unbound.Shells = orbital.NoCut; unbound.Excitations == orbital.NoCut || len(orbital.NewFlavouredSet(set.Electrons, unbound, set.Group, set.Flavours).Orbitals) > len(set.Orbitals) {
		return &dot.InputError{Key: "basis.shells", Mend: `cut by basis.excitations alone, or use interaction = "bare"`,
			Cause: "the effective interaction folds in what lies beyond a cut on the quanta of a pair, and a cut on shells is none"}
	}
	return nil
}

// Measure is spectator.Measure with what the dot's one-electron matrix adds.
func (d Dot) Measure(set *orbital.Set, pairs *pair.Sizes, sector orbital.Sector, uses map[pair.Use]bool) spectator.Sizes {
	sizes := spectator.Measure(set, pairs, sector, uses)
	if d.IsDense() {
		sizes = sizes.WithSingles(set, sector)
	}
	if d.Complex() {
		sizes.Work, sizes.Stored = 2*sizes.Work, 2*sizes.Stored
	}
	return sizes
}

// Package search finds the lowest levels of one dot in one basis, over several
// sectors together, within a known amount of memory.
package search

import (
	"context"
	"fmt"
	"math"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Method is an eigensolver.
type Method int

// The methods. Auto is Dense for a small sector and Davidson for the others.
const (
	Auto Method = iota
	Davidson
	Lanczos
	Dense
)

// Job is a valid problem with every choice made.
type Job struct {
	onebody.Oscillator
	Cut       fock.Cut
	Effective bool
	Sectors   []fock.Sector // may hold empty ones
	Levels    int
	Margin    float64 // levels this close above the last are found too, which completes its degenerate group
	Method    Method
	Sparse    bool
	Tolerance float64
}

// Basis lists the job's orbitals.
func (j Job) Basis() *fock.Basis { return fock.NewBasis(j.Model.Electrons, j.Cut, j.Group()) }

// Shape is equal for jobs that can share a Layout and an Engine.
func (j Job) Shape() string {
	return fmt.Sprint(j.Model.Electrons, j.Cut, j.Group(), j.Effective, j.Sectors, j.Levels, j.Method, j.Sparse, j.hops())
}

// hops bounds the one-electron elements off the diagonal in a row.
func (j Job) hops() (count int) {
	if j.Scale != 1 {
		count += 4
	}
	if j.Phased() {
		count += 2
	}
	if j.Model.Tilt != 0 {
		count += 2
	}
	if j.Model.BarrierHeight != 0 {
		count += max(j.Cut.Shells, j.Cut.Excitations+j.Model.Electrons) / 2
	}
	return count
}

// Zeeman is what the lowest component of a multiplet gains in the field.
func (j Job) Zeeman(sector fock.Sector) float64 {
	return -math.Abs(j.Model.Zeeman) * float64(sector.TwoS) / 2
}

// InteractionSpec describes the job's interaction for pairs that cost at most reach.
func (j Job) InteractionSpec(reach int) interaction.Spec {
	x, y := j.Frequencies()
	return interaction.Spec{
		OmegaX: x, OmegaY: y, Lambda: j.Model.Lambda, Thickness: j.Model.Thickness,
		WeightX: j.Cut.WeightX, WeightY: j.Cut.WeightY, Cut: reach,
	}
}

// Relative computes the interaction between the relative states of a basis.
func (j Job) Relative(ctx context.Context, basis *fock.Basis) (*interaction.Relative, error) {
	return j.RelativeTo(ctx, basis.PairReach())
}

// RelativeTo computes it for pairs that cost at most reach.
func (j Job) RelativeTo(ctx context.Context, reach int) (*interaction.Relative, error) {
	if j.Effective && j.Model.Electrons > 1 {
		return interaction.Effective(ctx, j.InteractionSpec(reach))
	}
	return interaction.Bare(ctx, j.InteractionSpec(reach))
}

func (j Job) relativeBytes(basis *fock.Basis) float64 {
	if j.Effective {
		return float64(interaction.EffectiveBytes(j.InteractionSpec(basis.PairReach())))
	}
	return float64(interaction.BareBytes(j.InteractionSpec(basis.PairReach())))
}

// Terms joins the one-electron matrix and the interaction.
func (j Job) Terms(basis *fock.Basis, pairs *pair.Space, relative *interaction.Relative) hamiltonian.Terms {
	h := j.Matrix(basis.Orbitals)
	terms := pair.Terms{Relative: relative, Phased: j.Phased(), Hops: h.Hops}
	return hamiltonian.Terms{OneBody: h, Pairs: pair.NewOperator(pairs, terms, simd.Best())}
}

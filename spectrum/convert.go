package spectrum

import (
	"errors"
	"fmt"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func symmetryOf(group fock.Group, sector fock.Sector) Symmetry {
	sign := func(odd int) int { return 1 - 2*(odd&1) }
	s := Symmetry{Spin: float64(sector.TwoS) / 2}
	switch group {
	case fock.Mirrors:
		s.ParityX, s.ParityY = sign(sector.Label), sign(sector.Label>>1)
		s.Parity = s.ParityX * s.ParityY
	case fock.Inversion:
		s.Parity = sign(sector.Label)
	case fock.MirrorY:
		s.ParityY = sign(sector.Label)
	case fock.NoSymmetry:
	}
	return s
}

func basisOf(job search.Job) Basis {
	b := Basis{
		Shells: max(job.Cut.Shells, 0), Interaction: InteractionBare, Scale: job.Scale,
		WeightX: job.Cut.WeightX, WeightY: job.Cut.WeightY,
	}
	if job.Effective {
		b.Interaction = InteractionEffective
	}
	if job.Cut.Excitations != fock.NoCut {
		b.Excitations = new(job.Cut.Excitations)
	}
	return b
}

func sectorsOf(job search.Job, l *search.Layout) []Sector {
	storage := StorageDirect
	if job.Sparse {
		storage = StorageSparse
	}
	sectors := make([]Sector, len(l.Blocks))
	for i, b := range l.Blocks {
		sectors[i] = Sector{symmetryOf(job.Group(), b.Sector), b.Dimension, b.Determinants, methods()[b.Method], storage}
	}
	return sectors
}

func resultOf(s *search.Solution, levels []Level) *Result {
	return &Result{
		Levels: levels, CutTooSmall: !converge.Roomy(s.Job, s.Layout.Basis, levels[len(levels)-1].Energy-levels[0].Energy),
		Basis: basisOf(s.Job), Orbitals: len(s.Layout.Basis.Orbitals), Sectors: sectorsOf(s.Job, s.Layout),
	}
}

// levelsOf converts the levels that the job asked for, with their error bars if there are any.
func levelsOf(job search.Job, blocks []search.Block, found []search.Level, bars []float64) []Level {
	levels := make([]Level, min(len(found), job.Levels))
	for i := range levels {
		f := found[i]
		levels[i] = Level{Symmetry: symmetryOf(job.Group(), blocks[f.Block].Sector), Energy: f.Energy, Residual: f.Residual, Index: f.Index}
		if i > 0 {
			levels[i].Energy = max(f.Energy, levels[i-1].Energy) // ties are in the order of their sectors
		}
		if bars != nil {
			levels[i].BasisError = bars[i]
		}
	}
	return levels
}

// explained adds to a failure what to change.
func explained(err error) error {
	if stalled, is := errors.AsType[*solver.NotConverged](err); is {
		return fmt.Errorf("no convergence: %w; raise solver.tolerance above %.1g, allow more memory, or try another solver.method",
			err, 2*stalled.Residual)
	}
	return err
}

package spectrum

import (
	"errors"
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func symmetryOf(group orbital.Group, sector orbital.Sector) Symmetry {
	q := group.Numbers(sector)
	return Symmetry{Spin: q.Spin, ParityX: q.ParityX, ParityY: q.ParityY, Parity: q.Parity}
}

func basisOf(task search.Problem) Basis {
	b := Basis{
		Shells: max(task.Cut.Shells, 0), Interaction: InteractionBare, Scale: task.Scale,
		WeightX: task.Cut.WeightX, WeightY: task.Cut.WeightY,
	}
	if task.Effective {
		b.Interaction = InteractionEffective
	}
	if task.Cut.Excitations != orbital.NoCut {
		b.Excitations = new(task.Cut.Excitations)
	}
	return b
}

func sectorsOf(task search.Problem, l *search.Layout) []Sector {
	storage := StorageDirect
	if task.Stored {
		storage = StorageSparse
	}
	sectors := make([]Sector, len(l.Blocks))
	for i, b := range l.Blocks {
		sectors[i] = Sector{symmetryOf(task.Group(), b.Sector), b.Dimension, b.Determinants, methods()[b.Method], storage}
	}
	return sectors
}

func resultOf(s *search.Solution, levels []Level) *Result {
	return &Result{
		Levels: levels, CutTooSmall: !converge.LargeEnough(s.Problem, s.Layout.Basis, levels[len(levels)-1].Energy-levels[0].Energy),
		Basis: basisOf(s.Problem), Orbitals: len(s.Layout.Basis.Orbitals), Sectors: sectorsOf(s.Problem, s.Layout),
	}
}

// levelsOf converts the levels that the job asked for, with their error bars if there are any.
func levelsOf(task search.Problem, blocks []search.Block, found []search.Level, bars []float64) []Level {
	levels := make([]Level, min(len(found), task.Levels))
	for i := range levels {
		f := found[i]
		levels[i] = Level{Symmetry: symmetryOf(task.Group(), blocks[f.Block].Sector), Energy: f.Energy, Residual: f.Residual, Index: f.Index}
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

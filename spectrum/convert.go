package spectrum

import (
	"errors"
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func symmetryOf(set *orbital.Set, sector orbital.Sector) Symmetry {
	if set.Group == orbital.HalfTurn { // which is no parity of the orbitals
		return Symmetry{MixedSpin: true}
	}
	q := set.Numbers(sector)
	return Symmetry{q.Spin, q.ParityX, q.ParityY, q.Parity, q.AngularMomentum, set.Group == orbital.Rotation, set.Spins}
}

func basisOf(task search.Problem) Basis {
	b := Basis{
		Shells: max(task.Cut.Shells, 0), Interaction: InteractionBare, Scale: task.Scale,
		WeightX: task.Cut.WeightX, WeightY: task.Cut.WeightY, Fitted: task.Frame.Fitted(), LandauLevels: task.Cut.LevelsX + task.Cut.LevelsY,
	}
	if task.Effective {
		b.Interaction = InteractionEffective
	}
	if task.Cut.Excitations != orbital.NoCut {
		b.Excitations = new(task.Cut.Excitations)
	}
	return b
}

// sectorsOf lists the selected sectors that are not empty in a task's cut, whether or not they were solved there.
func (p Problem) sectorsOf(task search.Problem) (sectors []Sector) {
	storage := StorageDirect
	if task = p.shown(task); task.Stored {
		storage = StorageSparse
	}
	basis := task.Basis()
	for _, b := range search.Blocks(task, basis) {
		sectors = append(sectors, Sector{symmetryOf(basis, b.Sector), b.Dimension, b.Determinants, methods()[b.Method], storage})
	}
	return sectors
}

// resultOf lists multiplets.
func (p Problem) resultOf(task search.Problem, levels []converge.Level) *Result {
	basis := task.Basis()
	return &Result{
		Levels: p.levelsOf(task, levels), CutTooSmall: !converge.LargeEnough(task, basis, levels[len(levels)-1].Energy-levels[0].Energy),
		Basis: basisOf(task), Frame: frameOf(task), Orbitals: len(basis.Plain().Orbitals), Unbounded: !task.Trusts(basis), Sectors: p.sectorsOf(task),
	}
}

func (p Problem) levelsOf(task search.Problem, found []converge.Level) []Level {
	levels, basis, listed := make([]Level, len(found)), task.Basis(), map[Symmetry]int{}
	for i, f := range found {
		s := symmetryOf(basis, f.Sector)
		if !p.States.labelled() {
			s.AngularMomentum, s.HasAngularMomentum = 0, false
		}
		if s.MixedSpin { // other points of its sweep may have other labels
			s = Symmetry{MixedSpin: true}
		}
		levels[i] = Level{Symmetry: s, Energy: f.Energy + f.Shift, CutEnergy: f.Energy, Residual: f.Residual, Index: listed[s], BasisError: f.Error, GapError: f.GapError}
		if listed[s]++; i > 0 {
			// Ties are in the order of their sectors.
			levels[i].Energy, levels[i].CutEnergy = max(levels[i].Energy, levels[i-1].Energy), max(f.Energy, levels[i-1].CutEnergy)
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

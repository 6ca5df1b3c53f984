package spectrum

import (
	"cmp"
	"fmt"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/converge"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Limits of a Basis.
const (
	maxExcitations     = orbital.MaxExcitations
	minScale, maxScale = onebody.MinScale, onebody.MaxScale
	minAccuracy        = 1e-8
	maxAccuracy        = 10
)

func (b Basis) fock() fock.Cut {
	return fock.Cut{Shells: b.Shells, Excitations: b.Excitations, WeightX: b.WeightX, WeightY: b.WeightY}
}

func (b Basis) check() error {
	between := func(low, high any) string { return fmt.Sprintf("use %v to %v", low, high) }
	if err := b.fock().Validate(); err != nil {
		return err
	}
	switch {
	case b.Interaction != "" && b.Interaction != InteractionBare && b.Interaction != InteractionEffective:
		return refuse("basis.interaction", `use "bare" or "effective"`, "%q is not a choice", b.Interaction)
	case b.Scale != 0 && !(b.Scale >= minScale && b.Scale <= maxScale):
		return refuse("basis.scale", between(minScale, maxScale)+`, or "auto"`, "%g is out of range", b.Scale)
	case b.Scale != 0 && b.AutoScale:
		return refuse("basis.scale", "give a number or ask for a choice", "it is both set and automatic")
	case b.AutoWeight && b.WeightX+b.WeightY != 0:
		return refuse("basis.weight", "give a number or ask for a choice", "it is both set and automatic")
	case b.Accuracy != 0 && !(b.Accuracy >= minAccuracy && b.Accuracy <= maxAccuracy):
		return refuse("basis.accuracy", between(minAccuracy, maxAccuracy)+" ħω0", "it is %.6g ħω0, which is out of range", b.Accuracy)
	case b.Accuracy != 0 && b.Shells != 0:
		return refuse("basis.accuracy", "leave out one of the two", "it chooses the cut, which basis.shells also sets")
	case b.Accuracy != 0 && b.Excitations != nil:
		return refuse("basis.accuracy", "leave out one of the two", "it chooses the cut, which basis.excitations also sets")
	}
	return cmp.Or(b.checkBound("basis.min_excitations", b.MinExcitations), b.checkBound("basis.max_excitations", b.MaxExcitations))
}

func (b Basis) checkBound(key string, bound int) error {
	switch {
	case bound < 0 || bound > maxExcitations:
		return refuse(key, fmt.Sprintf("use 1 to %d", maxExcitations), "%d is out of range", bound)
	case bound > 0 && b.Accuracy == 0:
		return refuse(key, "give basis.accuracy too, or fix the cut with basis.excitations", "it bounds the cut that an accuracy chooses, and none is given")
	}
	return nil
}

func (b Basis) fill(task *search.Problem) error {
	task.Cut = orbital.Cut{
		Shells: cmp.Or(b.Shells, orbital.NoCut), Excitations: orbital.NoCut,
		WeightX: cmp.Or(b.WeightX, 1), WeightY: cmp.Or(b.WeightY, 1),
	}
	if b.Excitations != nil {
		task.Cut.Excitations = *b.Excitations
	}
	task.Scale, task.Effective = cmp.Or(b.Scale, 1), b.Interaction == InteractionEffective || b.Interaction == "" && b.Accuracy > 0
	return b.check()
}

// cut returns the cut to solve in or, with an accuracy, the first that has an error bar.
func (b Basis) cut(task search.Problem) (orbital.Cut, error) {
	if b.Accuracy > 0 {
		first := converge.First(task, firstExcitations(task, task.Levels), b.MinExcitations)
		if b.MaxExcitations > 0 && b.MaxExcitations < first {
			return task.Cut, refuse("basis.max_excitations", fmt.Sprintf("use %d or more", first),
				"%d is below the first cut that has an error bar and meets any basis.min_excitations", b.MaxExcitations)
		}
		task.Cut.Excitations = first
	}
	return settle(task)
}

// scaled makes the choices that differ from point to point, once the cut is known.
func (b Basis) scaled(task search.Problem) (search.Problem, error) {
	switch {
	case b.Accuracy > 0 && b.Scale == 0:
		task.Scale = converge.Choose(task)
	case b.AutoScale:
		task.Scale = converge.Scale(task)
	}
	if !task.Effective {
		return task, nil
	}
	err := task.Spec(task.Cut, 0).CheckFoldable()
	if err != nil && b.Interaction == "" {
		task.Effective = false
		return b.scaled(task)
	}
	return task, err
}

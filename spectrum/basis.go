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
	maxExcitations              = orbital.MaxExcitations
	minScale, maxScale          = onebody.MinScale, onebody.MaxScale
	minAccuracy                 = 1e-8
	minGapAccuracy, minGapFloor = 1e-8, 1e-10
	maxEffort                   = 1000
	maxAccuracy                 = 10
)

// hasGoal says whether an accuracy of either kind is asked for.
func (b Basis) hasGoal() bool { return b.Accuracy != 0 || b.GapAccuracy != 0 }

func (b Basis) goalKey() string {
	if b.Accuracy == 0 {
		return "basis.gap_accuracy"
	}
	return "basis.accuracy"
}

// byDefault says that the cut grows as far as the Effort goes.
func (b Basis) byDefault() bool {
	return b.Shells == 0 && b.Excitations == nil && !b.hasGoal() && !b.Quick
}

func (b Basis) grows() bool { return b.hasGoal() || b.byDefault() }

func (b Basis) fock() fock.Cut {
	return fock.Cut{Shells: b.Shells, Excitations: b.Excitations, WeightX: b.WeightX, WeightY: b.WeightY, LevelsY: b.LandauLevels}
}

func (b Basis) check() error {
	between := func(low, high any) string { return fmt.Sprintf("use %v to %v", low, high) }
	if b.LandauLevels > 0 && b.Excitations != nil && *b.Excitations > maxExcitations {
		return refuse("basis.landau_levels", fmt.Sprintf("select smaller angular momenta or fewer Landau levels, or give basis.excitations up to %d", maxExcitations),
			"the states would have more than %d excitations", maxExcitations)
	}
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
	case b.GapAccuracy != 0 && !(b.GapAccuracy >= minGapAccuracy && b.GapAccuracy < 1):
		return refuse("basis.gap_accuracy", fmt.Sprintf("give a share of the gap, from %g to below 1, such as 0.03 for 3%%", minGapAccuracy), "%g is out of range", b.GapAccuracy)
	case b.GapFloor != 0 && !(b.GapFloor >= minGapFloor && b.GapFloor <= maxAccuracy):
		return refuse("basis.gap_floor", between(minGapFloor, maxAccuracy)+" ħω0", "it is %.6g ħω0, which is out of range", b.GapFloor)
	case b.GapFloor != 0 && b.GapAccuracy == 0:
		return refuse("basis.gap_floor", "give basis.gap_accuracy too", "it eases a gap accuracy, and none is given")
	case !(b.Effort >= 0 && b.Effort <= maxEffort):
		return refuse("Basis.Effort", between(0, maxEffort), "%g is out of range", b.Effort)
	case b.hasGoal() && b.Shells != 0:
		return refuse(b.goalKey(), "leave out one of the two", "it chooses the cut, which basis.shells also sets")
	case b.hasGoal() && b.Excitations != nil:
		return refuse(b.goalKey(), "leave out one of the two", "it chooses the cut, which basis.excitations also sets")
	}
	return cmp.Or(b.checkBound("basis.min_excitations", b.MinExcitations), b.checkBound("basis.max_excitations", b.MaxExcitations))
}

func (b Basis) checkBound(key string, bound int) error {
	switch {
	case bound < 0 || bound > maxExcitations:
		return refuse(key, fmt.Sprintf("use 1 to %d", maxExcitations), "%d is out of range", bound)
	case bound > 0 && !b.hasGoal():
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
	task.Scale, task.Effective = cmp.Or(b.Scale, 1), b.Interaction == InteractionEffective || b.Interaction == "" && b.grows() && b.LandauLevels == 0
	return b.check()
}

// cut returns the cut to solve in or, for one that grows, the first that has an error bar.
func (p Problem) cut(task search.Problem) (orbital.Cut, error) {
	b := p.Basis
	if !b.grows() {
		return settle(task)
	}
	holding := firstExcitations(task, task.Levels)
	task.Cut.Excitations = converge.First(task, holding, b.MinExcitations)
	if b.MaxExcitations > 0 && b.MaxExcitations < task.Cut.Excitations {
		return task.Cut, refuse("basis.max_excitations", fmt.Sprintf("use %d or more", task.Cut.Excitations),
			"%d is below the first cut that has an error bar and meets any basis.min_excitations", b.MaxExcitations)
	}
	return settle(task)
}

// first returns the task in the first cut that must fit. A default may end before it has the cuts for a full error bar.
func (b Basis) first(task search.Problem) search.Problem {
	if b.byDefault() {
		task.Cut.Excitations = converge.Lowest(task)
	}
	return task
}

// scaled makes the choices that differ from point to point, once the cut is known.
func (b Basis) scaled(task search.Problem) (search.Problem, error) {
	switch {
	case b.grows() && b.Scale == 0 && b.LandauLevels == 0:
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

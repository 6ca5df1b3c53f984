package spectrum

import (
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// A Quick cut is the largest within both of these, which solves in about a second.
const (
	modestStates      = 60000
	modestExcitations = 12 // beyond the first cut that holds a selected state
)

// settle chooses a cut if the job has none, and returns it if it holds a selected state.
func settle(task search.Problem) (orbital.Cut, error) {
	if task.Cut.Shells == orbital.NoCut && task.Cut.Excitations == orbital.NoCut {
		task.Cut.Excitations = firstExcitations(task, 1)
		for last := task.Cut.Excitations + modestExcitations; task.Cut.Excitations < min(last, maxExcitations); task.Cut.Excitations++ {
			larger := task
			larger.Cut.Excitations++
			if states(larger) > modestStates {
				break
			}
		}
	}
	if _, err := fock.NewFlavouredBasis(task.Model.Electrons, basisOf(task).fock(), fock.Symmetry(task.Group()), fock.Flavours(task.Flavours())); err != nil {
		return task.Cut, err
	}
	if err := task.CheckCut(task.Basis()); err != nil {
		return task.Cut, err
	}
	if states(task) == 0 {
		key, _ := cutKey(&task.Cut)
		if task.ListedMomenta {
			return task.Cut, refuse("states.angular_momentum", "select another, or other spins, or enlarge the cut; a positive field fills the lowest Landau level with negative ones",
				"the basis holds no state with it and the selected spin")
		}
		return task.Cut, refuse("states", "enlarge "+key+", or select other spins or parities",
			"the basis holds no state with the selected spin and parities")
	}
	return task.Cut, nil
}

// completed gives the cut that holds every state of its Landau levels and angular momenta to a problem that names no other.
func (p Problem) completed() Problem {
	b := p.Basis
	if !b.byDefault() || b.LandauLevels < 1 || b.LandauLevels > orbital.MaxShells || p.States.AllAngularMomenta || len(p.States.AngularMomenta) == 0 || p.Dot.Validate() != nil {
		return p
	}
	// Each quantum of a higher Landau level takes one of the soft mode to keep L.
	n, highest := p.Dot.Electrons, 0
	for _, l := range p.States.AngularMomenta {
		highest = max(highest, min(max(l, -l), maxAngularMomentum))
	}
	least := orbital.NewFlavouredSet(n, orbital.Cut{Shells: orbital.NoCut, WeightX: 1, WeightY: 1, LevelsY: b.LandauLevels}, orbital.NoSymmetry, model.Of(p.Dot).Flavours()).Budget
	p.Basis.Excitations = new(min(max(highest+2*n*(b.LandauLevels-1)-least, 0), maxExcitations+1))
	return p
}

// firstExcitations is the smallest cut that holds the given number of selected states.
func firstExcitations(task search.Problem, count int) int {
	task.Cut.Excitations = 0
	for states(task) < float64(count) && task.Cut.Excitations < maxExcitations {
		task.Cut.Excitations++
	}
	return task.Cut.Excitations
}

// states counts those of the selected sectors.
func states(task search.Problem) (total float64) {
	census := task.Basis().Census()
	for _, sector := range task.Sectors {
		total += census.Sum(sector, spin.Count)
	}
	return total
}

// cutKey returns the key that sets the size of a cut, and its value.
func cutKey(cut *orbital.Cut) (string, *int) {
	if cut.Excitations == orbital.NoCut {
		return "basis.shells", &cut.Shells
	}
	return "basis.excitations", &cut.Excitations
}

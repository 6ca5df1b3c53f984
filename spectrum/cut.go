package spectrum

import (
	"fmt"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// A default cut is the largest within both of these, which solves in about a second.
const (
	modestStates      = 60000
	modestExcitations = 12 // beyond the first cut that holds a selected state
)

// settle chooses a cut if the job has none, and returns it if it holds a selected state.
func settle(job search.Job) (fock.Cut, error) {
	n := job.Model.Electrons
	if job.Cut.Shells == fock.NoCut && job.Cut.Excitations == fock.NoCut {
		job.Cut.Excitations = firstExcitations(job, 1)
		for last := job.Cut.Excitations + modestExcitations; job.Cut.Excitations < min(last, maxExcitations); job.Cut.Excitations++ {
			larger := job
			larger.Cut.Excitations++
			if states(larger) > modestStates {
				break
			}
		}
	}
	if orbitals := len(job.Basis().Orbitals); 2*orbitals < n {
		enough := job
		for 2*len(enough.Basis().Orbitals) < n {
			enough.Cut.Shells++
		}
		return job.Cut, refuse("basis.shells", fmt.Sprintf("use at least shells = %d", enough.Cut.Shells),
			"shells = %d holds at most %d electrons, not %d", job.Cut.Shells, 2*orbitals, n)
	}
	if job.Effective && job.Cut.Shells != fock.NoCut {
		unbound := job
		if unbound.Cut.Shells = fock.NoCut; job.Cut.Excitations == fock.NoCut || len(unbound.Basis().Orbitals) > len(job.Basis().Orbitals) {
			return job.Cut, refuse("basis.shells", `cut by basis.excitations alone, or use interaction = "bare"`,
				"the effective interaction folds in what lies beyond a cut on the quanta of a pair, and a cut on shells is none")
		}
	}
	if states(job) == 0 {
		key, _ := cutKey(&job.Cut)
		return job.Cut, refuse("states", "enlarge "+key+", or select other spins or parities",
			"the basis holds no state with the selected spin and parities")
	}
	return job.Cut, nil
}

// firstExcitations is the smallest cut that holds the given number of selected states.
func firstExcitations(job search.Job, count int) int {
	job.Cut.Excitations = 0
	for states(job) < float64(count) && job.Cut.Excitations < maxExcitations {
		job.Cut.Excitations++
	}
	return job.Cut.Excitations
}

// states counts those of the selected sectors.
func states(job search.Job) (total float64) {
	census := job.Basis().Census()
	for _, sector := range job.Sectors {
		total += census.Dimension(sector)
	}
	return total
}

// cutKey returns the key that sets the size of a cut, and its value.
func cutKey(cut *fock.Cut) (string, *int) {
	if cut.Excitations == fock.NoCut {
		return "basis.shells", &cut.Shells
	}
	return "basis.excitations", &cut.Excitations
}

package spectrum

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Defaults and limits of a Problem.
const (
	defaultLevels    = 6
	maxLevels        = 500
	defaultTolerance = 1e-6
	minTolerance     = 1e-12
	maxTolerance     = 1e-2
)

func refuse(key, mend, cause string, values ...any) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

// Validate returns the *dot.InputError, if any, that Solve would give on any machine.
func (p Problem) Validate() error {
	_, err := p.settled()
	return err
}

// settled is the job of a problem that is solved alone.
func (p Problem) settled() (search.Job, error) {
	alone := []Problem{p}
	FixWeights(alone)
	job, err := alone[0].job()
	if err != nil {
		return job, err
	}
	if job.Cut, err = p.Basis.cut(job); err != nil {
		return job, err
	}
	return p.Basis.scaled(job)
}

// job checks all that needs no counting. A cut or a scale that is to be chosen is still open.
func (p Problem) job() (search.Job, error) {
	job := search.Job{
		Oscillator: onebody.Oscillator{Model: p.Dot, Scale: 1},
		Levels:     cmp.Or(p.States.Levels, defaultLevels),
	}
	if err := p.Dot.Validate(); err != nil {
		return job, err
	}
	if job.Levels < 1 || job.Levels > maxLevels {
		return job, refuse("states.levels", fmt.Sprintf("ask for 1 to %d", maxLevels), "%d is out of range", job.Levels)
	}
	return job, cmp.Or(p.Basis.fill(&job), p.States.fill(&job), p.Solver.fill(&job), p.Observe.fill(&job))
}

func (s States) fill(job *search.Job) error {
	n := job.Model.Electrons
	for _, spin := range s.Spins {
		if spin < 0 || 2*spin > float64(n) || math.Mod(2*spin, 2) != float64(n%2) {
			return refuse("states.spin", fmt.Sprintf("use %g to %g in steps of 1", float64(n%2)/2, float64(n)/2),
				"N = %d cannot have S = %g", n, spin)
		}
	}
	labels, err := s.labels(job.Group())
	for twoS := n % 2; twoS <= n; twoS += 2 {
		if len(s.Spins) == 0 || slices.Contains(s.Spins, float64(twoS)/2) {
			for _, label := range labels {
				job.Sectors = append(job.Sectors, fock.Sector{TwoS: twoS, Label: label})
			}
		}
	}
	return err
}

// labels lists those of the group that have the selected parities.
func (s States) labels(group fock.Group) ([]int, error) {
	keys := [3]string{"states.parity_x", "states.parity_y", "states.parity"}
	wanted := [3]int{s.ParityX, s.ParityY, s.Parity}
	var labels []int
	for label := range group.Labels() {
		symmetry := symmetryOf(group, fock.Sector{Label: label})
		selected := true
		for i, has := range [3]int{symmetry.ParityX, symmetry.ParityY, symmetry.Parity} {
			switch {
			case wanted[i] < -1 || wanted[i] > 1:
				return nil, refuse(keys[i], "use +1 or -1, or leave it out for both", "%d is not a parity", wanted[i])
			case wanted[i] != 0 && has == 0:
				return nil, unconserved(keys[i], group)
			case wanted[i] == -has && has != 0:
				selected = false
			}
		}
		if selected {
			labels = append(labels, label)
		}
	}
	if len(labels) == 0 {
		return nil, refuse("states.parity", "leave one of the three out", "no state has it, since it is parity_x times parity_y")
	}
	return labels, nil
}

func unconserved(key string, group fock.Group) error {
	switch group {
	case fock.Inversion:
		return refuse(key, "select by states.parity, which survives", "it is not conserved, since a magnetic field breaks both mirrors")
	case fock.MirrorY:
		return refuse(key, "select by states.parity_y, which survives", "it is not conserved, since a tilt breaks x → −x")
	default:
		return refuse(key, "leave it out", "it is not conserved, since a field and a tilt together leave no parity")
	}
}

func (s Solver) fill(job *search.Job) error {
	method := slices.Index(methods(), cmp.Or(s.Method, MethodAuto))
	if method < 0 {
		return refuse("solver.method", `use "auto", "davidson", "lanczos" or "dense"`, "%q is not a choice", s.Method)
	}
	job.Method = search.Method(method)
	switch s.Storage {
	case "", StorageAuto, StorageDirect: // building the stored matrix takes longer than a whole direct solve
	case StorageSparse:
		job.Sparse = true
	default:
		return refuse("solver.storage", `use "auto", "direct" or "sparse"`, "%q is not a choice", s.Storage)
	}
	if job.Tolerance = cmp.Or(s.Tolerance, defaultTolerance); !(job.Tolerance >= minTolerance && job.Tolerance <= maxTolerance) {
		return refuse("solver.tolerance", fmt.Sprintf("use %g to %g", minTolerance, maxTolerance), "%g is out of range", s.Tolerance)
	}
	return nil
}

// methods is indexed by search.Method.
func methods() []Method { return []Method{MethodAuto, MethodDavidson, MethodLanczos, MethodDense} }

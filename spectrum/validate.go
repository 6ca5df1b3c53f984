package spectrum

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/solver"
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
func (p Problem) settled() (search.Problem, error) {
	alone := []Problem{p}
	FixWeights(alone)
	task, err := alone[0].task()
	if err != nil {
		return task, err
	}
	if task.Cut, err = p.Basis.cut(task); err != nil {
		return task, err
	}
	return p.Basis.scaled(task)
}

// job checks all that needs no counting. A cut or a scale that is to be chosen is still open.
func (p Problem) task() (search.Problem, error) {
	task := search.Problem{
		Dot:    tables.Dot{Oscillator: onebody.Oscillator{Model: p.Dot, Scale: 1}},
		Levels: cmp.Or(p.States.Levels, defaultLevels),
	}
	if err := p.Dot.Validate(); err != nil {
		return task, err
	}
	if task.Levels < 1 || task.Levels > maxLevels {
		return task, refuse("states.levels", fmt.Sprintf("ask for 1 to %d", maxLevels), "%d is out of range", task.Levels)
	}
	return task, cmp.Or(p.Basis.fill(&task), p.States.fill(&task), p.Solver.fill(&task), p.Observe.fill(&task))
}

func (s States) fill(task *search.Problem) error {
	n := task.Model.Electrons
	for _, total := range s.Spins {
		if err := spin.Check(n, total); err != nil {
			return err
		}
	}
	labels, err := s.labels(task.Oscillator)
	for twoS := n % 2; twoS <= n; twoS += 2 {
		if len(s.Spins) == 0 || slices.Contains(s.Spins, float64(twoS)/2) {
			for _, label := range labels {
				task.Sectors = append(task.Sectors, orbital.Sector{TwoS: twoS, Label: label})
			}
		}
	}
	return err
}

// labels lists those of a dot that have the selected parities.
func (s States) labels(o onebody.Oscillator) ([]int, error) {
	type parity struct {
		key       string
		wanted    int
		operation term.Symmetry
	}
	parities := []parity{{"states.parity_x", s.ParityX, term.MirrorX}, {"states.parity_y", s.ParityY, term.MirrorY}, {"states.parity", s.Parity, term.Inversion}}
	terms := o.Terms()
	for _, p := range parities {
		if p.wanted < -1 || p.wanted > 1 {
			return nil, refuse(p.key, "use +1 or -1, or leave it out for both", "%d is not a parity", p.wanted)
		}
		if breaker := terms.Breaking(p.operation); p.wanted != 0 && breaker != "" {
			mend := "leave it out; no parity survives"
			if i := slices.IndexFunc(parities, func(other parity) bool { return terms.Breaking(other.operation) == "" }); i >= 0 {
				mend = "select by " + parities[i].key + ", which survives"
			}
			return nil, refuse(p.key, mend, "it is not conserved, since the %s breaks it", breaker)
		}
	}
	labels := o.Group().Matching(orbital.QuantumNumbers{ParityX: s.ParityX, ParityY: s.ParityY, Parity: s.Parity})
	if len(labels) == 0 {
		return nil, refuse("states.parity", "leave one of the three out", "no state has it, since it is parity_x times parity_y")
	}
	return labels, nil
}

func (s Solver) fill(task *search.Problem) error {
	method := slices.Index(methods(), cmp.Or(s.Method, MethodAuto))
	if method < 0 {
		return refuse("solver.method", `use "auto", "davidson", "lanczos" or "dense"`, "%q is not a choice", s.Method)
	}
	task.Method = solver.Method(method)
	switch s.Storage {
	case "", StorageAuto, StorageDirect: // building the stored matrix takes longer than a whole direct solve
	case StorageSparse:
		task.Stored = true
	default:
		return refuse("solver.storage", `use "auto", "direct" or "sparse"`, "%q is not a choice", s.Storage)
	}
	if task.Tolerance = cmp.Or(s.Tolerance, defaultTolerance); !(task.Tolerance >= minTolerance && task.Tolerance <= maxTolerance) {
		return refuse("solver.tolerance", fmt.Sprintf("use %g to %g", minTolerance, maxTolerance), "%g is out of range", s.Tolerance)
	}
	return nil
}

// methods is indexed by solver.Method.
func methods() []Method { return []Method{MethodAuto, MethodDavidson, MethodLanczos, MethodDense} }

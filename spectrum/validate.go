package spectrum

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Defaults and limits of a Problem.
const (
	defaultLevels    = 6
	maxLevels        = 100_000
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

// prepared returns a copy of the problems with the choices made that concern them all, or that their labels imply.
func prepared(problems []Problem) []Problem {
	problems = slices.Clone(problems)
	for i, p := range problems {
		if problems[i] = p.completed(); len(problems) > 1 && problems[i].Basis.byDefault() {
			problems[i].Basis.Effort = cmp.Or(p.Basis.Effort, SweepEffort)
		}
	}
	FixWeights(problems)
	FixListing(problems)
	return problems
}

// settled is the job of a problem that is solved alone.
func (p Problem) settled() (search.Problem, error) {
	p = prepared([]Problem{p})[0]
	task, err := p.task()
	if err != nil {
		return task, err
	}
	if task.Cut, err = p.cut(task); err != nil {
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
	for _, step := range []func(*search.Problem) error{p.Basis.fill, p.chooseFrame, p.chooseOrbitals} {
		if err := step(&task); err != nil {
			return task, err
		}
	}
	return task, cmp.Or(p.States.fill(&task), p.Solver.fill(&task), p.checkSpinors(&task), p.Observe.fill(&task))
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

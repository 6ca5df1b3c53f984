package explorer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/spectrum"
)

// resultBytes bounds a result without maps, with its key.
const resultBytes = 128 << 10

// solved is a dot's levels in the last cut that its input allows.
type solved struct {
	*spectrum.Result
	short error // why that cut is too small for the dot; nil if it is not
	final bool  // no later stage would take a larger one
}

// solve gives an error for levels that end short of their accuracy below the highest cut,
// since `anisodot run` would go on from there and print other numbers.
func (q query) solve(ctx context.Context, queue *queue, problem spectrum.Problem) (solved, error) {
	result, err := queue.solve(ctx, problem)
	if errors.Is(err, spectrum.ErrAccuracy) {
		if result == nil || *result.Basis.Excitations < problem.Basis.MaxExcitations ||
			slices.ContainsFunc(result.Levels[:problem.Observe.Levels], func(l spectrum.Level) bool { return l.Observables == nil }) {
			return solved{}, errTooCostly
		}
		return solved{result, err, q.stage == fine}, nil
	}
	if err != nil {
		return solved{}, err
	}
	return solved{result, nil, *result.Basis.Excitations >= q.cuts[fine]}, nil
}

// energies returns the levels of the query's one dot, and on request the observables that need no map.
func (e *Explorer) energies(ctx context.Context, q query, scalars bool) (solved, error) {
	return cached(ctx, e.cache, fmt.Sprint("energies", scalars, q.source()), func(ctx context.Context) (solved, int64, error) {
		problem, err := q.problem()
		if err != nil {
			return solved{}, 0, err
		}
		if scalars {
			problem = observing(problem, spectrum.Observe{Levels: q.Levels, Configurations: 1})
		}
		result, err := q.solve(ctx, e.slow, problem)
		return result, resultBytes, err
	})
}

// observing adds observables that do not make the cut grow. The page shows none
// of their errors, and its energies must be those of its input.
func observing(p spectrum.Problem, o spectrum.Observe) spectrum.Problem {
	o.LastCutOnly = true
	p.Observe = o
	return p
}

// states returns the levels of the query's one dot with their states.
func (e *Explorer) states(ctx context.Context, q query) (solved, error) {
	return cached(ctx, e.cache, fmt.Sprint("states", q.stage, q.source()), func(ctx context.Context) (solved, int64, error) {
		problem, err := q.problem()
		if err != nil {
			return solved{}, 0, err
		}
		return e.keep(ctx, q, problem)
	})
}

// keep solves a problem for its states, and bounds the bytes that they hold.
func (e *Explorer) keep(ctx context.Context, q query, problem spectrum.Problem) (solved, int64, error) {
	queue := e.slow
	if q.electrons <= mostQuickElectrons && q.stage == first {
		queue = e.quick
	}
	problem = observing(problem, spectrum.Observe{Levels: problem.States.Levels, Configurations: configurations, Points: mapPoints, Keep: true})
	result, err := q.solve(ctx, queue, problem)
	if err != nil {
		return result, 0, err
	}
	// What the states keep is part of what their solve needed.
	problem.Basis = cut.Named(result.Basis)
	estimate, err := spectrum.Plan(ctx, problem, queue.options)
	if err != nil {
		return result, 0, err
	}
	return result, resultBytes + min(int64(estimate.Memory)-memory.ProgramBytes, e.mostKept), nil
}

// level is a spectrum.Level as the page gets it.
type level struct {
	Energy     float64 `json:"energy"`
	BasisError float64 `json:"basis_error"`
	GapError   float64 `json:"gap_error"`
	Spin       float64 `json:"spin"`
	ParityX    int     `json:"parity_x"`
	ParityY    int     `json:"parity_y"`
	Parity     int     `json:"parity"`

	L          *int    `json:"l,omitempty"`
	Degeneracy int     `json:"degeneracy,omitempty"`
	Light      float64 `json:"light,omitempty"`
}

// light is a level's share of all that the lowest level absorbs, (f_x + f_y)/2N.
func light(levels []spectrum.Level, i, electrons int) float64 {
	// A strength is the mean of a degenerate group, which may hold sectors that light cannot reach.
	lowest, v := levels[:min(levels[0].Observables.Degeneracy, len(levels))], levels[i].Observables
	if !slices.ContainsFunc(lowest, func(from spectrum.Level) bool { return dipoleJoins(from, levels[i]) }) {
		return 0
	}
	return (v.StrengthX + v.StrengthY) / float64(2*electrons)
}

// dipoleJoins has the selection rules of x and y.
func dipoleJoins(a, b spectrum.Level) bool {
	if l, m := a.Observables.L, b.Observables.L; l != nil && m != nil && (*l-*m)*(*l-*m) != 1 {
		return false
	}
	return a.Spin == b.Spin && a.Parity*b.Parity <= 0
}

// levelsOf needs the observables of every level.
func levelsOf(result *spectrum.Result, electrons int) []level {
	levels := make([]level, len(result.Levels))
	for i, l := range result.Levels {
		levels[i] = level{
			Energy: l.Energy, BasisError: l.BasisError, GapError: l.GapError, Spin: l.Spin, ParityX: l.ParityX, ParityY: l.ParityY, Parity: l.Parity,
			L: l.Observables.L, Degeneracy: l.Observables.Degeneracy, Light: light(result.Levels, i, electrons),
		}
	}
	return levels
}

// levelsAnswer is the spectrum at the cursor.
type levelsAnswer struct {
	Levels      []level `json:"levels"`
	Excitations int     `json:"excitations"`
	States      float64 `json:"states"`
	Rough       bool    `json:"rough"`
	Final       bool    `json:"final"`
}

func (e *Explorer) levels(ctx context.Context, reply Reply, q query) error {
	result, err := e.states(ctx, q)
	if err != nil {
		return err
	}
	a := levelsAnswer{Levels: levelsOf(result.Result, q.electrons), Excitations: *result.Basis.Excitations, Rough: result.short != nil, Final: result.final}
	for _, sector := range result.Sectors {
		a.States += sector.Dimension
	}
	reply.json(a)
	return nil
}

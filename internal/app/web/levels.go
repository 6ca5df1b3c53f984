package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/spectrum"
)

// resultBytes bounds a result without maps, with its key.
const resultBytes = 64 << 10

// energies returns the levels of the query's one dot. Short of their accuracy they
// are an error, since `anisodot run` would go on from there and print other numbers.
// With momenta, a circle's levels get their L, which tells a crossing from an avoided one.
func (e *explorer) energies(ctx context.Context, q query, momenta bool) (*spectrum.Result, error) {
	momenta = momenta && q.values[0] == 1 // gamma
	return cached(ctx, e.cache, fmt.Sprint("energies", momenta, q.source()), func(ctx context.Context) (*spectrum.Result, int64, error) {
		problem, err := q.problem()
		if err != nil {
			return nil, 0, err
		}
		if momenta {
			problem = observing(problem, spectrum.Observe{Levels: q.Levels, Configurations: 1})
		}
		result, err := e.slow.solve(ctx, problem)
		return result, resultBytes, err
	})
}

// observing adds observables, but no effort to grow the cut for them. The page
// shows none of their errors, and its energies must be those of its input.
func observing(p spectrum.Problem, o spectrum.Observe) spectrum.Problem {
	p.Observe, p.Basis.Effort = o, 1e-9
	return p
}

// observed is a dot's levels with their states.
type observed struct {
	*spectrum.Result
	rough bool // a first answer whose cut is too small for the dot
}

func (e *explorer) states(ctx context.Context, q query) (observed, error) {
	return cached(ctx, e.cache, "states"+q.source(), func(ctx context.Context) (observed, int64, error) {
		problem, err := q.problem()
		if err != nil {
			return observed{}, 0, err
		}
		queue := e.slow
		if q.electrons <= mostQuickElectrons && q.stage == first {
			queue = e.quick
		}
		problem = observing(problem, spectrum.Observe{Levels: q.Levels, Configurations: configurations, Points: mapPoints, Keep: true})
		result, err := queue.solve(ctx, problem)
		rough := q.stage == first && errors.Is(err, spectrum.ErrAccuracy) && result.Levels[q.Levels-1].Observables != nil
		if err != nil && !rough {
			return observed{}, 0, err
		}
		// What the states keep is part of what their solve needed.
		problem.Basis = cut.Named(result.Basis)
		estimate, err := spectrum.Plan(ctx, problem, queue.options)
		if err != nil {
			return observed{}, 0, err
		}
		return observed{result, rough}, resultBytes + int64(estimate.Memory) - memory.ProgramBytes, nil
	})
}

// level is a spectrum.Level as the page gets it.
type level struct {
	Energy     float64 `json:"energy"`
	BasisError float64 `json:"basis_error"`
	Spin       float64 `json:"spin"`
	ParityX    int     `json:"parity_x"`
	ParityY    int     `json:"parity_y"`
	Parity     int     `json:"parity"`

	L          *int `json:"l,omitempty"`
	Degeneracy int  `json:"degeneracy,omitempty"`
	// Light is the level's share of all that the lowest level absorbs, (f_x + f_y)/2N.
	Light float64 `json:"light,omitempty"`
}

func levelsOf(result *spectrum.Result, electrons int) []level {
	levels := make([]level, len(result.Levels))
	for i, l := range result.Levels {
		levels[i] = level{Energy: l.Energy, BasisError: l.BasisError, Spin: l.Spin, ParityX: l.ParityX, ParityY: l.ParityY, Parity: l.Parity}
		if v := l.Observables; v != nil {
			levels[i].L, levels[i].Degeneracy = v.L, v.Degeneracy
			// A strength is the mean of a degenerate group, which may hold spins that light cannot reach.
			lowest := result.Levels[:min(result.Levels[0].Observables.Degeneracy, len(levels))]
			if slices.ContainsFunc(lowest, func(from spectrum.Level) bool { return from.Spin == l.Spin }) {
				levels[i].Light = (v.StrengthX + v.StrengthY) / float64(2*electrons)
			}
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

func (e *explorer) levels(ctx context.Context, w http.ResponseWriter, q query) error {
	result, err := e.states(ctx, q)
	if err != nil {
		return err
	}
	a := levelsAnswer{Levels: levelsOf(result.Result, q.electrons), Excitations: *result.Basis.Excitations, Rough: result.rough}
	a.Final = !a.Rough && a.Excitations >= q.cuts[fine]
	for _, sector := range result.Sectors {
		a.States += sector.Dimension
	}
	writeJSON(w, a)
	return nil
}

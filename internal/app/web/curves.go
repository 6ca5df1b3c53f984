package web

import (
	"context"
	"net/http"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// curvePoint is a line of the stream of curves.
type curvePoint struct {
	Value  float64 `json:"value"`
	Levels []level `json:"levels"`
}

// curveEnd is the last line, unless a problem takes its place.
type curveEnd struct {
	Transitions []crossing `json:"transitions"`
}

// crossing is a change of the ground state. Its pairs are for smaller and larger values.
type crossing struct {
	Value       float64    `json:"value"`
	Uncertainty float64    `json:"uncertainty"`
	Spins       [2]float64 `json:"spins"`
	Confirmed   bool       `json:"confirmed"`
	Reason      string     `json:"reason,omitempty"` // why not
}

// curves streams a line of JSON for each point as it is solved, and then the transitions.
func (e *explorer) curves(ctx context.Context, w http.ResponseWriter, q query) error {
	if q.axis == noAxis {
		return &dot.InputError{Key: "axis", Cause: "missing", Mend: "name the control that the curves run along"}
	}
	job, err := q.job()
	if err != nil {
		return err
	}
	setType(w, "application/x-ndjson")
	var samples []transition.Sample
	var end curveEnd
	values := job.Axes[0].Values
	for _, i := range coarseToFine(len(values)) {
		var result *spectrum.Result
		if result, err = e.energies(ctx, q.at(values[i]), true); err != nil {
			break
		}
		writeJSON(w, curvePoint{values[i], levelsOf(result, q.electrons)})
		samples = append(samples, transition.Sample{Value: values[i], Levels: result.Levels, Basis: result.Basis, CutTooSmall: result.CutTooSmall})
	}
	if err == nil {
		end.Transitions, err = e.transitions(ctx, q, samples)
	}
	switch {
	case err == nil:
		writeJSON(w, end)
	case len(samples) == 0:
		return err
	default: // the status has been sent
		writeJSON(w, problemOf(err))
	}
	return nil
}

// coarseToFine orders 0 … count−1 as the ends and then ever finer middles, so that a curve has its shape early.
func coarseToFine(count int) []int {
	order := []int{count - 1, 0}
	for gaps := [][2]int{{0, count - 1}}; len(gaps) > 0; gaps = gaps[1:] {
		if low, high := gaps[0][0], gaps[0][1]; high-low > 1 {
			middle := (low + high) / 2
			order, gaps = append(order, middle), append(gaps, [2]int{middle, high}, [2]int{low, middle})
		}
	}
	return order
}

// transitions takes a slot for each step of its search, so others get their turn in between.
func (e *explorer) transitions(ctx context.Context, q query, samples []transition.Sample) ([]crossing, error) {
	line := transition.Line{
		Options: e.slow.options,
		Problem: func(value float64) (spectrum.Problem, error) { return q.at(value).problem() },
		Solve: func(ctx context.Context, problem spectrum.Problem) ([]spectrum.Level, error) {
			result, err := e.slow.solve(ctx, problem)
			if err != nil {
				return nil, err
			}
			return result.Levels, nil
		},
	}
	return cached(ctx, e.cache, "transitions"+q.source(), func(ctx context.Context) ([]crossing, int64, error) {
		found, err := line.Find(ctx, samples)
		crossings := make([]crossing, len(found))
		for i, c := range found {
			crossings[i] = crossing{c.Value, c.Uncertainty, [2]float64{c.Below.Spin, c.Above.Spin}, c.Doubt == "", c.Doubt}
		}
		return crossings, resultBytes, err
	})
}

package explorer

import (
	"cmp"
	"context"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// curvePoint is a line of the stream of curves.
type curvePoint struct {
	Value  float64 `json:"value"`
	Levels []level `json:"levels"`
	Rough  bool    `json:"rough,omitempty"`
	// Strands has a row for each point so far, by ascending value, with the number of the curve that each level lies on.
	Strands [][]int `json:"strands"`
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
func (e *Explorer) curves(ctx context.Context, reply Reply, q query) error {
	if q.axis == noAxis {
		return &dot.InputError{Key: "axis", Cause: "missing", Mend: "name the control that the curves run along"}
	}
	job, err := q.job()
	if err != nil {
		return err
	}
	const stream = "application/x-ndjson"
	var samples []sample // ascending
	var end curveEnd
	values := job.Axes[0].Values
	for _, i := range coarseToFine(len(values)) {
		s := sample{value: values[i], dot: q.at(values[i])}
		if s.solved, err = e.energies(ctx, s.dot, true); err != nil {
			break
		}
		samples = append(samples, s)
		slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) })
		reply.line(stream, curvePoint{s.value, levelsOf(s.Result, q.electrons), s.short != nil, strandsOf(samples)})
	}
	if err == nil {
		end.Transitions, err = e.transitions(ctx, q, samples)
	}
	switch {
	case err == nil:
		reply.line(stream, end)
	case len(samples) == 0:
		return err
	default: // the status has been sent
		reply.line(stream, problemOf(err))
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
func (e *Explorer) transitions(ctx context.Context, q query, points []sample) ([]crossing, error) {
	samples := make([]transition.Sample, len(points))
	for i, s := range points {
		samples[i] = transition.Sample{Value: s.value, Levels: s.Levels, Basis: s.Basis, CutTooSmall: s.CutTooSmall}
	}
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

package explorer

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/spectrum"
)

// source writes the query as an input: a sweep if it has an axis, and else one dot.
// The weight is 1 throughout, so that the cursor and the curves share their orbitals.
func (q query) source() string {
	var text strings.Builder
	fmt.Fprintf(&text, "# From the anisodot explorer. Solve it with: anisodot run FILE\n\n[dot]\nelectrons = %d\n", q.electrons)
	for i, name := range axes() {
		if i != q.axis && (i < barrierAxis || q.values[i] != 0) {
			fmt.Fprintf(&text, "%s = %g\n", name, q.values[i])
		}
	}
	if q.axis == barrierAxis || q.values[barrierAxis] != 0 {
		fmt.Fprintf(&text, "barrier_width = %g\n", q.BarrierWidth)
	}
	most := q.cuts[highest]
	if q.stage == first {
		most = q.cuts[first]
	}
	fmt.Fprintf(&text, "\n[basis]\naccuracy = %g\nweight = 1\nmin_excitations = %d\nmax_excitations = %d\n", q.accuracy, q.cuts[q.stage], most)
	fmt.Fprintf(&text, "\n[states]\nlevels = %d\n\n[solver]\ntolerance = %g\n", q.Levels, tolerance)
	if q.axis != noAxis {
		s := q.spans()[q.axis]
		fmt.Fprintf(&text, "\n[sweep]\n%s = { from = %g, to = %g, points = %d }\n", axes()[q.axis], s.From, s.To, s.Points)
	}
	return text.String()
}

func (q query) job() (*input.Job, error) { return input.Read(strings.NewReader(q.source())) }

// problem is that of a query without an axis.
func (q query) problem() (spectrum.Problem, error) {
	job, err := q.job()
	if err != nil {
		return spectrum.Problem{}, err
	}
	return job.Problems[0], nil
}

// at is the dot at one value of the axis.
func (q query) at(value float64) query {
	q.values[q.axis], q.axis = value, noAxis
	return q
}

// points returns the dots of the query's job, in its order.
func (q query) points(job *input.Job) (points []query) {
	if q.axis == noAxis {
		return []query{q}
	}
	for _, value := range job.Axes[0].Values {
		points = append(points, q.at(value))
	}
	return points
}

func writeInput(_ context.Context, reply Reply, q query) error {
	reply("application/toml", []byte(q.source()))
	return nil
}

// writeCSV gives what `anisodot run --format csv` prints for the query's input.
func (e *Explorer) writeCSV(ctx context.Context, reply Reply, q query) error {
	job, err := q.job()
	if err != nil {
		return err
	}
	document := report.New(job, "")
	for i, point := range q.points(job) {
		result, err := e.energies(ctx, point, false)
		if err != nil {
			return err
		}
		document.Record(i, result.Result, result.short)
	}
	var table bytes.Buffer
	if err := document.WriteCSV(&table); err != nil {
		return err
	}
	reply("text/csv", table.Bytes())
	return nil
}

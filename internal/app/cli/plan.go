package cli

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/study"
	"github.com/anisodot/anisodot/spectrum"
)

func planCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "plan FILE",
		Short: "Show the sectors, memory and time of a job before it is run",
		Long: `Show the sectors of the job in FILE, their dimensions, and the memory and time
that it needs. For a sweep, show the point that needs the most memory. Where the
cut grows, only the first small ones are tried. A FILE of - is standard input.

With --out, draw the potential with its window and wells: for a sweep, at the
first and the last point. A potential that is refused is drawn too, to show why.

A job too large for memory is planned like any other, with exit status 0.`,
		Example: "  anisodot plan dot.toml --memory 8GiB\n  anisodot plan dot.toml --out results",
	}
	takeInputFile(command)
	format := addChoice(command, "format", "what to print", "table", "json")
	resources := addResources(command)
	out := command.Flags().String("out", "", "draw the potential as "+folder.PlanPicture+" in `DIR`")
	_ = command.MarkFlagDirname("out") // fails only for a missing flag
	command.RunE = func(command *cobra.Command, args []string) error {
		job, err := readJob(command, args[0])
		if err != nil {
			return err
		}
		if command.Flags().Changed("out") {
			if err := drawPotential(command, job, *out); err != nil {
				return err
			}
		}
		index, estimate, err := costliest(command.Context(), job, study.All(job), *resources)
		if err != nil {
			return job.AsTyped(err)
		}
		if len(job.Problems) > 1 {
			estimate.Memory = estimate.SweepMemory + resultBytes(job)
		}
		plan := report.NewPlan(job, index, estimate, version())
		if plan.Fits {
			plan.Seconds = forecast(command.Context(), job, index, *resources)
		}
		if err := command.Context().Err(); err != nil {
			return err
		}
		if format.word == "json" {
			return plan.WriteJSON(command.OutOrStdout())
		}
		return plan.WriteTable(command.OutOrStdout())
	}
	return command
}

// drawPotential draws what it can. A refusal of the dot is left to the plan.
func drawPotential(command *cobra.Command, job *input.Job, dir string) error {
	if dir == "" {
		return &dot.InputError{Key: "--out", Cause: "the name is empty", Mend: "name a folder"}
	}
	d := report.New(job, version())
	var points []report.Point
	var lands []*spectrum.Landscape
	for _, i := range slices.Compact([]int{0, len(job.Problems) - 1}) {
		if land, _ := spectrum.Survey(command.Context(), job.Problems[i].Dot); land != nil && land.Potential != nil {
			points, lands = append(points, d.Points[i]), append(lands, land)
		}
	}
	if len(lands) == 0 {
		return command.Context().Err()
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return &dot.InputError{Key: "--out", Cause: fmt.Sprintf("cannot create %s: %v", dir, reason(err)), Mend: "choose another folder"}
	}
	if err := (&folder.Folder{Dir: dir}).Write(folder.PlanPicture, figure.Landscapes(d, points, lands).WritePNG); err != nil {
		return err
	}
	newLog(command.ErrOrStderr()).Info().Msgf("drew the potential in %s", filepath.Join(dir, folder.PlanPicture))
	return nil
}

// resultBytes allows for the results of all points, which a run holds until it ends.
func resultBytes(job *input.Job) float64 { return float64(len(job.Problems)) * (32 << 10) }

// costliest checks some points, and returns the one that needs the most memory with its estimate.
func costliest(ctx context.Context, job *input.Job, points []int, options spectrum.Options) (index int, most *spectrum.Estimate, _ error) {
	for _, i := range points {
		if err := job.Problems[i].Dot.Validate(); err != nil {
			return 0, nil, err
		}
	}
	for _, i := range candidates(job, points) {
		estimate, err := spectrum.Plan(ctx, job.Problems[i], options)
		if err != nil {
			return 0, nil, err
		}
		// A refusal outranks any size, so that a plan that fits speaks for every point.
		fits := estimate.Refusal == nil
		if most == nil || most.Refusal == nil && !fits || (most.Refusal == nil) == fits && estimate.Memory > most.Memory {
			index, most = i, estimate
		}
	}
	return index, most, nil
}

// candidates returns those of the points that can be the costliest or be out of
// range: among those of each shape, the two ends of every axis.
func candidates(job *input.Job, among []int) []int {
	shapes := map[string][]int{}
	for _, i := range among {
		shape := shapeOf(job, i)
		shapes[shape] = append(shapes[shape], i)
	}
	ends := map[int]bool{among[0]: true}
	for _, points := range shapes {
		for _, name := range job.Swept() {
			byValue := func(a, b int) int { return cmp.Compare(job.Parameters[a][name], job.Parameters[b][name]) }
			ends[slices.MinFunc(points, byValue)], ends[slices.MaxFunc(points, byValue)] = true, true
		}
	}
	return slices.Sorted(maps.Keys(ends))
}

// shapeOf is equal for points with the same sectors and terms. A real number
// changes neither, except at a zero that drops a term, or where γ or the scale is 1.
func shapeOf(job *input.Job, index int) string {
	values := make([]float64, len(job.Axes))
	for i, axis := range job.Axes {
		values[i] = job.Parameters[index][axis.Key.Name]
		if axis.Key.Kind == input.Number {
			values[i] = float64(cmp.Compare(values[i], 0))
		}
	}
	problem := job.Problems[index]
	return fmt.Sprint(values, problem.Dot.Gamma == 1, problem.Basis.Scale == 1)
}

package converge

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// estimate gives a new step its error bars.
func (c *Sequence) estimate(ctx context.Context, step *Step, solution *search.Solution) error {
	own := map[orbital.Sector][]float64{}
	var lowerEnds []float64
	for _, block := range step.Blocks {
		bars, err := c.sectorBars(ctx, step, block.Sector)
		if err != nil {
			return err
		}
		own[block.Sector] = bars
		for i, bar := range bars {
			lowerEnds = append(lowerEnds, step.values[block.Sector][i]-bar)
		}
	}
	var energies []float64
	for _, level := range step.Levels {
		energies = append(energies, level.Energy)
		step.Bars = append(step.Bars, own[step.Blocks[level.Block].Sector][level.Index])
	}
	widen(energies, step.Bars, lowerEnds, c.Problem.Model.Electrons)
	step.LargeEnough = LargeEnough(solution.Problem, solution.Layout.Basis, slices.Max(energies)-energies[0])
	return nil
}

// sectorBars follows each known level of a sector back through the earlier cuts, by its place in the sector.
func (c *Sequence) sectorBars(ctx context.Context, step *Step, sector orbital.Sector) ([]float64, error) {
	now := step.values[sector]
	histories := [depth][]float64{now}
	var quanta [depth]float64
	stride := stride(c.Problem.Cut)
	for back := range depth {
		quanta[back] = float64(step.Excitations-back*stride) + quantaOffset
		if back > 0 {
			var err error
			if histories[back], err = c.earlier(ctx, &c.Steps[len(c.Steps)-back*stride/increment], sector, len(now)); err != nil {
				return nil, err
			}
		}
	}
	bars := make([]float64, len(now))
	for i, energy := range now {
		if i == step.converged[sector] && i < len(histories[1]) {
			energy = min(energy, histories[1][i]) // a next level matters only if it falls
		}
		switch {
		case i < len(histories[2]):
			bars[i] = tail([depth]float64{energy, histories[1][i], histories[2][i]}, quanta, power(c.Problem))
		case i < len(histories[1]): // the oldest cut was too small to hold it
			bars[i] = 2 * tail([depth]float64{energy, histories[1][i], histories[1][i]}, quanta, power(c.Problem))
		default: // it has only just entered, so all that relaxing could gain is open
			bars[i] = crystalEnergy(c.Problem.Model) + c.Problem.Terms().Classical().Height + wellQuanta(c.Problem.Model, 1, 1)
		}
		bars[i] += rounding(energy)
	}
	return bars, nil
}

// earlier returns the lowest count levels of a sector at an earlier step, or all that it
// had. Levels that were not among the lowest then are solved for now.
func (c *Sequence) earlier(ctx context.Context, step *Step, sector orbital.Sector, count int) ([]float64, error) {
	block := slices.IndexFunc(step.Blocks, func(b search.Block) bool { return b.Sector == sector })
	if block < 0 || len(step.values[sector]) >= min(count, int(step.Blocks[block].Dimension)) {
		return step.values[sector], nil
	}
	problem := c.Problem
	problem.Cut.Excitations, problem.Sectors, problem.Levels, problem.Margin = step.Excitations, []orbital.Sector{sector}, count, 0
	layout := c.Resources.Layout(problem) // a smaller cut than one that has just been solved
	layout.Release()
	solution, err := search.New(layout).Solve(ctx, search.Request{Problem: problem, Interaction: c.relative})
	if err != nil {
		return nil, err
	}
	step.values[sector] = valuesOf(solution, 0)
	return step.values[sector], nil
}

// despike mends the last step's next levels. A probe only has to clear the threshold,
// so now and then it ends on the level after the next, which shows as a spike.
func (c *Sequence) despike(after Step) {
	if len(c.Steps) < 2 {
		return
	}
	before, last := c.Steps[len(c.Steps)-2], c.Steps[len(c.Steps)-1]
	for sector, values := range last.values {
		if i := last.converged[sector]; i < min(len(values), len(before.values[sector]), len(after.values[sector])) {
			values[i] = min(values[i], max(before.values[sector][i], after.values[sector][i]))
		}
	}
}

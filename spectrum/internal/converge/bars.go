package converge

import (
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// estimate gives a new rung its error bars.
func (c *Climb) estimate(ctx context.Context, rung *Rung, solution *search.Solution) error {
	own := map[fock.Sector][]float64{}
	var lowerEnds []float64
	for _, block := range rung.Blocks {
		bars, err := c.sectorBars(ctx, rung, block.Sector)
		if err != nil {
			return err
		}
		own[block.Sector] = bars
		for i, bar := range bars {
			lowerEnds = append(lowerEnds, rung.values[block.Sector][i]-bar)
		}
	}
	var energies []float64
	for _, level := range rung.Levels {
		energies = append(energies, level.Energy)
		rung.Bars = append(rung.Bars, own[rung.Blocks[level.Block].Sector][level.Index])
	}
	widen(energies, rung.Bars, lowerEnds, c.Job.Model.Electrons)
	rung.Roomy = Roomy(solution.Job, solution.Layout.Basis, slices.Max(energies)-energies[0])
	return nil
}

// sectorBars follows each known level of a sector back through the earlier cuts, by its place in the sector.
func (c *Climb) sectorBars(ctx context.Context, rung *Rung, sector fock.Sector) ([]float64, error) {
	now := rung.values[sector]
	histories := [depth][]float64{now}
	var quanta [depth]float64
	stride := stride(c.Job.Cut)
	for back := range depth {
		quanta[back] = float64(rung.Excitations-back*stride) + quantaOffset
		if back > 0 {
			var err error
			if histories[back], err = c.earlier(ctx, &c.Rungs[len(c.Rungs)-back*stride/step], sector, len(now)); err != nil {
				return nil, err
			}
		}
	}
	bars := make([]float64, len(now))
	for i, energy := range now {
		if i == rung.converged[sector] && i < len(histories[1]) {
			energy = min(energy, histories[1][i]) // a next level matters only if it falls
		}
		switch {
		case i < len(histories[2]):
			bars[i] = tail([depth]float64{energy, histories[1][i], histories[2][i]}, quanta, power(c.Job))
		case i < len(histories[1]): // the oldest cut was too small to hold it
			bars[i] = 2 * tail([depth]float64{energy, histories[1][i], histories[1][i]}, quanta, power(c.Job))
		default: // it has only just entered, so all that relaxing could gain is open
			bars[i] = crystalEnergy(c.Job.Model) + math.Abs(c.Job.Model.BarrierHeight) + wellQuanta(c.Job.Model)
		}
		bars[i] += rounding(energy)
	}
	return bars, nil
}

// earlier returns the lowest count levels of a sector at an earlier rung, or all that it
// had. Levels that were not among the lowest then are solved for now.
func (c *Climb) earlier(ctx context.Context, rung *Rung, sector fock.Sector, count int) ([]float64, error) {
	block := slices.IndexFunc(rung.Blocks, func(b search.Block) bool { return b.Sector == sector })
	if block < 0 || len(rung.values[sector]) >= min(count, int(rung.Blocks[block].Dimension)) {
		return rung.values[sector], nil
	}
	job := c.Job
	job.Cut.Excitations, job.Sectors, job.Levels, job.Margin = rung.Excitations, []fock.Sector{sector}, count, 0
	layout, _ := c.Fit(job, 0) // a smaller cut than one that has just been solved
	layout.Release()
	solution, err := search.New(layout).Solve(ctx, search.Request{Job: job, Interaction: c.relative})
	if err != nil {
		return nil, err
	}
	rung.values[sector] = valuesOf(solution, 0)
	return rung.values[sector], nil
}

// despike mends the last rung's next levels. A probe only has to clear the threshold,
// so now and then it ends on the level after the next, which shows as a spike.
func (c *Climb) despike(after Rung) {
	if len(c.Rungs) < 2 {
		return
	}
	before, last := c.Rungs[len(c.Rungs)-2], c.Rungs[len(c.Rungs)-1]
	for sector, values := range last.values {
		if i := last.converged[sector]; i < min(len(values), len(before.values[sector]), len(after.values[sector])) {
			values[i] = min(values[i], max(before.values[sector][i], after.values[sector][i]))
		}
	}
}

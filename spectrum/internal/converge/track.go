package converge

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// track is what the cuts have shown of one sector.
type track struct {
	cuts  map[int]*sighting
	entry int // the first cut that held a state of it

	// Of its lowest level, in the last cut that was estimated:
	value, bar float64
	relaxation float64 // the most that it can have moved since the entry; 0 if it is too young to tell
	settled    bool    // the bar is trusted enough to leave the sector out

	next *beyond // where that is not the lowest
}

// beyond is the first level of a sector that is not wanted, once its bar is trusted.
type beyond struct {
	index      int
	value, bar float64
}

// sighting is the lowest levels of a sector in one cut.
type sighting struct {
	values    []float64
	converged int // how many of them are eigenvalues; one more is from a probe
	dimension float64
}

func sightingOf(s *search.Solution, block int) *sighting {
	spectrum, zeeman := s.Spectra[block], s.Zeeman(block)
	seen := &sighting{converged: len(spectrum.Found), dimension: s.Layout.Blocks[block].Dimension}
	for _, found := range spectrum.Found {
		seen.values = append(seen.values, found.Value+zeeman)
	}
	if spectrum.HasNext && !math.IsInf(spectrum.Next, 1) {
		seen.values = append(seen.values, spectrum.Next+zeeman)
	}
	return seen
}

func (c *Sequence) record(s *search.Solution) {
	cut := s.Problem.Cut.Excitations
	for block, b := range s.Layout.Blocks {
		if c.tracks[b.Sector] == nil {
			c.tracks[b.Sector] = &track{cuts: map[int]*sighting{}, entry: cut}
		}
		t := c.tracks[b.Sector]
		t.cuts[cut] = sightingOf(s, block)
		// A probe only has to clear the threshold, so now and then it ends on the level after the next, which shows as a spike.
		if before, last, after := t.cuts[cut-2*increment], t.cuts[cut-increment], t.cuts[cut]; before != nil && last != nil {
			if i := last.converged; i < min(len(before.values), len(last.values), len(after.values)) {
				last.values[i] = min(last.values[i], max(before.values[i], after.values[i]))
			}
		}
	}
}

// followed is one level through the last cuts, by its place in its sector.
type followed struct {
	sector  orbital.Sector
	index   int
	next    bool      // it lies beyond those that were asked for
	cuts    []int     // from the present one down, as the law of its sector counts them
	values  []float64 // in those cuts
	spacing float64   // to the nearest other level of its sector
	noise   float64   // what the solver adds to it
	least   float64   // error, however little it moves
}

// follow takes each known level of a solution back through the earlier cuts.
func (c *Sequence) follow(ctx context.Context, s *search.Solution) (all []followed, _ error) {
	cut, stride := s.Problem.Cut.Excitations, stride(c.Problem.Cut)
	for block, b := range s.Layout.Blocks {
		now, first := c.tracks[b.Sector].cuts[cut], len(all)
		for i := range now.values {
			f := followed{sector: b.Sector, index: i, next: i >= now.converged, spacing: spacing(now.values, i)}
			if !f.next {
				residual := s.Spectra[block].Found[i].Residual
				f.noise = min(residual, residual*residual/f.spacing)
			}
			all = append(all, f)
		}
		for back := range tail.Depth {
			earlier := cut - back*stride
			seen, err := c.sighting(ctx, b.Sector, earlier, now, back > 0 && back < leastDepth)
			if err != nil {
				return nil, err
			}
			for i := 0; seen != nil && i < min(len(seen.values), len(now.values)); i++ {
				if f := &all[first+i]; len(f.values) == back && (f.next || i < seen.converged) {
					f.cuts, f.values = append(f.cuts, max(earlier-spentOnRotation(s.Layout.Basis, b.Sector), 0)), append(f.values, seen.values[i])
				}
			}
		}
	}
	for _, f := range all {
		if f.next && len(f.values) > 1 {
			f.values[0] = min(f.values[0], f.values[1]) // a next level matters only if it falls
		}
	}
	return all, nil
}

// spentOnRotation is the part of a cut that a sector's angular momentum takes, and that leaves it no freedom.
func spentOnRotation(set *orbital.Set, sector orbital.Sector) int {
	if set.Group != orbital.Rotation {
		return 0
	}
	return max(max(sector.Label, -sector.Label)-(set.Budget-set.Cut.Excitations), 0)
}

// spacing skips the levels that are degenerate with the given one, since any mixture of those is as good.
func spacing(values []float64, i int) float64 {
	const degenerate = 10 * eigen.Tie
	nearest := 1.0
	for _, other := range values[max(i-tail.Depth, 0):min(i+tail.Depth, len(values))] {
		if distance := math.Abs(other - values[i]); distance > degenerate {
			nearest = min(nearest, distance)
		}
	}
	return nearest
}

// sighting returns what a cut has shown of a sector. If it must be complete, levels that were not
// among the lowest then, but are now, are solved for. It is nil for a cut that did not hold the sector.
func (c *Sequence) sighting(ctx context.Context, sector orbital.Sector, cut int, now *sighting, complete bool) (*sighting, error) {
	t := c.tracks[sector]
	seen := t.cuts[cut]
	if !complete || cut < t.entry || seen != nil && (float64(seen.converged) == seen.dimension || seen.converged >= now.converged && len(seen.values) >= len(now.values)) {
		return seen, nil
	}
	problem := c.Problem
	problem.Cut.Excitations, problem.Sectors, problem.Tolerance = cut, []orbital.Sector{sector}, c.tolerance
	problem.Levels, problem.Margin = len(now.values), 0
	layout := c.Resources.Layout(problem) // a smaller cut than one that has just been solved
	layout.Release()
	solution, err := search.New(layout).Solve(ctx, search.Request{Problem: problem, Interaction: c.relative})
	if err != nil {
		return nil, err
	}
	t.cuts[cut] = sightingOf(solution, 0)
	return t.cuts[cut], nil
}

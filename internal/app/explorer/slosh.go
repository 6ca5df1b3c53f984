package explorer

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/explorer/motion"
)

const (
	sloshPull    = 0.8 // in l0: how far the force would hold the electrons of a parabola aside
	sloshPeriods = 2
	sloshFrames  = 24 // in a period
	sloshPoints  = 57
)

// sloshAnswer is the density after a uniform force along x has let go of the electrons.
type sloshAnswer struct {
	Period  float64      `json:"period"` // of the trap along x, in 1/ω0
	Step    float64      `json:"step"`   // the time between two frames
	Frames  []picture    `json:"frames"`
	Centres [][2]float64 `json:"centres"` // of mass
	// Distortion is the largest share of the charge that is not where a rigid motion would put it.
	Distortion float64 `json:"distortion"`
	// Error is the largest share that is elsewhere with two excitations fewer, or off the picture.
	Error float64 `json:"error"`
}

func (e *Explorer) slosh(ctx context.Context, reply Reply, q query) error {
	if !q.Sloshes {
		return &dot.InputError{Key: "electrons", Cause: "too many to follow in time", Mend: "use up to three"}
	}
	a, err := cached(ctx, e.cache, "slosh"+q.source(), func(ctx context.Context) (a sloshAnswer, bytes int64, err error) {
		err = e.slow.run(ctx, func(ctx context.Context) (err error) {
			a, err = q.release(ctx)
			return err
		})
		return a, resultBytes + 9*sloshPoints*sloshPoints*int64(len(a.Frames)), err
	})
	if err == nil {
		reply.json(a)
	}
	return err
}

func (q query) release(ctx context.Context) (sloshAnswer, error) {
	problem, err := q.problem()
	if err != nil {
		return sloshAnswer{}, err
	}
	omegaX, omegaY := problem.Dot.Frequencies()
	a := sloshAnswer{Period: 2 * math.Pi / omegaX, Step: 2 * math.Pi / omegaX / sloshFrames}
	release := motion.Release{Dot: problem.Dot, Force: sloshPull * omegaX * omegaX, Excitations: q.sloshCut, Step: a.Step, Frames: sloshPeriods*sloshFrames + 1}
	film, err := release.Follow(ctx)
	if err != nil {
		return a, err
	}
	release.Excitations, release.Sector = release.Excitations-2, &film.Sector
	coarser, err := release.Follow(ctx)
	if err != nil {
		return a, err
	}

	const reach = 3.8 // oscillator lengths
	right := sloshPull + problem.Dot.Tilt/(omegaX*omegaX) + (reach+problem.Dot.Lambda/10)/math.Sqrt(omegaX)
	top := (reach + problem.Dot.Lambda/10) / math.Sqrt(omegaY)
	grid, electrons := evenGrid(right, top, sloshPoints, [2]float64{}), float64(q.electrons)
	maps, start := film.Densities(grid), film.Density(0, evenGrid(right, top, sloshPoints, film.Centres[0]))
	for i, other := range coarser.Densities(grid) {
		if err := ctx.Err(); err != nil {
			return a, err
		}
		riding := film.Density(i, evenGrid(right, top, sloshPoints, film.Centres[i]))
		a.Distortion = max(a.Distortion, misplaced(grid, riding, start)/electrons)
		a.Error = max(a.Error, misplaced(grid, maps[i], other)/electrons, 1-grid.Integral(maps[i])/electrons)
		a.Frames = append(a.Frames, pictureOf(grid, maps[0], maps[i]))
	}
	a.Centres = film.Centres
	return a, nil
}

package input

import (
	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/spectrum"
)

// settleDefault spells out the effort of a default cut. The library would choose
// it by the points of one call, which differ between shards and resumed runs.
func (j *Job) settleDefault(p *spectrum.Problem) {
	switch {
	case !cut.Default(*p):
	case j.quick:
		p.Basis.Quick = true
	case len(j.Axes) > 0:
		p.Basis.Effort = spectrum.SweepEffort
	default:
		p.Basis.Effort = 1
	}
}

// Quick returns the job with one small cut in place of a default that grows.
func (j *Job) Quick() *Job {
	quick := &Job{Source: j.Source, Axes: j.Axes, Grids: j.Grids, values: j.values, gridFiles: j.gridFiles, binder: j.binder, quick: true}
	_ = quick.expand(j.values) // it has accepted the same values before
	return quick
}

package converge

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/tail"
)

// A tail counts as established only from this cut on, and where it is no more than so many times what threeBody allows.
// A slow start, before the dot has its size, can look like one.
const firstTailCut, largestTail = 6, 3

// extrapolates says whether the tail of a sequence is known. A kink or a thin barrier can hide a slower one.
func (c *Sequence) extrapolates() bool {
	p := c.Problem
	return p.Effective && p.Model.Electrons > 2 && !p.Terms().Numerical() && !tail.Slowed(p.Oscillator)
}

// history follows a level back while it was an eigenvalue. With a weight of 2, every other cut adds a stiff quantum.
func (c *Sequence) history(f followed, cut int) (cuts []int, values []float64) {
	step := stride(c.Problem.Cut)
	if max(c.Problem.Cut.WeightX, c.Problem.Cut.WeightY) == 2 {
		step *= 2
	}
	for ; len(cuts) < tail.Depth; cut -= step {
		seen := c.tracks[f.sector].cuts[cut]
		if seen == nil || f.index >= seen.converged {
			break
		}
		cuts, values = append(cuts, cut), append(values, seen.values[f.index])
	}
	return cuts, values
}

// extrapolated returns the spans of the listed levels, carried on to a complete basis, or nil if that gains nothing.
//
// All go on by the same multiple of their last change, which is that of the level with the widest bar. So the
// errors still cancel in a small gap, and degenerate levels stay so. It is not done if it would change their order.
func (c *Sequence) extrapolated(cut int, listed []followed, own []span) []span {
	widest := 0
	for i, s := range own {
		if s.error > own[widest].error {
			widest = i
		}
	}
	tailOf := func(f followed) (change float64, reach tail.Reach, established bool) {
		cuts, values := c.history(f, cut)
		if len(values) < 2 {
			return math.NaN(), reach, false
		}
		change = values[0] - values[1]
		reach, established = tail.Established(cuts, values)
		return change, reach, established && cuts[len(cuts)-1] >= firstTailCut && math.Abs(reach.Best()*change) <= largestTail*f.least
	}
	_, common, established := tailOf(listed[widest])
	if !established || !c.extrapolates() {
		return nil
	}
	carried := make([]span, len(own))
	for i, f := range listed {
		change, reach, established := tailOf(f)
		s, shift := own[i], common.Best()*change
		if s.energy, s.error = s.energy+shift, s.error+math.Abs(shift)/2; established {
			s.error = reach.Miss(common.Best())*math.Abs(change) + rounding(s.energy) + (1+2*reach.Most)*f.noise
		}
		if !(s.error < own[widest].error) || i > 0 && s.energy < carried[i-1].energy-eigen.Tie {
			return nil
		}
		carried[i] = s
		carried[i].gap = s.energy - carried[0].energy
	}
	return carried
}

package surface

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// Symmetries finds those of a function about the origin, within some lengths along each axis. It
// takes two values for equal if they differ by no more than the slack of the lower one.
func Symmetries(at func(x, y float64) float64, reachX, reachY float64, slack func(value float64) float64) term.Symmetry {
	const samples, turn = 96, 1.0 // an angle that is no part of a full one
	sin, cos := math.Sincos(turn)
	found := term.MirrorX | term.MirrorY | term.Inversion | term.Rotation
	for i := 0; i < samples && found != 0; i++ {
		for j := range samples {
			// Off the lattice of round numbers, where a jump would decide by rounding.
			x, y := reachX*(float64(i)+1/math.Pi)/samples, reachY*(float64(j)+1/math.E)/samples
			a, b, c, d := at(x, y), at(-x, y), at(x, -y), at(-x, -y)
			hold := func(operation term.Symmetry, u, v float64) {
				if math.Abs(u-v) > slack(min(u, v)) || math.IsNaN(u) != math.IsNaN(v) {
					found &^= operation
				}
			}
			hold(term.MirrorX, a, b)
			hold(term.MirrorX, c, d)
			hold(term.MirrorY, a, c)
			hold(term.MirrorY, b, d)
			hold(term.Inversion, a, d)
			hold(term.Inversion, b, c)
			if found.Has(term.Rotation) {
				hold(term.Rotation, a, at(cos*x-sin*y, sin*x+cos*y))
			}
		}
	}
	if !found.Has(term.MirrorX | term.MirrorY) {
		found &^= term.Rotation
	}
	return (found | term.TimeReversal).Closed()
}

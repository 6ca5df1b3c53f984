package model

import (
	"math"

	"github.com/anisodot/anisodot/dot"
)

// Minimax bounds from below where the eigenvalues of one dot can have moved to in
// another, between the same basis states. Both are without the Zeeman energy.
//
// Above its zero point Z, H is a sum of positive terms. If none shrinks by more than a
// factor κ, then by the minimax principle no eigenvalue's distance from Z does.
type Minimax struct{ kappa, from, to float64 }

// NewMinimax is false unless every term of either dot has a bound.
func NewMinimax(from, to dot.Model) (Minimax, bool) {
	b := Minimax{kappa: math.Inf(1)}
	for _, t := range declared() {
		if !t.In(from) && !t.In(to) {
			continue
		}
		if t.Bound == nil {
			return b, false
		}
		kappa, ok := t.Bound(from, to)
		if !ok {
			return b, false
		}
		if b.kappa = min(b.kappa, kappa); t.ZeroPoint != nil {
			b.from, b.to = b.from+t.ZeroPoint(from), b.to+t.ZeroPoint(to)
		}
	}
	return b, true
}

// Lowest is the least that an eigenvalue can have become.
func (b Minimax) Lowest(eigenvalue float64) float64 {
	if math.IsInf(eigenvalue, 0) {
		return eigenvalue
	}
	return b.to + b.kappa*(eigenvalue-b.from)
}

package solver

import (
	"testing"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// A sweep skips a sector on the word of its floor. A Ritz value is no floor, since it lies above its eigenvalue.
func TestNoEigenvalueBelowTheFloorIsMissing(t *testing.T) {
	const count = 2
	for seed := range uint64(3) {
		m := newMirrored(padded(60, 1, 1.5, 2.5, 3), seed)
		for _, method := range []Method{Davidson, Lanczos, Dense} {
			for _, lookAhead := range []bool{false, true} {
				settings := Settings{Method: method, Guesses: [][]float64{m.eigenvector(0), m.eigenvector(1)}}
				s := steer(t, m, settings, count)
				s.session.LookAhead = lookAhead
				check(t, m, s, count, settings)
				if known := s.session.Known; known.Floor > m.values[len(known.Found)]+eigen.Tie {
					t.Errorf("method %d, looking ahead %t: the floor is %.12g, above the unseen %g", method, lookAhead, known.Floor, m.values[len(known.Found)])
				}
			}
		}
	}
}

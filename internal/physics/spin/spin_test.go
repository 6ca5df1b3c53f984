package spin

import (
	"math"
	"testing"
)

func TestCountsFollowTheBranchingDiagram(t *testing.T) {
	for _, c := range [][3]int{{0, 0, 1}, {3, 1, 2}, {4, 0, 2}, {4, 2, 3}, {6, 0, 5}, {6, 2, 9}, {12, 0, 132}, {3, 0, 0}, {2, 4, 0}} {
		if got := Count(c[0], c[1]); got != c[2] || len(paths(c[0], c[1])) != c[2] {
			t.Errorf("%d electrons, 2S = %d: %d functions, want %d", c[0], c[1], got, c[2])
		}
	}
}

func TestExpansionIsOrthonormalAndOfHighestWeight(t *testing.T) {
	for n := 1; n <= 8; n++ {
		for twoS := n % 2; twoS <= n; twoS += 2 {
			strings, amplitudes := Expansion(n, twoS)
			for mu := range Count(n, twoS) {
				raised := map[uint32]float64{}
				overlaps := make([]float64, Count(n, twoS))
				for s, spins := range strings {
					addScaled(overlaps, amplitudes[s][mu], amplitudes[s])
					for i := range n {
						if spins>>i&1 == 0 {
							raised[spins|1<<i] += amplitudes[s][mu]
						}
					}
				}
				overlaps[mu]--
				for _, rest := range raised {
					overlaps = append(overlaps, rest)
				}
				for _, defect := range overlaps {
					if math.Abs(defect) > 1e-13 {
						t.Fatalf("n = %d, 2S = %d, function %d: defect %g", n, twoS, mu, defect)
					}
				}
			}
		}
	}
}

// Removing two electrons from given orbitals leaves a state whose squared norm
// is the product of their occupations.
func TestAdditionsHaveTheNormOfTheirOccupations(t *testing.T) {
	for open := range 7 {
		for twoS := open % 2; twoS <= open+2; twoS += 2 {
			addition := PairAddition{open, twoS}
			matrices := addition.Matrices(open + 2)
			channels := Count(open+2, twoS)
			for first := range Slot(2*open + 1) {
				for second := first + first%2; second <= Slot(2*open); second++ {
					matrix := matrices[addition.Code(first, second)]
					filled := int(first%2 + second%2)
					f := Count(open+2-2*filled, twoS)
					if len(matrix) != channels*f {
						t.Fatalf("%+v, slots %d %d: %d entries, want %d", addition, first, second, len(matrix), channels*f)
					}
					for mu := range f {
						norm := 0.0
						for c := range channels {
							norm += matrix[c*f+mu] * matrix[c*f+mu]
						}
						if math.Abs(norm-float64(int(1)<<filled)) > 1e-12 {
							t.Fatalf("%+v, slots %d %d: squared norm %g", addition, first, second, norm)
						}
					}
				}
			}
		}
	}
}

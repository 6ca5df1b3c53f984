package fock

import (
	"slices"

	"github.com/anisodot/anisodot/internal/physics/spin"
)

// Determinant lists spin orbitals in ascending order: 2p for orbital p with spin up, and
// 2p + 1 with spin down. It stands for their creation operators in that order.
// A spin orbital p of a basis with Flavours.Spins counts as 2p.
type Determinant = []int32

// expansion is the result of spin.Expansion.
type expansion struct {
	patterns   []uint32
	amplitudes [][]float64
}

// Determinants numbers the Slater determinants with S_z = S over which the states of a
// Space are spread: by configuration, and within one by the pattern of its spins.
// The zero value is empty. It is safe for concurrent use.
type Determinants struct {
	space  *Space
	byOpen map[int]expansion
	starts []int // of a configuration's determinants, at its first state
	count  int
}

// Determinants numbers those of the space.
func (s *Space) Determinants() *Determinants {
	d := &Determinants{space: s, byOpen: map[int]expansion{}, starts: make([]int, s.Dim())}
	s.Each(func(configuration Configuration, first, _ int) {
		open := spin.Open(configuration)
		if _, found := d.byOpen[open]; !found {
			patterns, amplitudes := spin.Expansion(open, s.sector.TwoS)
			d.byOpen[open] = expansion{patterns, amplitudes}
		}
		d.starts[first] = d.count
		d.count += len(d.byOpen[open].patterns)
	})
	return d
}

// Len is their number.
func (d *Determinants) Len() int {
	if d == nil {
		return 0
	}
	return d.count
}

func doubled(configuration Configuration, i int) bool {
	return i > 0 && configuration[i-1] == configuration[i] || i+1 < len(configuration) && configuration[i+1] == configuration[i]
}

// Each visits them in order, and ends with the first error of visit. The
// determinant is valid during the visit only.
func (d *Determinants) Each(visit func(index int, determinant Determinant) error) (err error) {
	if d.Len() == 0 || visit == nil {
		return nil
	}
	determinant := make(Determinant, d.space.set.Electrons)
	d.space.Each(func(configuration Configuration, first, _ int) {
		for k, pattern := range d.byOpen[spin.Open(configuration)].patterns {
			if err != nil {
				return
			}
			for i, p := range configuration {
				determinant[i] = 2 * int32(p)
				if !doubled(configuration, i) {
					determinant[i], pattern = determinant[i]+int32(1-pattern&1), pattern>>1
				} else if i > 0 && configuration[i-1] == p {
					determinant[i]++
				}
			}
			err = visit(d.starts[first]+k, determinant)
		}
	})
	return err
}

// Index returns the number of a determinant, and whether it is among them.
func (d *Determinants) Index(determinant Determinant) (index int, found bool) {
	if d.Len() == 0 {
		return 0, false
	}
	configuration := make(Configuration, 0, 32) // on the stack
	for k, i := range determinant {
		if i < 0 || int(i/2) >= len(d.space.set.Orbitals) || k > 0 && i <= determinant[k-1] {
			return 0, false
		}
		configuration = append(configuration, uint16(i/2))
	}
	first, found := d.space.Index(configuration)
	if !found {
		return 0, false
	}
	pattern := uint32(0)
	for i := range slices.Backward(determinant) {
		if !doubled(configuration, i) {
			pattern = pattern<<1 | uint32(1-determinant[i]%2)
		}
	}
	k, found := slices.BinarySearch(d.byOpen[spin.Open(configuration)].patterns, pattern)
	return d.starts[first] + k, found
}

// Expand writes into dst the amplitudes that a vector of the space gives to the determinants.
func (d *Determinants) Expand(dst, vector []float64) error {
	if d == nil {
		d = new(Determinants)
	}
	if len(dst) != d.count || len(vector) != d.space.Dim() {
		return refuse("vector", "give one number for each determinant and for each state", "%d and %d numbers do not fit %d determinants and %d states",
			len(dst), len(vector), d.count, d.space.Dim())
	}
	d.space.Each(func(configuration Configuration, first, _ int) {
		for k, row := range d.byOpen[spin.Open(configuration)].amplitudes {
			sum := 0.0
			for mu, amplitude := range row {
				sum += amplitude * vector[first+mu]
			}
			dst[d.starts[first]+k] = sum
		}
	})
	return nil
}

package fock

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/spin"
)

// MaxDimension is the largest sector that a Space can number.
const MaxDimension = math.MaxUint32

// Space numbers the states of one sector. Configurations come in lexicographic
// order, each with its spin functions side by side.
type Space struct {
	*Basis
	Sector

	// completions[s.row(w)+p] counts the states that finish the walk w with orbitals from p on.
	completions              []uint32
	doubleSlots, excessSlots int
}

// walk is a configuration under construction.
type walk struct {
	electrons, doubles int
	excess             int // the charge above that of the cheapest electrons
	label              int // what the remaining electrons must supply
}

func (b *Basis) blankSpace(sector Sector) *Space {
	return &Space{
		Basis: b, Sector: sector,
		doubleSlots: (b.Electrons-sector.TwoS)/2 + 1,
		excessSlots: max(b.Cut.Excitations, 0) + 1,
	}
}

func (s *Space) tableSize() int { return s.row(walk{electrons: s.Electrons + 1}) }

// SpaceBytes is the memory that Space takes for the sector.
func (b *Basis) SpaceBytes(sector Sector) float64 {
	return 4 * float64(b.blankSpace(sector).tableSize())
}

// Space numbers a sector of at most MaxDimension states.
func (b *Basis) Space(sector Sector) *Space {
	s := b.blankSpace(sector)
	s.completions = make([]uint32, s.tableSize())
	for n := b.Electrons; n >= 0; n-- {
		for d := range min(n/2+1, s.doubleSlots) {
			for excess := range s.excessSlots {
				for label := range MaxLabels {
					s.fillRow(walk{n, d, excess, label})
				}
			}
		}
	}
	return s
}

func (s *Space) row(w walk) int {
	return (((w.electrons*s.doubleSlots+w.doubles)*s.excessSlots+w.excess)*MaxLabels + w.label) * (len(s.Orbitals) + 1)
}

func (s *Space) fillRow(w walk) {
	row := s.completions[s.row(w):][:len(s.Orbitals)+1]
	if w.electrons == s.Electrons {
		if w.label == 0 {
			functions := uint32(spin.Count(s.Electrons-2*w.doubles, s.TwoS))
			for p := range row {
				row[p] = functions
			}
		}
		return
	}
	for p := len(s.Orbitals) - 1; p >= 0; p-- {
		row[p] = row[p+1] + s.count(s.twice(w, p), p+1) + s.count(s.once(w, p), p+1)
	}
}

func (s *Space) once(w walk, p int) walk {
	return walk{w.electrons + 1, w.doubles, w.excess + s.charge[p] - s.cheapest[w.electrons], w.label ^ s.label[p]}
}

func (s *Space) twice(w walk, p int) walk {
	if w.electrons+2 > s.Electrons {
		return walk{doubles: s.doubleSlots}
	}
	excess := w.excess + 2*s.charge[p] - s.cheapest[w.electrons] - s.cheapest[w.electrons+1]
	return walk{w.electrons + 2, w.doubles + 1, excess, w.label}
}

// count is the number of states that finish w with orbitals from p on.
func (s *Space) count(w walk, p int) uint32 {
	if w.doubles >= s.doubleSlots || uint(w.excess) >= uint(s.excessSlots) {
		return 0
	}
	return s.completions[s.row(w)+p]
}

// Dimension is the number of states.
func (s *Space) Dimension() int { return int(s.count(walk{label: s.Label}, 0)) }

// Offset is the number of the first state of a configuration of this sector.
func (s *Space) Offset(configuration []uint16) uint32 {
	w, from, offset := walk{label: s.Label}, 0, uint32(0)
	for w.electrons < len(configuration) {
		p := int(configuration[w.electrons])
		row := s.row(w)
		offset += s.completions[row+from] - s.completions[row+p]
		from = p + 1
		doubled := s.twice(w, p)
		if next := w.electrons + 1; next < len(configuration) && int(configuration[next]) == p {
			w = doubled
		} else {
			offset += s.count(doubled, from)
			w = s.once(w, p)
		}
	}
	return offset
}

// Each visits the configurations in order, with the range of their states.
// The slice is valid during the visit only.
func (s *Space) Each(visit func(configuration []uint16, first, end int)) {
	configuration := make([]uint16, s.Electrons+1)
	first := 0
	var extend func(w walk, from int)
	extend = func(w walk, from int) {
		if w.electrons == s.Electrons {
			end := first + int(s.count(w, 0))
			visit(configuration[:s.Electrons], first, end)
			first = end
			return
		}
		row := s.completions[s.row(w):]
		for p := from; row[p] > 0; p++ {
			if row[p] == row[p+1] {
				continue
			}
			configuration[w.electrons], configuration[w.electrons+1] = uint16(p), uint16(p)
			if next := s.twice(w, p); s.count(next, p+1) > 0 {
				extend(next, p+1)
			}
			if next := s.once(w, p); s.count(next, p+1) > 0 {
				extend(next, p+1)
			}
		}
	}
	if s.Dimension() > 0 {
		extend(walk{label: s.Label}, 0)
	}
}

// Embed copies a vector of s into the same sector of a cut that contains s's.
func (s *Space) Embed(larger *Space, dst, src []float64) {
	clear(dst)
	s.Each(func(configuration []uint16, first, end int) {
		copy(dst[larger.Offset(configuration):], src[first:end])
	})
}

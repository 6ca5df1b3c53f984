package fock

import (
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
)

// Configuration lists the numbers of the electrons' orbitals in ascending order, each at most twice.
type Configuration = []uint16

// Space numbers the states of one sector. Configurations come in lexicographic order,
// each with its spin couplings side by side. Make one with [Basis.Space]; the zero value
// is empty. It is safe for concurrent use.
type Space struct {
	set    *orbital.Set
	sector orbital.Sector

	// completions[s.row(w)+p] counts the states that finish the walk w with orbitals from p on.
	completions              []uint32
	doubleSlots, excessSlots int
}

// walk is a configuration under construction.
type walk struct {
	electrons, doubles int
	excess             int // the cost above that of the cheapest electrons
	label              int // what the remaining electrons must supply
}

// Space numbers the states of a sector, which may have none.
func (b *Basis) Space(sector Sector) (*Space, error) {
	labelled, err := b.labelled(sector)
	if err != nil {
		return nil, err
	}
	set := b.set()
	if states := set.Census().Sum(labelled, spin.Count); states > orbital.MaxDimension {
		return nil, refuse("basis", "use a smaller cut", "a sector of %.3g states is beyond the program's 32-bit tables", states)
	}
	s := &Space{
		set: set, sector: labelled, completions: make([]uint32, set.TableSize(labelled.TwoS)),
		doubleSlots: (set.Electrons-labelled.TwoS)/2 + 1, excessSlots: max(set.Cut.Excitations, 0) + 1,
	}
	for n := set.Electrons; n >= 0; n-- {
		for d := range min(n/2+1, s.doubleSlots) {
			for excess := range s.excessSlots {
				for label := range set.Group.Labels() {
					s.fillRow(walk{n, d, excess, label})
				}
			}
		}
	}
	return s, nil
}

func (s *Space) row(w walk) int {
	return (((w.electrons*s.doubleSlots+w.doubles)*s.excessSlots+w.excess)*orbital.MaxLabels + w.label) * (len(s.set.Orbitals) + 1)
}

func (s *Space) fillRow(w walk) {
	row := s.completions[s.row(w):][:len(s.set.Orbitals)+1]
	if w.electrons == s.set.Electrons {
		if w.label == 0 {
			functions := uint32(spin.Count(s.set.Electrons-2*w.doubles, s.sector.TwoS))
			for p := range row {
				row[p] = functions
			}
		}
		return
	}
	for p := len(s.set.Orbitals) - 1; p >= 0; p-- {
		row[p] = row[p+1] + s.count(s.twice(w, p), p+1) + s.count(s.once(w, p), p+1)
	}
}

func (s *Space) once(w walk, p int) walk {
	return walk{w.electrons + 1, w.doubles, w.excess + s.set.Costs[p] - s.set.Cheapest[w.electrons], w.label ^ s.set.Labels[p]}
}

func (s *Space) twice(w walk, p int) walk {
	if w.electrons+2 > s.set.Electrons {
		return walk{doubles: s.doubleSlots}
	}
	excess := w.excess + 2*s.set.Costs[p] - s.set.Cheapest[w.electrons] - s.set.Cheapest[w.electrons+1]
	return walk{w.electrons + 2, w.doubles + 1, excess, w.label}
}

func (s *Space) inside(w walk) bool {
	return w.doubles < s.doubleSlots && uint(w.excess) < uint(s.excessSlots)
}

// count is the number of states that finish w with orbitals from p on.
func (s *Space) count(w walk, p int) uint32 {
	if !s.inside(w) {
		return 0
	}
	return s.completions[s.row(w)+p]
}

func (s *Space) blank() bool { return s == nil || s.set == nil }

// Basis is the one that the space is a sector of.
func (s *Space) Basis() *Basis {
	if s.blank() {
		return new(Basis)
	}
	return (*Basis)(s.set.Handle())
}

// Sector has every conserved parity filled in.
func (s *Space) Sector() Sector {
	if s.blank() {
		return Sector{}
	}
	return Sector(s.set.Group.Numbers(s.sector))
}

// Dim is the number of states.
func (s *Space) Dim() int {
	if s.blank() {
		return 0
	}
	return int(s.count(walk{label: s.sector.Label}, 0))
}

// Index returns the number of a configuration's first state, and whether the space has that configuration.
func (s *Space) Index(configuration Configuration) (first int, found bool) {
	if s.blank() || len(configuration) != s.set.Electrons {
		return 0, false
	}
	w, from, offset := walk{label: s.sector.Label}, 0, uint32(0)
	for w.electrons < len(configuration) {
		p := int(configuration[w.electrons])
		if p < from || p >= len(s.set.Costs) || !s.inside(w) {
			return 0, false
		}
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
	return int(offset), w.label == 0 && s.inside(w)
}

// Each visits the configurations in order, with the range of their states.
// The configuration is valid during the visit only.
func (s *Space) Each(visit func(configuration Configuration, first, end int)) {
	if s.Dim() == 0 || visit == nil {
		return
	}
	electrons, first := s.set.Electrons, 0
	configuration := make(Configuration, electrons+1)
	var extend func(w walk, from int)
	extend = func(w walk, from int) {
		if w.electrons == electrons {
			end := first + int(s.count(w, 0))
			visit(configuration[:electrons], first, end)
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
	extend(walk{label: s.sector.Label}, 0)
}

// Embed writes into dst a vector of the same sector in a smaller cut with the same weights.
// That makes a good start for an eigensolver.
func (s *Space) Embed(dst []float64, smaller *Space, src []float64) error {
	if len(dst) != s.Dim() || len(src) != smaller.Dim() {
		return refuse("vector", "give one number for each state", "%d and %d numbers do not fit spaces of %d and %d states",
			len(dst), len(src), s.Dim(), smaller.Dim())
	}
	clear(dst)
	if len(src) == 0 {
		return nil
	}
	contained := len(dst) > 0 && s.Sector() == smaller.Sector() && s.set.Cut.WeightX == smaller.set.Cut.WeightX && s.set.Cut.WeightY == smaller.set.Cut.WeightY
	smaller.Each(func(configuration Configuration, first, end int) {
		at, found := s.Index(configuration)
		if contained = contained && found; contained {
			copy(dst[at:], src[first:end])
		}
	})
	if !contained {
		return refuse("space", "use the same electrons, sector and weights, and a smaller cut", "it is not a part of this one")
	}
	return nil
}

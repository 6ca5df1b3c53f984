package fock

import (
	"slices"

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
	states uint32

	// completions[s.key(w)][p] counts the states that finish the walk w with orbitals
	// from p on. A row ends where that is 0, and is nil for a walk that never occurs.
	completions              [][]uint32
	couplings                []uint32 // by doubly occupied orbitals
	doubleSlots, excessSlots int
	labelSlots, lowestLabel  int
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
		set: set, sector: labelled, labelSlots: set.Slots(), lowestLabel: set.LabelAt(0),
		doubleSlots: (set.Electrons-labelled.TwoS)/2 + 1, excessSlots: max(set.Cut.Excitations, 0) + 1,
	}
	for d := range s.doubleSlots {
		s.couplings = append(s.couplings, uint32(spin.Count(set.Electrons-2*d, labelled.TwoS)))
	}
	s.completions = make([][]uint32, set.Electrons*s.doubleSlots*s.excessSlots*s.labelSlots)
	s.fill(walk{label: labelled.Label}, set.Budget)
	s.states = s.count(walk{label: labelled.Label}, 0)
	return s, nil
}

// key is −1 for a walk that has ended, or has left the cut or the sector.
func (s *Space) key(w walk) int {
	slot := w.label - s.lowestLabel
	if w.electrons >= s.set.Electrons || w.doubles >= s.doubleSlots || uint(w.excess) >= uint(s.excessSlots) || uint(slot) >= uint(s.labelSlots) {
		return -1
	}
	return ((w.electrons*s.doubleSlots+w.doubles)*s.excessSlots+w.excess)*s.labelSlots + slot
}

// fill makes the row of a walk that has some cost left, and those that it leads to.
func (s *Space) fill(w walk, left int) {
	key := s.key(w)
	if key < 0 || s.completions[key] != nil {
		return
	}
	row := make([]uint32, s.set.Affordable(s.set.Electrons-w.electrons, left)+1)
	for p := len(row) - 2; p >= 0; p-- {
		once := s.once(w, p)
		twice := s.twice(once, p)
		s.fill(once, left-s.set.Costs[p])
		s.fill(twice, left-2*s.set.Costs[p])
		row[p] = row[p+1] + s.count(twice, p+1) + s.count(once, p+1)
	}
	s.completions[key] = row
}

func (s *Space) once(w walk, p int) walk {
	return walk{w.electrons + 1, w.doubles, w.excess + s.set.Costs[p] - s.set.Cheapest[w.electrons], s.set.Group.Sub(w.label, s.set.Labels[p])}
}

// twice puts a second electron into the orbital that a walk has just taken once.
func (s *Space) twice(w walk, p int) walk {
	if w.electrons == s.set.Electrons {
		return walk{doubles: s.doubleSlots}
	}
	w = s.once(w, p)
	w.doubles++
	return w
}

// count is the number of states that finish w with orbitals from p on.
func (s *Space) count(w walk, p int) uint32 {
	if key := s.key(w); key >= 0 {
		if row := s.completions[key]; p < len(row) {
			return row[p]
		}
	} else if w.electrons == s.set.Electrons && w.label == 0 && w.doubles < s.doubleSlots && uint(w.excess) < uint(s.excessSlots) {
		return s.couplings[w.doubles]
	}
	return 0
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
	return Sector(s.set.Numbers(s.sector))
}

// Dim is the number of states.
func (s *Space) Dim() int {
	if s.blank() {
		return 0
	}
	return int(s.states)
}

// Index returns the number of a configuration's first state, and whether the space has that configuration.
func (s *Space) Index(configuration Configuration) (first int, found bool) {
	if s.blank() || len(configuration) != s.set.Electrons {
		return 0, false
	}
	// From the end, take away the states that come later: those with a higher orbital after the same
	// walk, and where the orbital is taken twice those that take it once.
	w, from, later := walk{label: s.sector.Label}, 0, uint32(0)
	for w.electrons < len(configuration) {
		p, key := int(configuration[w.electrons]), s.key(w)
		if p < from || key < 0 || p+1 >= len(s.completions[key]) {
			return 0, false
		}
		later += s.completions[key][p+1]
		if from, w = p+1, s.once(w, p); w.electrons < len(configuration) && int(configuration[w.electrons]) == p {
			later += s.count(w, from)
			w = s.twice(w, p)
		}
	}
	own := s.count(w, 0)
	if own == 0 {
		return 0, false
	}
	return int(s.states - later - own), true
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
		row := s.completions[s.key(w)]
		for p := from; row[p] > 0; p++ {
			if row[p] == row[p+1] {
				continue
			}
			configuration[w.electrons], configuration[w.electrons+1] = uint16(p), uint16(p)
			if next := s.twice(s.once(w, p), p); s.count(next, p+1) > 0 {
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
	contained := len(dst) > 0 && s.Sector() == smaller.Sector() && s.set.Group == smaller.set.Group && s.set.Flavours == smaller.set.Flavours &&
		slices.Equal(s.set.Orbitals[:min(len(s.set.Orbitals), len(smaller.set.Orbitals))], smaller.set.Orbitals)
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

package onebody

import (
	"context"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// Dense is a Hermitian matrix between the orbitals of a set, which joins only those of one label.
type Dense struct {
	set    *orbital.Set
	place  []int // of each orbital, within its label
	blocks map[int][][]complex128
}

// NewDense is zero.
func NewDense(set *orbital.Set) *Dense {
	d := &Dense{set, make([]int, len(set.Orbitals)), map[int][][]complex128{}}
	for p, label := range set.Labels {
		d.place[p] = len(d.blocks[label])
		d.blocks[label] = append(d.blocks[label], make([]complex128, len(set.WithLabel(label, set.Budget))))
	}
	return d
}

// DenseBytes is the memory of a Dense.
func DenseBytes(set *orbital.Set) (bytes float64) {
	for slot := range set.Slots() {
		size := float64(len(set.WithLabel(set.LabelAt(slot), set.Budget)))
		bytes += 2 * memory.FloatBytes * size * size
	}
	return bytes
}

// At is ⟨p|h|q⟩.
func (d *Dense) At(p, q int) complex128 {
	if d.set.Labels[p] != d.set.Labels[q] {
		return 0
	}
	return d.blocks[d.set.Labels[p]][d.place[p]][d.place[q]]
}

// Add adds to the element between two orbitals of one label.
func (d *Dense) Add(p, q int, value complex128) {
	d.blocks[d.set.Labels[p]][d.place[p]][d.place[q]] += value
}

// AddSurface adds a function of the place, or of it the part that keeps the set's labels.
func (o Oscillator) AddSurface(ctx context.Context, d *Dense, s term.Surface) error {
	tolerance := surface.Exact
	if s.GridError != nil {
		tolerance = surface.Data
	}
	x, y := o.Frequencies()
	orbitals, phased := d.set.Orbitals, o.Phased()
	cartesian := o.Made(orbitals)
	projection, err := surface.Project(ctx, s, o.Frame, [2]float64{x, y}, States(cartesian), tolerance)
	if err != nil {
		return o.Terms().Refusal(err)
	}
	element := func(a, b orbital.Orbital) complex128 {
		value := complex(projection.At(a.X, a.Y, b.X, b.Y), 0)
		if phased {
			value *= PowerOfI(b.Y - a.Y)
		}
		return value
	}
	turn, half := o.Turn(States(cartesian)[1]-1), make([]complex128, len(cartesian))
	for p, bra := range orbitals {
		if turn != nil {
			clear(half)
			first, overlaps := turn.Parts(bra)
			for k, overlap := range overlaps {
				for c, ket := range cartesian {
					half[c] += complex(overlap, 0) * element(cartesian[first+k], ket)
				}
			}
		}
		for _, q := range d.set.WithLabel(d.set.Labels[p], d.set.Budget) {
			if turn == nil {
				d.Add(p, q, element(bra, orbitals[q]))
				continue
			}
			first, overlaps := turn.Parts(orbitals[q])
			for k, overlap := range overlaps {
				d.Add(p, q, complex(overlap, 0)*half[first+k])
			}
		}
	}
	return ctx.Err()
}

// Made lists the Cartesian orbitals that the given ones are made of.
func (o Oscillator) Made(orbitals []orbital.Orbital) []orbital.Orbital {
	if o.Modes == Cartesian {
		return orbitals
	}
	return Shells(orbitals)
}

// States counts those along each axis that some Cartesian orbitals use.
func States(orbitals []orbital.Orbital) (states [2]int) {
	for _, o := range orbitals {
		states = [2]int{max(states[0], o.X+1), max(states[1], o.Y+1)}
	}
	return states
}

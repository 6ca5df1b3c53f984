package onebody

import (
	"context"
	"slices"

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

// IsZero says that every element is.
func (d *Dense) IsZero() bool {
	for _, block := range d.blocks {
		for _, row := range block {
			if slices.ContainsFunc(row, func(value complex128) bool { return value != 0 }) {
				return false
			}
		}
	}
	return true
}

// addSurface adds that of a coupling, or of it the part that keeps the set's labels.
func (o Oscillator) addSurface(ctx context.Context, d *Dense, coupling term.Coupling) error {
	s, tolerance := coupling.Surface, surface.Exact
	if s.Rough {
		tolerance = surface.Data
	}
	flavours, count := entries(coupling, d.set.Flavours), d.set.Count()
	x, y := o.Frequencies()
	orbitals, phased := d.set.Plain().Orbitals, o.Phased()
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
		for q, ket := range orbitals {
			var value complex128
			if turn == nil {
				value = element(bra, ket)
			} else {
				first, overlaps := turn.Parts(ket)
				for k, overlap := range overlaps {
					value += complex(overlap, 0) * half[first+k]
				}
			}
			for _, f := range flavours {
				if a, b := p*count+f.a, q*count+f.b; d.set.Labels[a] == d.set.Labels[b] {
					d.Add(a, b, value*f.value)
				}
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

package spectator

import (
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// filled marks an orbital that the spectator occupies twice.
const filled spin.Slot = -1

// linker finds where the completions of a spectator lie in the sector.
type linker struct {
	space         *labelled.Space
	slots         []spin.Slot // of each orbital, for the spectator at hand
	configuration []uint16
}

func newLinker(space *labelled.Space) *linker {
	return &linker{space, make([]spin.Slot, len(space.Orbitals)), make([]uint16, space.Electrons)}
}

func (l *linker) link(b *Batch, spectators []uint16, pairs []pair.Pair) {
	n := l.space.Electrons - 2
	highest := 0
	for _, p := range pairs {
		highest = max(highest, int(p.P), int(p.Q))
	}
	b.Links = make([]simd.Link, b.Rows*b.Count)
	for column := range b.Count {
		spectator := spectators[column*n:][:n]
		l.findSlots(spectator, highest)
		for row, p := range pairs {
			if code := l.code(b.addition, p); len(b.Matrices[code]) > 0 {
				b.Links[row*b.Count+column] = simd.Link{Offset: l.space.Offset(l.complete(spectator, p)), Coupling: uint32(code)}
			}
		}
	}
}

func (l *linker) findSlots(spectator []uint16, highest int) {
	slot := spin.Slot(0)
	for p := range l.slots[:highest+1] {
		occupation := 0
		for ; len(spectator) > 0 && int(spectator[0]) == p; spectator = spectator[1:] {
			occupation++
		}
		switch occupation {
		case 0:
			l.slots[p] = slot
		case 1:
			l.slots[p] = slot + 1
			slot += 2
		default:
			l.slots[p] = filled
		}
	}
}

func (l *linker) code(addition spin.PairAddition, p pair.Pair) int {
	switch first, second := l.slots[p.P], l.slots[p.Q]; {
	case p.P > p.Q || first == filled || second == filled || p.P == p.Q && first%2 == 1:
		return spin.Blocked
	case p.P == p.Q:
		return spin.SameOrbital
	default:
		return addition.Code(first, second)
	}
}

// complete merges a pair into a spectator.
func (l *linker) complete(spectator []uint16, p pair.Pair) []uint16 {
	c, i := l.configuration, 0
	for ; i < len(spectator) && spectator[i] < p.P; i++ {
		c[i] = spectator[i]
	}
	c[i] = p.P
	for ; i < len(spectator) && spectator[i] < p.Q; i++ {
		c[i+1] = spectator[i]
	}
	c[i+1] = p.Q
	for ; i < len(spectator); i++ {
		c[i+2] = spectator[i]
	}
	return c
}

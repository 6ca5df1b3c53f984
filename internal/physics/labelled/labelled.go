// Package labelled gives a fock.Space back the orbital tables and bit labels that it hides.
package labelled

import (
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/orbital"
)

// Space is a sector's states.
type Space struct {
	*fock.Space
	*orbital.Set
	orbital.Sector
}

// Of labels a space that is not the zero value.
func Of(space *fock.Space) *Space {
	set, numbers := (*orbital.Handle)(space.Basis()).Set(), orbital.QuantumNumbers(space.Sector())
	return &Space{space, set, set.SectorOf(numbers, set.Group.Matching(numbers)[0])}
}

// New numbers a sector of a set.
func New(set *orbital.Set, sector orbital.Sector) (*Space, error) {
	space, err := (*fock.Basis)(set.Handle()).Space(fock.Sector(set.Numbers(sector)))
	return &Space{space, set, sector}, err
}

// Offset is the number of the first state of a configuration that the space has.
func (s *Space) Offset(configuration fock.Configuration) uint32 {
	first, _ := s.Index(configuration)
	return uint32(first)
}

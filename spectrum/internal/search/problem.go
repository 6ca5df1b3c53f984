// Package search finds the lowest levels of one dot in one basis, over several
// sectors together, within a known amount of memory.
package search

import (
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/solver"
)

// Problem is a valid spectrum.Problem with every choice made.
type Problem struct {
	tables.Dot
	Cut     orbital.Cut
	Sectors []orbital.Sector // may hold empty ones
	// ListedMomenta says that the Sectors have only some of the angular momenta.
	ListedMomenta bool
	Levels        int
	Margin        float64 // levels this close above the last are found too, which completes its degenerate group
	WantsNext     bool    // each sector shows the level after those that it has among them
	Method        solver.Method
	Stored        bool
	Tolerance     float64
}

// Basis lists the problem's orbitals.
func (p Problem) Basis() *orbital.Set { return p.Set(p.Cut) }

// Shape is equal for problems that can share a Layout and an Engine.
func (p Problem) Shape() string {
	return fmt.Sprint(p.Model.Electrons, p.Cut, p.Group(), p.Effective, p.Sectors, p.Levels, p.Method, p.Stored, p.Terms().OneBodyNames(), p.Scale == 1, p.Modes, p.Complex(), p.IsDense(), p.Flavours())
}

// Residual is the largest that a level may have. A looser one could settle on a higher level before a lower one shows.
func (p Problem) Residual() float64 { return min(p.Tolerance, 1e-4*p.Softest()) }

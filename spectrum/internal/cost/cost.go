// Package cost estimates the time of a solve from its sizes. It serves forecasts
// alone: no result depends on it.
package cost

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// The kinds of work that a Tally counts.
const (
	Sectors       = iota // each has a fixed cost
	Tables               // bytes of links
	Pairs                // elements of the repulsion between pairs
	ProbeProducts        // multiplications, in showing that a sector holds no further level
	ProbeVectors         // numbers in the vectors of that
	LevelProducts        // multiplications, in converging the levels
	LevelVectors         // numbers in the vectors of that
	Stored               // bytes of stored matrices
	Cubes                // of the dimensions of full diagonalizations
	Effective            // multiplications for the effective interaction
	Projection           // elements of a potential that is integrated numerically
	Removals             // of one electron from a state, for the observables
	Remainders           // multiplications for the one-body density matrix
	Repulsion            // multiplications for the two-body observables
	Maps                 // orbitals times the points of a map
	Kinds
)

// Tally is an amount of each kind of work.
type Tally [Kinds]float64

// Seconds is the time of one core.
func (t Tally) Seconds() float64 {
	r := rates()
	return floats.Dot(t[:], r[:])
}

// Speedup is what a number of busy threads gives.
func Speedup(threads int) float64 { return math.Pow(float64(max(threads, 1)), threadPower) }

// Solve counts the work of finding a problem's levels with no start.
func Solve(p search.Problem, l *search.Layout) (t Tally) {
	// The steps grow with the digits, and as the root of the energy that the preconditioner misses.
	missed := p.Model.Lambda*math.Sqrt(float64(p.Model.Electrons-1)) + math.Abs(p.Cyclotron()) + p.Terms().Classical().Height
	steps := math.Sqrt(1+missed/p.Softest()/4) * math.Log(p.Residual()) / math.Log(1e-6)
	states := l.States()
	for _, b := range l.Blocks {
		t[Sectors]++
		if t[Tables] += b.Table; p.Stored {
			t[Stored] += b.Stored
		}
		if b.Method == solver.Dense {
			t[Cubes] += b.Length * b.Length * b.Length
			continue
		}
		levels := min(float64(p.Levels), states) * b.Dimension / states // the large sectors hold the low levels
		t[ProbeProducts], t[ProbeVectors] = t[ProbeProducts]+steps*b.Work, t[ProbeVectors]+steps*b.Length
		t[LevelProducts], t[LevelVectors] = t[LevelProducts]+steps*levels*b.Work, t[LevelVectors]+steps*levels*b.Length
	}
	if p.Model.Electrons > 1 {
		t[Pairs] = math.Pow(float64(len(l.Basis.Plain().Orbitals)), 2)
		if p.Effective {
			t[Effective] = interaction.EffectiveWork(p.Spec(p.Cut, l.Basis.PairReach()))
		}
	}
	if p.IsDense() {
		t[Projection] = math.Pow(float64(len(l.Basis.Orbitals)), 2)
	}
	return t
}

// Observe counts the work of the observables of some levels, with maps of some points along an axis, or of none.
func Observe(l *search.Layout, levels, points int) (t Tally) {
	states := l.States()
	count, electrons, orbitals := min(float64(levels), states), float64(l.Basis.Electrons), float64(len(l.Basis.Orbitals))
	for _, b := range l.Blocks {
		share := count * b.Dimension / states
		// The dipoles from level 0 take about as many passes again. Recoupling a spin grows with the open shells.
		t[Removals] += share * (2 - 1/max(count, 1)) * b.Length * electrons * electrons
		t[Remainders] += share * b.Length * electrons * orbitals
		t[Repulsion] += share * b.Work
	}
	t[Maps] = count * float64(points*points) * math.Sqrt(orbitals)
	return t
}

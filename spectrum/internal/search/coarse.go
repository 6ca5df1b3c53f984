package search

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
)

// The sizes from which single precision and a coarse cut repay their tables. A dense one-electron matrix is dear to make.
const (
	roughLength             = 1000
	coarseLength, denseMore = 3000, 8
)

// hasten gives a layout what speeds up the Davidson method. With two electrons the tables take most of the time.
func (l *Layout) hasten(problem Problem) {
	if problem.Model.Electrons <= 2 || problem.Stored || problem.Method == solver.Lanczos || problem.Method == solver.Dense {
		return
	}
	l.rough = l.Largest >= roughLength
	if l.Largest < coarseLength || l.Dense && l.Largest < denseMore*coarseLength {
		return
	}
	if cut, exists := l.coarseCut(problem); exists {
		problem.Cut, problem.Method = cut, solver.Davidson
		l.coarse = count(problem, l.threads)
		l.coarse.rough, l.coarse.vectors, l.coarse.keepAll = true, eigen.CoarseVectors+1, l.keepAll // one vector's worth of places
	}
}

// coarseCut is the largest cut on excitations that has a small enough share of the states.
func (l *Layout) coarseCut(problem Problem) (cut orbital.Cut, exists bool) {
	fine, share := problem.Cut, 0.1
	if fine.Excitations == orbital.NoCut { // most of its states lie far above any that matter
		share = 1.0 / 40
	}
	states := func(excitations int) (total float64) {
		problem.Cut.Excitations = excitations
		census := problem.Basis().Census()
		for _, sector := range problem.Sectors {
			total += census.Sum(sector, spin.Count)
		}
		return total
	}
	if cut = fine; fine.Excitations == orbital.NoCut {
		for cut.Excitations = 0; cut.Excitations < orbital.MaxExcitations && states(cut.Excitations+2) <= share*l.States(); {
			cut.Excitations += 2
		}
	} else {
		// The states grow as a power of the cut, which tells where to look.
		cut.Excitations -= 2
		for cut.Excitations > 0 && states(cut.Excitations) > share*l.States() {
			cut.Excitations -= 2 * int(math.Ceil(float64(cut.Excitations)/20))
		}
	}
	return cut, cut.Excitations > 0
}

// coarseBytes is what a coarse layout adds.
func (l *Layout) coarseBytes() float64 {
	if l == nil {
		return 0
	}
	return l.tableBytes() + memory.FloatBytes*l.arenaFloats()
}

// coarseOf builds the operator of a block in the coarse cut. It is nil where that holds too little of the block.
func (r *run) coarseOf(ctx context.Context, block int) (*eigen.Coarse, error) {
	const leastStates, mostShare = 20, 0.25
	if r.inner == nil || r.Blocks[block].Length < coarseLength {
		return nil, nil
	}
	e, own := r.inner, r.inner.blockOf(r.Blocks[block].Sector)
	if own < 0 || e.Blocks[own].Dimension < leastStates || e.Blocks[own].Dimension > mostShare*r.Blocks[block].Dimension {
		return nil, nil
	}
	c := new(eigen.Coarse)
	e.cache.AskRough(&c.Apply)
	operator, err := e.operator(ctx, own, r.Problem.Dot, hamiltonian.WithoutZeeman, false)
	if err != nil {
		return nil, err
	}
	if c.Apply == nil {
		c.Apply = operator.Apply
	}
	for i := range c.Work {
		c.Work[i] = e.cache.Arena().Take(operator.Dim())
	}
	fine := r.Space(block)
	c.Places = r.places[:0]
	e.Space(own).Each(func(configuration fock.Configuration, first, end int) {
		for place := fine.Offset(configuration); first < end; first, place = first+1, place+1 {
			c.Places = append(c.Places, place)
		}
	})
	if operator.Complex() {
		for _, place := range c.Places {
			c.Places = append(c.Places, place+uint32(fine.Dim()))
		}
	}
	r.places = c.Places
	return c, nil
}

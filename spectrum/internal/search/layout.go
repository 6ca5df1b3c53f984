package search

import (
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/solver"
)

// Choices that were tuned by measurement.
const (
	autoDense       = 48    // states up to which a full diagonalization beats iterating
	statesPerThread = 12000 // below this a second thread costs more than it gives
	davidsonVectors = 16
	longVectors     = 12 // for long vectors, whose algebra waits for memory
	longDimension   = 1e5
	lanczosVectors  = 32
	keepAllBytes    = 128 << 20 // up to this, every sector's structure stays in memory
)

// Block is a sector that is not empty, and how it will be solved.
type Block struct {
	fock.Sector
	Dimension, Determinants float64
	Method                  Method
	hamiltonian.Sizes
}

// Layout is the sizes of a job and the choices that make it fit in memory.
type Layout struct {
	Basis   *fock.Basis
	Blocks  []Block
	Largest float64 // dimension
	Beside  float64 // bytes that the caller needs along with the engine's, which Bytes counts too

	census           *fock.Census
	levels           int
	sparse           bool
	iteration        solver.Method
	threads, vectors int
	keepAll          bool
	pairBytes        float64
	statesPerThread  float64
}

// NewLayout counts a job. If it needs more than the given bytes it is made as
// small as it can be, at the cost of speed; Bytes tells whether that is enough.
func NewLayout(job Job, threads int, bytes float64) *Layout {
	basis := job.Basis()
	census, pairs := basis.Census(), pair.NewSizes(basis)
	l := &Layout{
		Basis: basis, census: census, levels: job.Levels, sparse: job.Sparse,
		threads: threads, vectors: davidsonVectors, statesPerThread: statesPerThread,
	}
	if job.Margin > 0 {
		l.levels += 2 // the rest of a degenerate group
	}
	if job.Method == Lanczos {
		l.iteration, l.vectors = solver.Lanczos, lanczosVectors
	}
	var rooms [fock.MaxLabels]map[int]bool
	structures := 0.0
	for _, sector := range job.Sectors {
		b := Block{Sector: sector, Dimension: census.Dimension(sector), Determinants: census.Determinants(sector), Method: job.Method}
		if b.Dimension == 0 {
			continue
		}
		if b.Method == Auto {
			b.Method = Davidson
			if b.Dimension <= max(autoDense, min(4*float64(job.Levels), 1000)) {
				b.Method = Dense
			}
		}
		b.Sizes = hamiltonian.Measure(basis, census, pairs, sector, &rooms)
		structures += b.Structure
		l.Blocks, l.Largest = append(l.Blocks, b), max(l.Largest, b.Dimension)
	}
	if l.iteration == solver.Davidson && l.Largest > longDimension {
		l.vectors = longVectors
	}
	l.pairBytes = pairs.Bytes(rooms, job.hops(), job.Effective) + job.relativeBytes(basis)
	l.keepAll = structures <= keepAllBytes || len(l.Blocks) == 1
	if l.Bytes() > bytes && len(l.Blocks) > 1 {
		l.keepAll = false
	}
	for l.Bytes() > bytes && l.vectors > l.iteration.MinVectors() {
		l.vectors -= 2
	}
	for l.Bytes() > bytes && l.threads > 1 {
		l.threads--
	}
	return l
}

// States is the sum of the dimensions.
func (l *Layout) States() (total float64) {
	for _, b := range l.Blocks {
		total += b.Dimension
	}
	return total
}

// Threads is the number that the largest sector can keep busy.
func (l *Layout) Threads() int { return l.threadsFor(l.Largest) }

func (l *Layout) threadsFor(dimension float64) int {
	return int(min(float64(l.threads), 1+dimension/l.statesPerThread))
}

// arenaFloats is the room for the diagonal, the solver's vectors and the workers' vectors and panels.
func (l *Layout) arenaFloats() (most float64) {
	for _, b := range l.Blocks {
		threads := float64(l.threadsFor(b.Dimension))
		most = max(most, (float64(l.vectors)+threads)*(b.Dimension+8)+threads*b.Panels)
	}
	return most
}

// Bytes bounds the memory that an Engine takes, beside memory.ProgramBytes.
func (l *Layout) Bytes() float64 {
	const collector = 1.03 // the runtime's own bookkeeping
	structures, passing := 0.0, 0.0
	for _, b := range l.Blocks {
		if l.keepAll {
			structures += b.Structure
		} else {
			structures = max(structures, b.Structure)
		}
		own := 0.0
		if l.sparse {
			own += b.Stored
		}
		if b.Method == Dense {
			own += 3 * 8 * b.Dimension * b.Dimension
			structures += 8 * b.Dimension * min(b.Dimension, float64(l.levels))
		}
		passing = max(passing, own)
	}
	// One vector for each level and one for the probe; a guide's are shorter by coarsening.
	levels := min(float64(l.levels), l.States())
	vectors := (levels*(1+1.0/coarsening) + 1) * l.Largest
	return collector * (l.Beside + l.pairBytes + structures + passing + l.trailBytes() + 8*(l.arenaFloats()+vectors))
}

package search

import (
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
	"github.com/anisodot/anisodot/solver"
)

// Choices that were tuned by measurement.
const (
	longVectors   = 12 // for long vectors, whose algebra waits for memory
	longDimension = 1e5
	keepAllBytes  = 96 << 20 // up to this, every sector's links stay in memory
	roughPadding  = 1024     // numbers beyond the ends of the rough product's vectors
)

// Block is the part of the Hamiltonian in a sector that is not empty, and how it will be solved.
type Block struct {
	orbital.Sector
	Dimension, Determinants float64
	Length                  float64 // of a vector, which is twice the Dimension if it is complex
	Method                  solver.Method
	spectator.Sizes
}

// Layout is the sizes of a problem and the choices that make it fit in memory.
type Layout struct {
	Basis   *orbital.Set
	Modes   onebody.Modes
	Dense   bool // the one-electron matrix is
	Blocks  []Block
	Largest float64 // Length

	beside                     float64 // bytes that the caller needs along with the engine's, which Bytes counts too
	levels                     int
	stored, complex            bool
	threads, vectors, deflated int
	lanes                      int // blocks that are solved side by side
	keepAll                    bool
	dotBytes, matrixBytes      float64 // of its one-electron matrix and interaction, and of the pair matrices
	rough                      bool    // products in single precision
	coarse                     *Layout // of the preconditioner
}

// Blocks lists those of a problem in its basis, without their Sizes.
func Blocks(problem Problem, basis *orbital.Set) (blocks []Block) {
	complex := problem.Complex()
	for _, sector := range problem.Sectors {
		b := Block{Sector: sector, Dimension: basis.Census().Sum(sector, spin.Count), Method: problem.Method}
		if b.Dimension == 0 {
			continue
		}
		if b.Length = b.Dimension; complex {
			b.Length *= 2
		}
		if b.Determinants = basis.Census().Sum(sector, spin.Strings); b.Method == solver.Auto {
			if b.Method = solver.Davidson; eigen.PrefersDense(b.Length, problem.Levels) {
				b.Method = solver.Dense
			}
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// count lays out a problem as if there were memory enough.
func count(problem Problem, workers int) *Layout {
	basis := problem.Basis()
	pairs := pair.NewSizes(basis)
	l := &Layout{Basis: basis, Modes: problem.Modes, Dense: problem.IsDense(), levels: problem.Levels, stored: problem.Stored, complex: problem.Complex(), threads: workers, lanes: 1, vectors: eigen.DavidsonVectors, deflated: eigen.Deflated}
	if problem.Margin > 0 {
		l.levels += 2 // the rest of a degenerate group
	}
	uses := map[pair.Use]bool{}
	for _, b := range Blocks(problem, basis) {
		b.Sizes = problem.Measure(basis, pairs, b.Sector, uses)
		l.Blocks, l.Largest = append(l.Blocks, b), max(l.Largest, b.Length)
	}
	if problem.Method == solver.Lanczos {
		l.vectors = eigen.LanczosVectors
	} else if l.Largest > longDimension {
		l.vectors = longVectors
	}
	oneBody, width := problem.Bytes(basis)
	l.matrixBytes = pairs.Bytes(uses, width, problem.Effective, problem.Modes != onebody.Cartesian)
	l.dotBytes = oneBody + problem.InteractionBytes(basis)
	l.keepAll = l.LinkBytes() <= keepAllBytes || len(l.Blocks) == 1
	return l
}

// NewLayout counts a problem. If it needs more than the given bytes it is made as
// small as it can be, at the cost of speed; Bytes tells whether that is enough.
func NewLayout(problem Problem, workers int, bytes float64) *Layout {
	l, leastVectors := count(problem, workers), eigen.LeastDavidsonVectors
	if problem.Method == solver.Lanczos {
		leastVectors = eigen.LeastLanczosVectors
	}
	if l.hasten(problem); l.Bytes() > bytes {
		l.coarse = nil
	}
	if l.Bytes() > bytes {
		l.rough = false
	}
	if l.Bytes() > bytes && len(l.Blocks) > 1 {
		l.keepAll = false
	}
	if l.Bytes() > bytes {
		l.deflated = 0
	}
	for l.Bytes() > bytes && l.vectors > leastVectors {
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
	return threads.Busy(l.threads, dimension)
}

// arenaFloats is the memory of the diagonal, the solver's vectors and the workers' vectors and panels.
func (l *Layout) arenaFloats() (most float64) {
	for _, b := range l.Blocks {
		workers := float64(l.threadsFor(b.Dimension))
		if l.rough { // half a vector each for the source and the first worker's sum
			most = max(most, (float64(l.vectors)+workers+1)*(b.Length+simd.Lanes)+b.Length-b.Dimension+workers*(b.Panels+roughPadding)+b.Routes)
		}
		most = max(most, (float64(l.vectors)+workers)*(b.Length+simd.Lanes)+b.Length-b.Dimension+workers*b.Panels)
	}
	return most
}

// tableBytes is the memory of the links and the matrices.
func (l *Layout) tableBytes() (links float64) {
	const roughShare = 0.35 // of the matrices' bytes, which their copies in single precision add
	for _, b := range l.Blocks {
		if l.keepAll {
			links += b.Table
		} else {
			links = max(links, b.Table)
		}
	}
	if l.rough {
		links += roughShare * l.matrixBytes
	}
	return links + l.dotBytes + l.matrixBytes
}

func (l *Layout) allBlocks() []int {
	blocks := make([]int, len(l.Blocks))
	for block := range blocks {
		blocks[block] = block
	}
	return blocks
}

// blockOf is −1 for a sector that is empty or not selected.
func (l *Layout) blockOf(sector orbital.Sector) int {
	return slices.IndexFunc(l.Blocks, func(b Block) bool { return b.Sector == sector })
}

// passingBytes is the memory of the matrix that a block is stored in or diagonalized as.
func (l *Layout) passingBytes() (most float64) {
	const denseCopies = 3
	for _, b := range l.Blocks {
		own := 0.0
		if l.stored {
			own += b.Stored
		}
		if b.Method == solver.Dense {
			own += denseCopies * memory.FloatBytes * b.Length * b.Length
		}
		most = max(most, own)
	}
	return most
}

// Bytes bounds the memory that an Engine takes, beside memory.ProgramBytes.
func (l *Layout) Bytes() float64 {
	const collector = 1.03 // the runtime's own bookkeeping
	kept := 0.0
	for _, b := range l.Blocks {
		if b.Method == solver.Dense {
			kept += memory.FloatBytes * b.Length * min(b.Dimension, float64(l.levels))
		}
	}
	// One vector for each level, for the probe and for those that it deflates; those of a coarse solution are shorter by coarsening.
	levels := min(float64(l.levels), l.States())
	vectors := (levels*(1+1.0/coarsening) + 1 + float64(l.deflated)) * l.Largest
	if l.complex { // i times each known one
		vectors += (levels + float64(l.deflated)) * l.Largest
	}
	return collector * (l.beside + l.tableBytes() + l.coarse.coarseBytes() + kept + l.passingBytes() + l.laneBytes() + l.trailBytes() + memory.FloatBytes*(l.arenaFloats()+vectors))
}

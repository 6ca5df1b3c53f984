package converge

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Work is counted in multiplications, from sizes alone, so that neither the clock nor the
// threads decide where a sequence ends. The constants were fitted to timed runs.
const (
	unitWork = 1.3e11 // about ten seconds of two cores

	probeSteps, levelSteps = 10, 18 // products that a sector takes, and each level in it, at weak repulsion
	perState               = 400    // of each product, for the algebra on its vectors
	perCube                = 40     // of a full diagonalization
	perProjection          = 1e9    // of a potential that is integrated numerically
	perSector              = 3e7    // for its tables
)

// MostBytes is the memory that a sequence of best effort keeps within, beside the program's.
func MostBytes(effort float64) float64 { return max(200, 768*effort) * (1 << 20) }

func (c *Sequence) tooLarge(problem search.Problem) bool {
	const workers = 2
	return c.BestEffort && search.NewLayout(problem, workers, math.Inf(1)).Bytes() > MostBytes(c.Effort)
}

// work estimates what a cut will take. A nil layout takes none.
func (c *Sequence) work(problem search.Problem, layout *search.Layout) (total float64) {
	if layout == nil {
		return 0
	}
	levels := map[orbital.Sector]float64{}
	if len(c.Steps) > 0 {
		for _, level := range c.Steps[len(c.Steps)-1].Levels {
			levels[level.Sector]++
		}
	}
	// The steps grow as the root of the energy that the preconditioner misses.
	missed := openEnergy(problem.Oscillator) / 4
	if problem.Modes == onebody.Cartesian {
		missed += problem.Cyclotron()
	}
	stiffness, floors := math.Sqrt(1+missed/problem.Softest()), c.floors()
	for _, b := range layout.Blocks {
		product := b.Work + perState*b.Length
		if problem.Stored {
			product += b.Stored
		}
		if total += perSector; b.Method == solver.Dense {
			total += b.Length * (product + perCube*b.Length*b.Length)
		} else {
			steps := levelSteps * levels[b.Sector]
			if _, spared := floors[b.Sector]; !spared || steps == 0 {
				steps += probeSteps
			}
			total += stiffness * steps * product
		}
	}
	if problem.IsDense() {
		total += perProjection
	}
	if reach, needed := c.newReach(problem, layout); needed && problem.Effective && problem.Model.Electrons > 1 {
		total += interaction.EffectiveWork(problem.Spec(problem.Cut, reach))
	}
	return total
}

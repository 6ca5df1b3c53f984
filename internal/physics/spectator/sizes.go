package spectator

import (
	"maps"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Sizes bounds the memory of a sector's operator, from counts alone.
type Sizes struct {
	Table  float64 // bytes, with what building it leaves behind
	Panels float64 // numbers that each worker of the direct product takes from the arena
	Routes float64 // numbers that the product in single precision takes from it, for its own order of the links
	Stored float64 // bytes of the stored matrix
	Work   float64 // of one product, in multiplications
	// Unindexable says that the states or their spin couplings outgrow the 32 bits of a link.
	Unindexable bool
}

// LinkWork is the cost of gathering and scattering one amplitude, in the units of pair.Matrix.Work.
const LinkWork = 40

// Bytes that the tables take.
const (
	perLink    = 8 * 1.07 // the allocator rounds sizes up
	perBatch   = 200      // the batch, its spectators' place, and its task in a list that grows
	perOrbital = 2        // of a spectator, while it is linked
	copies     = 6        // of the spin couplings, in their layouts and while they are made

	routePerLink, routePerBatch = 1.02, 20 // numbers, with the heads of the runs

	perElement = 8 + 8 // of the stored matrix: a value and its column
	perRemoval = 3 * 8 // a link turned round, in a list that grows
	perRow     = 100   // its start, its list of removals, and each worker's sum
)

// Measure also marks in uses the pair matrices that the sector uses.
func Measure(basis *orbital.Set, pairs *pair.Sizes, sector orbital.Sector, uses map[pair.Use]bool) Sizes {
	census := basis.Census()
	sizes := Sizes{Table: basis.TableBytes(sector.TwoS)}
	opens, multiplied := map[int]bool{}, map[[2]int]bool{}
	links, elements := 0.0, 0.0
	for _, class := range slices.SortedFunc(maps.Keys(census.Spectators[2]), compareClasses) {
		addition := spin.PairAddition{Open: class.Open, TwoS: sector.TwoS}
		singlets, triplets := addition.Channels()
		if singlets+triplets == 0 {
			continue
		}
		count := census.Spectators[2][class]
		label, pairCut := basis.Group.Sub(sector.Label, class.Label), basis.PairCut(class.Cost)
		rows := pairs.Rows(label, pairCut)
		if rows == 0 {
			continue
		}
		uses[pair.Use{Label: label, PairCut: pairCut}] = true
		if !opens[class.Open] {
			opens[class.Open] = true
			entries := addition.Entries(census.MaxOpen())
			sizes.Table += copies * memory.FloatBytes * entries
			sizes.Unindexable = sizes.Unindexable || entries > math.MaxInt32
		}
		size := float64(batchSize(rows, singlets, triplets))
		links += count * float64(rows)
		sizes.Table += perBatch*math.Ceil(count/size) + perOrbital*float64(basis.Electrons-2)*count
		sizes.Routes += routePerLink*count*float64(rows) + routePerBatch*math.Ceil(count/size)
		width := roundToLanes(int(min(size, count)) * max(singlets, triplets))
		sizes.Panels = max(sizes.Panels, float64(width*(4*pair.PanelRows(rows)+pairs.ScratchRows(label))))

		columns := math.Ceil(count/size) * float64(roundToLanes(int(min(size, count))*singlets)+roundToLanes(int(min(size, count))*triplets))
		sizes.Work += columns*pairs.Work(label, pairCut) + LinkWork*count*float64(rows*(singlets+triplets))

		completions := float64(rows * (singlets + triplets))
		elements += count * completions * completions
		if key := [2]int{label, pairCut}; !multiplied[key] {
			multiplied[key] = true
			sizes.Stored += 2 * memory.FloatBytes * float64(rows*rows) // the singlet and the triplet matrix
		}
	}
	dimension := census.Sum(sector, spin.Count)
	sizes.Unindexable = sizes.Unindexable || dimension > orbital.MaxDimension
	sizes.Table += perLink * links
	sizes.Panels += 8 * simd.Lanes
	if basis.Electrons == 1 {
		elements = dimension * dimension
	}
	sizes.Stored += perElement*min(elements+dimension, dimension*dimension) + perRemoval*links + perRow*dimension
	return sizes
}

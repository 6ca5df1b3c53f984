package hamiltonian

import (
	"maps"
	"math"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Sizes bounds the memory of a sector's operator, from counts alone.
type Sizes struct {
	Structure float64 // bytes, with what building it leaves behind
	Panels    float64 // numbers that each worker of Direct takes from the arena
	Stored    float64 // bytes of Sparse
	// Unindexable says that the states or their spin couplings outgrow the 32 bits of a link.
	Unindexable bool
}

// Measure also marks in rooms the pair matrices that the sector uses.
func Measure(basis *fock.Basis, census *fock.Census, pairs *pair.Sizes, sector fock.Sector, rooms *[fock.MaxLabels]map[int]bool) Sizes {
	const (
		perLink  = 8 * 1.07 // the allocator rounds sizes up
		perBatch = 200      // the batch, its spectators' place, and its task in a list that grows
		copies   = 5        // of the spin couplings, in their layouts and while they are made
	)
	sizes := Sizes{Structure: basis.SpaceBytes(sector)}
	opens, multiplied := map[int]bool{}, map[[2]int]bool{}
	links, elements := 0.0, 0.0
	for _, class := range slices.SortedFunc(maps.Keys(census.Spectators), compareClasses) {
		addition := spin.PairAddition{Open: class.Open, TwoS: sector.TwoS}
		singlets, triplets := addition.Channels()
		if singlets+triplets == 0 {
			continue
		}
		count := census.Spectators[class]
		label, room := class.Label^sector.Label, pair.Room(basis, class.Charge)
		rows := pairs.Rows(label, room)
		if rows == 0 {
			continue
		}
		if rooms[label] == nil {
			rooms[label] = map[int]bool{}
		}
		rooms[label][room] = true
		if !opens[class.Open] {
			opens[class.Open] = true
			entries := addition.Entries(census.MaxOpen())
			sizes.Structure += copies * 8 * entries
			sizes.Unindexable = sizes.Unindexable || entries > math.MaxInt32
		}
		size := float64(batchSize(rows, max(singlets, triplets)))
		links += count * float64(rows)
		sizes.Structure += perBatch*math.Ceil(count/size) + 2*float64(basis.Electrons-2)*count
		width := roundToLanes(int(min(size, count)) * max(singlets, triplets))
		sizes.Panels = max(sizes.Panels, float64(width*(4*pair.PanelRows(rows)+pairs.ScratchRows(label))))

		completions := float64(rows * (singlets + triplets))
		elements += count * completions * completions
		if key := [2]int{label, room}; !multiplied[key] {
			multiplied[key] = true
			sizes.Stored += 2 * 8 * float64(rows) * float64(rows)
		}
	}
	dimension := census.Dimension(sector)
	sizes.Unindexable = sizes.Unindexable || dimension > fock.MaxDimension
	sizes.Structure += perLink * links
	sizes.Panels += 8 * simd.Lanes
	if basis.Electrons == 1 {
		elements = dimension * dimension
	}
	sizes.Stored += 16*min(elements+dimension, dimension*dimension) + 3*8*links + 100*dimension
	return sizes
}

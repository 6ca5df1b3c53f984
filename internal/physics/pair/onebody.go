package pair

import (
	"maps"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/system/simd"
)

// oneBodyWithin returns the one-electron elements among the first rows pairs of a label.
func (o *Operator) oneBodyWithin(label int, exchange Exchange, rows int) []simd.Step {
	if o.terms.OffDiagonal == nil {
		return nil
	}
	key := [2]int{label, int(exchange)}
	if o.oneBody[key] == nil {
		o.oneBody[key] = o.oneBodyTiles(o.space.byLabel[label].pairs, exchange)
	}
	var within []simd.Step
	for _, s := range o.oneBody[key] {
		if columns, _ := slices.BinarySearch(s.Index(), int32(rows)); s.First < rows && columns > 0 {
			within = append(within, simd.NewStep(s.First, s.Matrix().Leading(s.Matrix().Rows(), columns), s.Index()[:columns]))
		}
	}
	return within
}

// oneBodyTiles packs the sparse matrix (h1 + h2)/(N − 1) tile by tile, each with the columns that it touches.
func (o *Operator) oneBodyTiles(pairs []Pair, exchange Exchange) []simd.Step {
	rowOf := make(map[Pair]int32, len(pairs))
	for row, pair := range pairs {
		rowOf[pair] = int32(row)
	}
	share := 1 / float64(o.space.basis.Electrons-1)
	var tiles []simd.Step
	for first := 0; first < len(pairs); first += simd.TileRows {
		columns := map[int32][simd.TileRows]float64{}
		for i, from := range pairs[first:min(first+simd.TileRows, len(pairs))] {
			for _, ends := range [][2]uint16{{from.P, from.Q}, {from.Q, from.P}} {
				moved, stays := ends[0], ends[1]
				for _, element := range o.terms.OffDiagonal[moved] {
					arrived := uint16(element.To)
					if row, inside := rowOf[Pair{min(arrived, stays), max(arrived, stays)}]; inside {
						column := columns[row]
						column[i] += share * element.Value * exchange.moveWeight(moved, arrived, stays)
						columns[row] = column
					}
				}
			}
		}
		index := slices.Sorted(maps.Keys(columns))
		matrix := simd.Pack(simd.TileRows, len(index), func(i, j int) float64 { return columns[index[j]][i] })
		tiles = append(tiles, simd.NewStep(first, matrix, index))
	}
	return tiles
}

// moveWeight is the factor that normalization and order give to one electron's move.
func (e Exchange) moveWeight(from, to, stays uint16) float64 {
	switch {
	case from == stays:
		return float64(1-e) / math.Sqrt2
	case to == stays:
		return float64(1-e) * math.Sqrt2
	case e == Triplet && (from < stays) != (to < stays):
		return -1
	default:
		return 1
	}
}

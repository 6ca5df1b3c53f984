package spectator

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// A one-body operator is Σ_K g_Kᵀ h g_K over the states K of N − 1 electrons, where g_K gathers the
// amplitudes of the orbitals that complete K. Its table has the form of one for pairs, with
// a row for each orbital and all channels counted as singlets. It suits a dense h, which the
// pairs would carry N − 1 times over and in scattered tiles.

// NewSingleTable links the states of a sector to those with one electron less. A batch's
// rows are the first orbitals of the set's list for its Label.
func NewSingleTable(ctx context.Context, space *labelled.Space, workers *threads.Team) (*Table, error) {
	byOpen := map[int]*Channels{}
	batchOf := func(class orbital.Class) Batch {
		if byOpen[class.Open] == nil {
			addition := spin.Addition{Open: class.Open, TwoS: space.TwoS}
			higher, lower := addition.Channels()
			c := &Channels{Singlets: higher + lower}
			if byOpen[class.Open] = c; c.Singlets > 0 {
				// A link of zeros is blocked, so the slots are numbered from 1.
				c.Matrices = append([][]float64{nil}, addition.Matrices(space.Census().MaxOpen())...)
				c.Packed = simd.NewCouplings(c.Singlets, 0, c.Matrices)
			}
		}
		label := space.Group.Sub(space.Label, class.Label)
		return Batch{Channels: byOpen[class.Open], Label: label, Rows: len(space.WithLabel(label, space.Budget-class.Cost))}
	}
	t := &Table{Space: space}
	return t, t.link(ctx, 1, batchOf, workers, func(l *linker, b *Batch, remainders []uint16) { l.linkSingles(b, remainders) })
}

func (l *linker) linkSingles(b *Batch, remainders []uint16) {
	n, orbitals := l.space.Electrons-1, l.space.WithLabel(b.Label, l.space.Budget)[:b.Rows]
	b.Links = make([]simd.Link, b.Rows*b.Count)
	for column := range b.Count {
		remainder := remainders[column*n:][:n]
		l.findSlots(remainder, orbitals[b.Rows-1])
		for row, p := range orbitals {
			if code := int(l.slots[p]) + 1; len(b.Matrices[code]) > 0 {
				place, _ := slices.BinarySearch(remainder, uint16(p))
				whole := append(append(append(l.configuration[:0], remainder[:place]...), uint16(p)), remainder[place:]...)
				b.Links[row*b.Count+column] = simd.Link{Offset: l.space.Offset(whole), Coupling: uint32(code)}
			}
		}
	}
}

// WithSingles adds to the Sizes of a sector those of its single table.
func (s Sizes) WithSingles(basis *orbital.Set, sector orbital.Sector) Sizes {
	opens, classes, panels := map[int]bool{}, basis.Census().Spectators[1], 0.0
	for _, class := range slices.SortedFunc(maps.Keys(classes), compareClasses) {
		higher, lower := spin.Addition{Open: class.Open, TwoS: sector.TwoS}.Channels()
		channels, count := higher+lower, classes[class]
		rows := len(basis.WithLabel(basis.Group.Sub(sector.Label, class.Label), basis.Budget-class.Cost))
		if channels*rows == 0 {
			continue
		}
		if !opens[class.Open] {
			opens[class.Open] = true
			s.Table += copies * memory.FloatBytes * float64((2*class.Open+1)*channels*channels)
		}
		size := float64(batchSize(rows, channels, 0))
		width := roundToLanes(int(min(size, count)) * channels)
		s.Table += perLink*count*float64(rows) + perBatch*math.Ceil(count/size) + perOrbital*float64(basis.Electrons-1)*count
		s.Routes += 2 * (routePerLink*count*float64(rows) + routePerBatch*math.Ceil(count/size)) // for both parts
		s.Work += math.Ceil(count/size)*float64(width*rows*rows) + LinkWork*count*float64(rows*channels)
		s.Stored += perElement*count*float64(rows*rows*channels*channels) + perRemoval*count*float64(rows)
		panels = max(panels, float64(2*width*pair.PanelRows(rows)))
	}
	s.Panels += 2 * panels // for the real and the imaginary part
	return s
}

package hamiltonian

import (
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/pair"
)

// Terms is the energies of one dot, which all its sectors share.
type Terms struct {
	OneBody onebody.Matrix
	Pairs   *pair.Operator // with the hops of OneBody
}

// OrbitalEnergies sets diagonal to Σ_i h_ii of each state.
func (t Terms) OrbitalEnergies(space *fock.Space, diagonal []float64) {
	space.Each(func(configuration []uint16, first, end int) {
		sum := 0.0
		for _, p := range configuration {
			sum += t.OneBody.Diagonal[p]
		}
		for i := first; i < end; i++ {
			diagonal[i] = sum
		}
	})
}

// hop is an element off the diagonal.
type hop struct {
	from, to int
	value    float64
}

// loneHops lists the hops of a single electron, which has no pair to carry them.
func (t Terms) loneHops(space *fock.Space) (hops []hop) {
	if space.Electrons != 1 || t.OneBody.Hops == nil {
		return nil
	}
	space.Each(func(configuration []uint16, from, _ int) {
		for _, h := range t.OneBody.Hops[configuration[0]] {
			hops = append(hops, hop{from, int(space.Offset([]uint16{uint16(h.To)})), h.Value})
		}
	})
	return hops
}

// blocks returns the singlet and the triplet matrix of a batch; nil where it has no such channel.
func (t Terms) blocks(b *batch) (blocks [2]*pair.Block) {
	for exchange, width := range b.widths() {
		if width > 0 {
			blocks[exchange] = t.Pairs.Block(b.label, b.room, pair.Exchange(exchange))
		}
	}
	return blocks
}

package export

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// determinant lists spin orbitals in ascending order: 2p for p↑ and 2p + 1 for p↓.
// It stands for their creation operators in that order, which is the engine's too.
type determinant []int32

// expansion is the result of spin.Expansion.
type expansion struct {
	patterns   []uint32
	amplitudes [][]float64
}

// determinants numbers those of a sector's label with S_z = S: by configuration,
// and within one by the pattern of its spins.
type determinants struct {
	space         *fock.Space
	byOpen        map[int]expansion
	starts        []int // of a configuration's determinants, at its first state
	count         int
	configuration []uint16
}

func newDeterminants(space *fock.Space) *determinants {
	d := &determinants{space: space, byOpen: map[int]expansion{}, starts: make([]int, space.Dimension())}
	space.Each(func(configuration []uint16, first, _ int) {
		d.starts[first] = d.count
		d.count += len(d.expansion(configuration).patterns)
	})
	return d
}

// DeterminantBytes bounds the memory that numbering a block's determinants takes.
func DeterminantBytes(l *search.Layout, b search.Block) float64 {
	patterns := float64(spin.Strings(l.MaxOpen(), b.TwoS))
	return 8*b.Dimension + 2*patterns*(8*float64(spin.Count(l.MaxOpen(), b.TwoS))+60)
}

func doubled(configuration []uint16, i int) bool {
	return i > 0 && configuration[i-1] == configuration[i] || i+1 < len(configuration) && configuration[i+1] == configuration[i]
}

func (d *determinants) expansion(configuration []uint16) expansion {
	open := 0
	for i := range configuration {
		if !doubled(configuration, i) {
			open++
		}
	}
	e, found := d.byOpen[open]
	if !found {
		e.patterns, e.amplitudes = spin.Expansion(open, d.space.TwoS)
		d.byOpen[open] = e
	}
	return e
}

// each visits the determinants in order, until visit fails. The slice is valid during the visit only.
func (d *determinants) each(visit func(number int, det determinant) error) (err error) {
	det := make(determinant, d.space.Electrons)
	d.space.Each(func(configuration []uint16, first, _ int) {
		for k, pattern := range d.expansion(configuration).patterns {
			if err != nil {
				return
			}
			for i, p := range configuration {
				det[i] = 2 * int32(p)
				if !doubled(configuration, i) {
					det[i], pattern = det[i]+int32(1-pattern&1), pattern>>1
				} else if i > 0 && configuration[i-1] == p {
					det[i]++
				}
			}
			err = visit(d.starts[first]+k, det)
		}
	})
	return err
}

func (d *determinants) number(det determinant) int {
	d.configuration = d.configuration[:0]
	for _, i := range det {
		d.configuration = append(d.configuration, uint16(i/2))
	}
	pattern := uint32(0)
	for i := range slices.Backward(det) {
		if !doubled(d.configuration, i) {
			pattern = pattern<<1 | uint32(1-det[i]%2)
		}
	}
	k, _ := slices.BinarySearch(d.expansion(d.configuration).patterns, pattern)
	return d.starts[d.space.Offset(d.configuration)] + k
}

// expand writes a vector of the space over the determinants.
func (d *determinants) expand(dst, vector []float64) {
	d.space.Each(func(configuration []uint16, first, _ int) {
		for k, row := range d.expansion(configuration).amplitudes {
			sum := 0.0
			for mu, amplitude := range row {
				sum += amplitude * vector[first+mu]
			}
			dst[d.starts[first]+k] = sum
		}
	})
}

// Determinants writes the rows of a sector's Hamiltonian as a table.
func Determinants(ctx context.Context, w io.Writer, space *fock.Space) error {
	t := newTable(w)
	t.text("row")
	for i := 1; i <= space.Electrons; i++ {
		t.text(fmt.Sprintf("\tn%dx\tn%dy\tspin%d", i, i, i))
	}
	t.text("\n")
	err := newDeterminants(space).each(func(number int, det determinant) error {
		t.integers('\t', number+1)
		for _, i := range det {
			t.integers('\t', space.Orbitals[i/2].X, space.Orbitals[i/2].Y, int(1-i%2*2))
		}
		t.endLine()
		return t.failure(ctx)
	})
	return t.finish(err)
}

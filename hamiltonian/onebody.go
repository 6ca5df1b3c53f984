package hamiltonian

import (
	"context"
	"math"
	"reflect"

	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tables"
)

// terms are the dot's, with the options' own one-body matrix.
func (o Options) terms(ctx context.Context, cache *tables.Cache, d tables.Dot, set *orbital.Set) (*tables.Terms, error) {
	if o.OneBody == nil || o.Part == Repulsion {
		return cache.Terms(ctx, d, set, o.Part == Repulsion)
	}
	h, err := d.Hamiltonian(ctx, set)
	if err == nil {
		err = addOneBody(&h, o.OneBody, set, d.Phased())
	}
	if err != nil {
		return nil, err
	}
	return cache.With(ctx, d, set, h)
}

// addOneBody adds a matrix between real orbitals. An element that the basis cannot hold is
// refused, unless it is so small beside the largest that it comes from rounding.
func addOneBody(h *onebody.Matrix, extra mat.Symmetric, set *orbital.Set, phased bool) error {
	if value := reflect.ValueOf(extra); value.Kind() == reflect.Pointer && value.IsNil() || extra.SymmetricDim() != len(set.Orbitals) {
		return refuse("OneBody", "give a row for each of Basis.Orbitals", "it does not have %d rows", len(set.Orbitals))
	}
	largest := 0.0
	for p := range set.Orbitals {
		for q := range p + 1 {
			largest = max(largest, math.Abs(extra.At(p, q)))
		}
	}
	if !(largest <= math.MaxFloat64) {
		return refuse("OneBody", "give finite numbers", "it holds %g", largest)
	}
	for p, a := range set.Orbitals {
		for q, b := range set.Orbitals {
			value, phase := extra.At(max(p, q), min(p, q)), complex128(1)
			if phased {
				phase = onebody.PowerOfI(b.Y - a.Y)
			}
			switch {
			case math.Abs(value) <= 1e-14*largest:
			case set.Labels[p] != set.Labels[q]:
				return refuse("OneBody", "make the basis with a lower symmetry", "it joins the orbitals %v and %v, whose parities differ", a, b)
			case imag(phase) != 0 && !h.Complex:
				return refuse("OneBody", "keep it even in y, or give it as the model's Potential", "with the field it makes the Hamiltonian complex")
			default:
				h.Add(p, q, complex(value, 0)*phase)
			}
		}
	}
	return nil
}

// fillDiagonal sets it to the constant plus the energies of each state's orbitals.
func fillDiagonal(diagonal []float64, space *fock.Space, energies []float64, constant float64) {
	space.Each(func(configuration fock.Configuration, first, end int) {
		sum := constant
		for _, p := range configuration {
			sum += energies[p]
		}
		for i := first; i < end; i++ {
			diagonal[i] = sum
		}
	})
}

// element is an entry off the diagonal, between two states.
type element struct {
	from, to int
	value    float64
}

// loneElements lists those of a single electron, which has no pair to carry them.
func loneElements(terms *tables.Terms, space *labelled.Space) (elements []element) {
	if space.Electrons != 1 || terms.OneBody.OffDiagonal == nil {
		return nil
	}
	space.Each(func(configuration fock.Configuration, from, _ int) {
		for _, e := range terms.OneBody.OffDiagonal[configuration[0]] {
			elements = append(elements, element{from, int(space.Offset(fock.Configuration{uint16(e.To)})), e.Value})
		}
	})
	return elements
}

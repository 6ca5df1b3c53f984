package hamiltonian

import (
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/model"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

func refuse(key, mend, cause string, values ...any) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

func check(m dot.Model, space *fock.Space, o Options) error {
	if err := m.Validate(); err != nil {
		return err
	}
	if space.Dim() == 0 {
		return refuse("space", "take one of Basis.Sectors, or a larger cut", "it has no states")
	}
	set := labelled.Of(space).Set
	d := o.dot(m, set.Group)
	switch breaker := d.Terms().Breaking(onebody.Operations(set.Group)); {
	case set.Electrons != m.Electrons:
		return refuse("space", "make its basis for the model's", "it has %d electrons, and the model %d", set.Electrons, m.Electrons)
	case set.Flavours != d.Flavours():
		return refuse("space", "make its basis with hamiltonian.Flavours of the model", "its orbitals have other valleys or spins than the model needs")
	case breaker != "":
		return refuse("space", "make its basis with hamiltonian.Symmetry of the model", "the %s breaks its symmetry", breaker)
	case !d.Conserved().Has(onebody.Operations(set.Group)):
		return refuse("NormalModes", "make the basis with Inversion or NoSymmetry", "those orbitals have no mirror parities")
	case d.Modes != onebody.Cartesian && o.OneBody != nil:
		return refuse("OneBody", "use a basis without Rotation and NormalModes", "it is a matrix between Cartesian orbitals")
	case !(d.Scale >= onebody.MinScale && d.Scale <= onebody.MaxScale):
		return refuse("Scale", fmt.Sprintf("use %v to %v", onebody.MinScale, onebody.MaxScale), "%g is out of range", o.Scale)
	case o.Threads < 0 || o.Threads > threads.Most:
		return refuse("Threads", fmt.Sprintf("use 1 to %d", threads.Most), "%d is out of range", o.Threads)
	case d.Frame.Fitted() && !(*model.Hidden)(&o.Frame).Belongs(m):
		return refuse("Frame", "fit one to each model", "it was fitted to another")
	case o.Part < Whole || o.Part > Repulsion:
		return refuse("Part", "use Whole, WithoutZeeman or Repulsion", "%d is not a part", o.Part)
	}
	return d.CheckCut(set)
}

func sizesOf(d tables.Dot, space *labelled.Space) spectator.Sizes {
	return d.Measure(space.Set, pair.NewSizes(space.Set), space.Sector, map[pair.Use]bool{})
}

func checkMemory(d tables.Dot, space *labelled.Space, workers int, stored bool) error {
	sizes := sizesOf(d, space)
	if sizes.Unindexable {
		return refuse("space", "use a smaller cut", "its spin couplings are beyond the program's 32-bit tables")
	}
	oneBody, _ := d.Bytes(space.Set)
	bytes := oneBody + sizes.Table + d.InteractionBytes(space.Set) + memory.FloatBytes*float64(workers)*(float64(space.Dim())+sizes.Panels)
	if stored {
		bytes += sizes.Stored
	}
	return checkBytes(bytes)
}

func checkBytes(need float64) error {
	if available := memory.Available(); need > available {
		return refuse("space", "use a smaller cut", "its Hamiltonian needs %s of memory and %s is available", memory.Size(need), memory.Size(available))
	}
	return nil
}

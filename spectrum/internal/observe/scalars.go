package observe

import (
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
)

// moments holds the operators whose expectation values give the one-body scalars.
type moments struct {
	x2, y2, kinetic, confinement, lz onebody.Matrix
	couplings                        [3]onebody.Matrix // by term.Energy, between the orbitals with flavours
}

func (o *Observer) moments(ctx context.Context) (m moments, err error) {
	p := o.problem
	// The basis has the gauge A = (−by y, bx x), and the symmetric one has bx = by.
	bx, by := p.Terms().Gauge()
	lz := append(angularMomentum(), term.Product{Weight: (bx - by) / 2, X: term.Position(2)}, term.Product{Weight: (by - bx) / 2, Y: term.Position(2)})
	along := coordinates(p.Frame)
	plain := func(products []term.Product) term.Coupling { return onebody.Plain(products, term.Surface{}) }
	for matrix, sum := range map[*onebody.Matrix]term.Coupling{
		&m.x2: plain(squared(along[alongX], p.Frame.X)), &m.y2: plain(squared(along[alongY], p.Frame.Y)),
		&m.kinetic: plain(p.Terms().Kinetic()), &m.confinement: p.Confinement(), &m.lz: plain(lz),
	} {
		if *matrix, err = p.Matrix(ctx, o.engine.Basis.Plain(), sum); err != nil {
			return m, err
		}
	}
	for energy := range term.Energy(len(m.couplings)) {
		if sum := slices.DeleteFunc(p.Terms().Couplings(), func(c term.Coupling) bool { return c.Energy != energy }); len(sum) > 0 {
			if m.couplings[energy], err = p.Matrix(ctx, o.engine.Basis, sum...); err != nil {
				return m, err
			}
		}
	}
	return m, nil
}

// angularMomentum is x p_y − y p_x.
func angularMomentum() []term.Product {
	return []term.Product{{Weight: 1, X: term.Position(1), Y: term.Momentum(1)}, {Weight: -1, X: term.Momentum(1), Y: term.Position(1)}}
}

// describe fills in what follows from the charge matrix alone, with its flavours and without.
func (o *Observer) describe(v *observable.Values, whole, charge *OneBody, m moments) (err error) {
	v.Zeeman, v.SpinOrbit, v.Valley = whole.expect(m.couplings[term.ZeemanEnergy]), whole.expect(m.couplings[term.SpinOrbitEnergy]), whole.expect(m.couplings[term.ValleyEnergy])
	v.X2, v.Y2, v.Lz = charge.expect(m.x2), charge.expect(m.y2), charge.expect(m.lz)
	v.Kinetic, v.Confinement = charge.expect(m.kinetic), charge.expect(m.confinement)
	v.Wells = o.wells(charge)
	v.NaturalOccupations, err = charge.occupations()
	for _, n := range v.NaturalOccupations {
		if share := n / float64(o.problem.Model.Electrons); share > 0 && share < 1 {
			v.Entropy -= share * math.Log(share)
		}
	}
	return err
}

package observe

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
)

// moments holds the operators whose expectation values give the one-body scalars.
type moments struct {
	x2, y2, kinetic, confinement, lz onebody.Matrix
}

func (o *Observer) moments(ctx context.Context) (m moments, err error) {
	p := o.problem
	// The basis has the gauge A = (−by y, bx x), and the symmetric one has bx = by.
	bx, by := p.Terms().Gauge()
	lz := append(angularMomentum(), term.Product{Weight: (bx - by) / 2, X: term.Position(2)}, term.Product{Weight: (by - bx) / 2, Y: term.Position(2)})
	along := coordinates(p.Frame)
	for matrix, sum := range map[*onebody.Matrix]onebody.Sum{
		&m.x2: {Products: squared(along[alongX], p.Frame.X)}, &m.y2: {Products: squared(along[alongY], p.Frame.Y)},
		&m.kinetic: {Products: p.Terms().Kinetic()}, &m.confinement: p.Confinement(), &m.lz: {Products: lz},
	} {
		if *matrix, err = p.Matrix(ctx, o.engine.Basis, sum); err != nil {
			return m, err
		}
	}
	return m, nil
}

// angularMomentum is x p_y − y p_x.
func angularMomentum() []term.Product {
	return []term.Product{{Weight: 1, X: term.Position(1), Y: term.Momentum(1)}, {Weight: -1, X: term.Momentum(1), Y: term.Position(1)}}
}

// describe fills in what follows from the charge matrix alone.
func (o *Observer) describe(v *observable.Values, charge *OneBody, m moments) (err error) {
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

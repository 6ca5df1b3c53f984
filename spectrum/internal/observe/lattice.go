package observe

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
)

// lattice is the cells around the orbitals, on which a density is weighed against the potential.
type lattice struct {
	surface.Basins
	canvas *canvas
	place  func(u, v float64) (x, y float64)
}

func (o *Observer) lattice() *lattice {
	if o.cells == nil {
		frame := o.problem.Frame
		frame.OmegaX, frame.OmegaY = o.problem.Trap()
		frame.OmegaX, frame.OmegaY = frame.OmegaX/(o.problem.Scale*o.problem.Scale), frame.OmegaY/(o.problem.Scale*o.problem.Scale)
		basins := surface.NewBasins(o.problem.Terms().Surface(), frame)
		o.cells = &lattice{basins, newCanvasOn(o.set.cartesian, observable.Grid{X: basins.U, Y: basins.V}, term.Frame{}), frame.ToLaboratory()}
	}
	return o.cells
}

// each visits the cells with the electrons that a density matrix puts there.
func (l *lattice) each(charge *OneBody, visit func(well int, x, y, electrons float64)) {
	m := l.canvas.blank()
	l.canvas.paint(m, (l.U[1]-l.U[0])*(l.V[1]-l.V[0]), charge.inCartesian().each)
	for j, row := range m {
		for i, electrons := range row {
			x, y := l.place(l.U[i], l.V[j])
			visit(l.Cells[j][i], x, y, electrons)
		}
	}
}

// wells shares the electrons among the potential's wells. It is nil for a dot that has only its trap's.
func (o *Observer) wells(charge *OneBody) (wells []observable.Well) {
	const near, few = 4, 1e-3 // lengths of the basis; electrons
	terms := o.problem.Terms()
	if !terms.Numerical() && terms.Classical().Height == 0 {
		return nil
	}
	l := o.lattice()
	electrons := make([]float64, len(l.Wells))
	l.each(charge, func(well int, _, _, share float64) { electrons[well] += share })
	for i, well := range l.Wells {
		u, v := o.problem.Frame.FromLaboratory(well.X, well.Y)
		if x, y := o.problem.Frequencies(); electrons[i] > few || x*u*u+y*v*v < near*near {
			wells = append(wells, observable.Well{Point: observable.Point{X: well.X, Y: well.Y}, Potential: well.Value, Electrons: electrons[i]})
		}
	}
	if !terms.Numerical() && len(wells) < 2 {
		return nil
	}
	return wells
}

// Doubts is how far the levels rest on what a potential's source does not tell.
type Doubts struct {
	Outside                 float64 // the most electrons that a level has beyond the window or the well
	GridError, GridGapError float64 // the most that a level or a gap owes to the interpolation, in first order
}

// Doubts examines the lowest few levels and the highest.
func (o *Observer) Doubts(ctx context.Context) (d Doubts, _ error) {
	const few = 7
	whole := o.problem.Terms().Surface()
	beyond := surface.Beyond(whole, o.problem.Frame.Bottom, o.problem.Frame.Rim)
	if beyond == nil {
		return d, nil
	}
	levels, lowest := o.solution.Levels(), 0.0
	levels = levels[:min(len(levels), o.problem.Levels)]
	for rank, level := range levels {
		if rank >= few && rank < len(levels)-1 {
			continue
		}
		charge, spin, err := o.OneBody(ctx, Group{{level, rank}})
		if err != nil {
			return d, err
		}
		charge, _ = densities(charge, spin)
		outside, shift := 0.0, 0.0
		o.lattice().each(charge, func(_ int, x, y, electrons float64) {
			const none = 1e-14
			if electrons > none {
				if outside += electrons * beyond(x, y); whole.GridError != nil {
					shift += electrons * whole.GridError(x, y)
				}
			}
		})
		if rank == 0 {
			lowest = shift
		}
		d = Doubts{max(d.Outside, outside), max(d.GridError, math.Abs(shift)), max(d.GridGapError, math.Abs(shift-lowest))}
	}
	return d, nil
}

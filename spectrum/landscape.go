package spectrum

import (
	"cmp"
	"context"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/observable"
)

// Landscape is a dot's potential, with what the program makes of it.
type Landscape struct {
	// Potential is the whole of it in ħω0, with any barrier and tilt, and continued beyond the Window.
	Potential func(x, y float64) float64
	Window    [4]float64 // x0, x1, y0, y1; zero if there is none
	Frame     *Frame     // as Basis.Fitted would have it
	Wells     []observable.Well
}

// Survey looks at a dot's potential without solving. If it refuses one, as for a lowest point on the
// window's edge, it still returns the Potential and the Window along with the *dot.InputError.
func Survey(ctx context.Context, m dot.Model) (*Landscape, error) {
	if err := cmp.Or(m.Validate(), ctx.Err()); err != nil {
		return nil, err
	}
	terms := model.Of(m)
	whole := terms.Surface()
	l := &Landscape{Potential: whole.At, Window: whole.Window}
	frame, err := terms.Fit()
	if err != nil {
		return l, err
	}
	l.Frame = &Frame{frame.X, frame.Y, frame.Angle, frame.OmegaX, frame.OmegaY}
	for _, well := range surface.NewBasins(whole, frame).Wells {
		l.Wells = append(l.Wells, observable.Well{Point: observable.Point{X: well.X, Y: well.Y}, Potential: well.Value})
	}
	return l, nil
}

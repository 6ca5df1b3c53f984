package spectrum

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/observe"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Observe asks for the observables of the lowest levels.
type Observe struct {
	Levels         int // at most States.Levels; 0 is none
	Configurations int // how many of the leading ones; 0 means 5

	// Maps adds the charge, spin and conditional densities to the scalars.
	Maps   bool
	Points int // of a map along each axis, an odd number; 0 means 101
	// Pin is where the conditional density holds an electron; nil is the density's maximum.
	Pin *observable.Point
	// Keep implies Maps, and keeps each level's State for further pins. A State
	// holds on to its eigenvectors and to the tables of their sectors.
	Keep bool
	// LastCutOnly spares a growing basis the observables of its earlier cuts. They then have
	// no Errors, and the cut and the energies are those that come without observables.
	LastCutOnly bool
}

// Defaults and limits of an Observe.
const (
	defaultConfigurations = 5
	maxConfigurations     = 1000
	defaultPoints         = 101
	minPoints             = 11
	maxPoints             = 1001
	maxPin                = 1e4
)

// fill checks the request, and makes the job find the whole degenerate group of its
// last level. The job must have its levels and its tolerance.
func (o Observe) fill(task *search.Problem) error {
	switch {
	case o.Levels < 0 || o.Levels > task.Levels:
		return refuse("observe.levels", fmt.Sprintf("use 0 to %d, or raise states.levels", task.Levels), "%d is out of range", o.Levels)
	case o.Configurations < 0 || o.Configurations > maxConfigurations:
		return refuse("observe.configurations", fmt.Sprintf("use 1 to %d", maxConfigurations), "%d is out of range", o.Configurations)
	case o.Points != 0 && (o.Points < minPoints || o.Points > maxPoints || o.Points%2 == 0):
		return refuse("observe.points", fmt.Sprintf("use an odd number from %d to %d, which puts the axes on the grid", minPoints, maxPoints),
			"%d is not allowed", o.Points)
	case o.Pin != nil && !(math.Hypot(o.Pin.X, o.Pin.Y) <= maxPin):
		return refuse("observe.pin", "give a place inside the dot", "(%g, %g) is out of range", o.Pin.X, o.Pin.Y)
	case o.Levels > 0 && (o.Maps || o.Keep) && task.Modes != onebody.Cartesian && (task.Complex() || task.Flavours().Count() > 1):
		return refuse("observe.maps", "set it to false, or leave out basis.landau_levels and states.angular_momentum",
			"normal modes have none with valleys, with no total spin, or in a potential that is not even in y")
	}
	if o.Levels > 0 {
		task.Margin = max(task.Margin, observe.Margin(*task))
	}
	return nil
}

func (o Observe) settings() observe.Settings {
	s := observe.Settings{Levels: o.Levels, Configurations: cmp.Or(o.Configurations, defaultConfigurations), Pin: o.Pin, Keep: o.Keep}
	if o.Maps || o.Keep {
		s.Points = cmp.Or(o.Points, defaultPoints)
	}
	return s
}

// bytes bounds the memory that values needs beside the layout's.
func (o Observe) bytes(l *search.Layout) float64 { return o.settings().Bytes(l) }

// attach describes the lowest levels of a result. It must be called before the engine solves its next job.
func (o Observe) attach(ctx context.Context, result *Result, e *search.Engine, solution *search.Solution) error {
	if o.Levels == 0 || result.Levels[0].Observables != nil && !o.Maps && !o.Keep { // a growing cut has followed the scalars
		return nil
	}
	values, err := o.values(ctx, e, solution)
	for i, v := range values {
		if scalars := result.Levels[i].Observables; scalars != nil {
			v.Errors = scalars.Errors
		}
		result.Levels[i].describe(v)
	}
	return err
}

// describe gives a level the values of its last cut. What extrapolation adds is folded repulsion, so the parts still add up.
func (l *Level) describe(values *observable.Values) {
	own := *values
	own.Interaction += l.Energy - l.CutEnergy
	l.Observables = &own
}

func (o Observe) values(ctx context.Context, e *search.Engine, solution *search.Solution) ([]*observable.Values, error) {
	progress.Of(ctx).Begin("observables", o.seconds(solution.Layout))
	return observe.New(e, solution).Levels(ctx, o.settings())
}

package explorer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

type configuration struct {
	Weight   float64  `json:"weight"`
	Orbitals [][3]int `json:"orbitals"` // nx, ny and the number of electrons
}

type well struct {
	X         float64 `json:"x"`
	Electrons float64 `json:"electrons"`
}

type stateAnswer struct {
	Charge         picture         `json:"charge"`
	Spin           picture         `json:"spin"`
	Configurations []configuration `json:"configurations"`
	NormalModes    bool            `json:"normal_modes,omitempty"` // see observable.Values
	Wells          []well          `json:"wells,omitempty"`
}

// conditionalAnswer holds the other electrons: all, and those with the pinned one's spin or the opposite.
type conditionalAnswer struct {
	Pin      [2]float64 `json:"pin"`
	All      picture    `json:"all"`
	Same     picture    `json:"same"`
	Opposite picture    `json:"opposite"`
}

// chosen is the query's level.
type chosen struct {
	*observable.Values
	checked bool               // it is a final answer, and has been sought in a cut of two excitations fewer
	coarser *observable.Values // nil if it was not found there
}

func (e *Explorer) chosen(ctx context.Context, q query) (chosen, error) {
	result, err := e.states(ctx, q)
	if err != nil {
		return chosen{}, err
	}
	level := result.Levels[q.level] // an accuracy finds all the levels that are asked for
	c := chosen{Values: level.Observables, checked: result.final}
	if !c.checked {
		return c, nil
	}
	problem, err := q.problem()
	if err != nil {
		return c, err
	}
	problem.Basis = cut.Named(result.Basis)
	problem.Basis.Excitations = new(*result.Basis.Excitations - 2)
	if c.Degeneracy == 1 { // a mean over several levels needs their sectors too
		s := &problem.States
		s.Levels, s.Spins, s.ParityX, s.ParityY, s.Parity = level.Index+1, []float64{level.Spin}, level.ParityX, level.ParityY, level.Parity
	}
	coarser, err := cached(ctx, e.cache, fmt.Sprint("coarser", problem.States, q.source()), func(ctx context.Context) (solved, int64, error) {
		return e.keep(ctx, q, problem)
	})
	if err != nil {
		return c, err
	}
	if i := slices.IndexFunc(coarser.Levels, func(l spectrum.Level) bool { return l.Symmetry == level.Symmetry && l.Index == level.Index }); i >= 0 {
		c.coarser = coarser.Levels[i].Observables
	}
	return c, nil
}

func densitiesOf(v *observable.Values) (a stateAnswer) {
	if v != nil {
		m := v.Maps
		a.Charge, a.Spin = pictureOf(m.Grid, m.Charge, m.Charge), pictureOf(m.Grid, m.Charge, m.Spin)
	}
	return a
}

func (e *Explorer) state(ctx context.Context, reply Reply, q query) error {
	level, err := e.chosen(ctx, q)
	if err != nil {
		return err
	}
	a := densitiesOf(level.Values)
	if other := densitiesOf(level.coarser); level.checked {
		a.Charge.compare(other.Charge)
		a.Spin.compare(other.Spin)
	}
	a.NormalModes = level.NormalModes
	for _, c := range level.Configurations {
		filling := configuration{Weight: c.Weight}
		for _, o := range c.Orbitals {
			filling.Orbitals = append(filling.Orbitals, [3]int{o.X, o.Y, o.Electrons})
		}
		a.Configurations = append(a.Configurations, filling)
	}
	for _, w := range level.Wells {
		a.Wells = append(a.Wells, well{w.X, w.Electrons})
	}
	reply.json(a)
	return nil
}

// pinned holds an electron at a place, or with none at the density's maximum.
func (e *Explorer) pinned(ctx context.Context, v *observable.Values, pin *observable.Point) (conditionalAnswer, error) {
	c := v.Maps.Conditional
	if pin != nil {
		if err := e.quick.run(ctx, func(ctx context.Context) (err error) {
			c, err = v.State.Conditional(ctx, *pin)
			return err
		}); err != nil {
			return conditionalAnswer{}, err
		}
	}
	return conditionalAnswer{
		Pin: [2]float64{c.Pin.X, c.Pin.Y}, All: pictureOf(c.Grid, c.Total, c.Total),
		Same: pictureOf(c.Grid, c.Total, c.UpUp, c.DownDown), Opposite: pictureOf(c.Grid, c.Total, c.UpDown, c.DownUp),
	}, nil
}

func (e *Explorer) conditional(ctx context.Context, reply Reply, q query) error {
	if q.electrons == 1 {
		return &dot.InputError{Key: "electrons", Cause: "pinning the only electron leaves none to show", Mend: "use two or more"}
	}
	level, err := e.chosen(ctx, q)
	if err != nil {
		return err
	}
	a, err := e.pinned(ctx, level.Values, q.pin)
	if err != nil {
		return err
	}
	var other conditionalAnswer
	if level.coarser != nil {
		other, err = e.pinned(ctx, level.coarser, &observable.Point{X: a.Pin[0], Y: a.Pin[1]})
		if _, empty := errors.AsType[*dot.InputError](err); err != nil && !empty {
			return err
		}
	}
	if level.checked {
		a.All.compare(other.All)
		a.Same.compare(other.Same)
		a.Opposite.compare(other.Opposite)
	}
	reply.json(a)
	return nil
}

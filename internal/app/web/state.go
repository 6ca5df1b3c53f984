package web

import (
	"context"
	"math"
	"net/http"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
)

// picture is a density on mapPoints × mapPoints places from −Right to Right and
// from −Top to Top. Its rows ascend in y, and its values count Unit electrons per l0².
type picture struct {
	Right  float64 `json:"right"`
	Top    float64 `json:"top"`
	Unit   float64 `json:"unit"`
	Values []int   `json:"values"`
}

// pictureOf adds up maps. They are rounded to a fine part of the peak of whole, so
// that a part which vanishes but for rounding comes out as 0.
func pictureOf(grid observable.Grid, whole observable.Map, parts ...observable.Map) picture {
	const steps = 10000
	p := picture{Right: grid.X[len(grid.X)-1], Top: grid.Y[len(grid.Y)-1], Unit: 1e-12}
	for _, row := range whole {
		for _, value := range row {
			p.Unit = max(p.Unit, value/steps)
		}
	}
	for j := range grid.Y {
		for i := range grid.X {
			sum := 0.0
			for _, part := range parts {
				sum += part[j][i]
			}
			p.Values = append(p.Values, int(math.Round(sum/p.Unit)))
		}
	}
	return p
}

type configuration struct {
	Weight   float64  `json:"weight"`
	Orbitals [][3]int `json:"orbitals"` // nx, ny and the number of electrons
}

type stateAnswer struct {
	Charge         picture         `json:"charge"`
	Spin           picture         `json:"spin"`
	Configurations []configuration `json:"configurations"`
}

// conditionalAnswer holds the other electrons: all, and those with the pinned one's spin or the opposite.
type conditionalAnswer struct {
	Pin      [2]float64 `json:"pin"`
	All      picture    `json:"all"`
	Same     picture    `json:"same"`
	Opposite picture    `json:"opposite"`
}

// chosen returns the observables of the query's level.
func (e *explorer) chosen(ctx context.Context, q query) (*observable.Values, error) {
	result, err := e.states(ctx, q)
	if err != nil {
		return nil, err
	}
	return result.Levels[q.level].Observables, nil // an accuracy finds all the levels that are asked for
}

func (e *explorer) state(ctx context.Context, w http.ResponseWriter, q query) error {
	values, err := e.chosen(ctx, q)
	if err != nil {
		return err
	}
	m := values.Maps
	a := stateAnswer{Charge: pictureOf(m.Grid, m.Charge, m.Charge), Spin: pictureOf(m.Grid, m.Charge, m.Spin)}
	for _, c := range values.Configurations {
		filling := configuration{Weight: c.Weight}
		for _, o := range c.Orbitals {
			filling.Orbitals = append(filling.Orbitals, [3]int{o.X, o.Y, o.Electrons})
		}
		a.Configurations = append(a.Configurations, filling)
	}
	writeJSON(w, a)
	return nil
}

func (e *explorer) conditional(ctx context.Context, w http.ResponseWriter, q query) error {
	if q.electrons == 1 {
		return &dot.InputError{Key: "electrons", Cause: "pinning the only electron leaves none to show", Mend: "use two or more"}
	}
	values, err := e.chosen(ctx, q)
	if err != nil {
		return err
	}
	c := values.Maps.Conditional // pinned at the density's maximum
	if q.pin != nil {
		err = e.quick.run(ctx, func(ctx context.Context) (err error) {
			c, err = values.State.Conditional(ctx, *q.pin)
			return err
		})
		if err != nil {
			return err
		}
	}
	writeJSON(w, conditionalAnswer{
		Pin: [2]float64{c.Pin.X, c.Pin.Y}, All: pictureOf(c.Grid, c.Total, c.Total),
		Same: pictureOf(c.Grid, c.Total, c.UpUp, c.DownDown), Opposite: pictureOf(c.Grid, c.Total, c.UpDown, c.DownUp),
	})
	return nil
}

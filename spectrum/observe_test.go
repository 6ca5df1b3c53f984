package spectrum

import (
	"errors"
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func TestObserveCompletesTheLastGroup(t *testing.T) {
	for _, basis := range []Basis{{Excitations: new(6)}, {Accuracy: 0.01}} {
		p := Problem{Dot: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, Basis: basis, States: States{Levels: 1}}
		plain, plainErr := Plan(t.Context(), p, Options{})
		p.Observe = Observe{Levels: 1, Keep: true, Pin: &observable.Point{X: 0.5, Y: 1}}
		observed, err := Plan(t.Context(), p, Options{})
		levels := mustSolve(t, p).Levels
		if err != nil || plainErr != nil || len(levels) != 1 {
			t.Fatalf("got %v, %v, %v", levels, err, plainErr)
		}
		v := levels[0].Observables
		if v.Degeneracy != 2 || *v.L != 1 || math.Abs(v.X2-v.Y2) > 1e-5 || len(v.Configurations) != 5 || v.State == nil || v.Maps.Conditional.Pin != *p.Observe.Pin {
			t.Errorf("got %+v", v)
		}
		if maps := 7 * 8 * float64(len(v.Maps.X)*len(v.Maps.Y)); observed.Memory-plain.Memory < maps {
			t.Errorf("the plan allows %g bytes for maps of %g", observed.Memory-plain.Memory, maps)
		}
	}
}

func TestObserveNamesTheKeyAtFault(t *testing.T) {
	for key, o := range map[string]Observe{
		"observe.levels": {Levels: 7}, "observe.configurations": {Configurations: -1},
		"observe.points": {Points: 100}, "observe.pin": {Pin: &observable.Point{Y: math.NaN()}},
	} {
		if refusal, is := errors.AsType[*dot.InputError](o.fill(&search.Problem{Levels: 6})); !is || refusal.Key != key {
			t.Errorf("%+v gave %v", o, refusal)
		}
	}
}

package spectrum

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/model"
)

// components replaces the multiplets by their lowest components, as many as were asked for. The
// multiplets are the lowest by their own lowest components, so none that is left out can come below.
func (p Problem) components(multiplets []Level) []Level {
	if !p.States.Components && !p.States.MixedSpin || multiplets[0].MixedSpin {
		return multiplets
	}
	terms := model.Of(p.Dot)
	splitting := terms.Splitting()
	lowestSpinZ := func(l Level) float64 {
		if splitting > 0 {
			return 0 - l.Spin
		}
		return l.Spin
	}
	var levels []Level
	for _, multiplet := range multiplets {
		for raised := 0.0; raised <= 2*multiplet.Spin; raised++ {
			level, lowest := multiplet, lowestSpinZ(multiplet)
			level.SpinZ, level.Energy = lowest-math.Copysign(raised, lowest), multiplet.Energy+raised*math.Abs(splitting)
			level.CutEnergy += raised * math.Abs(splitting)
			if multiplet.Observables != nil {
				v := *multiplet.Observables
				if v.Zeeman += raised * math.Abs(splitting); raised > 0 {
					v.Maps, v.State = nil, nil
				}
				if level.SpinZ != lowestSpinZ(multiplets[0]) { // light leaves the spins alone
					v.StrengthX, v.StrengthY = 0, 0
				}
				level.Observables = &v
			}
			levels = append(levels, level)
		}
	}
	slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(a.Energy, b.Energy) })
	levels = levels[:min(len(levels), cmp.Or(p.States.Levels, defaultLevels))]
	for i := p.Observe.Levels; i < len(levels); i++ {
		levels[i].Observables = nil
	}
	if p.States.MixedSpin {
		return withoutSpins(levels, terms.Field())
	}
	return levels
}

package explorer

import (
	"testing"

	"github.com/anisodot/anisodot/spectrum"
)

// A dot that ends in the highest cut is shown as rough. One that runs out of memory before is not shown at all.
func TestTheHighestCutsFit(t *testing.T) {
	for name, e := range map[string]*Explorer{"server": ForServer(), "browser": inBrowser()} {
		for i, r := range e.ranges {
			for double, cuts := range map[float64]effort{0: r.cuts, 1: r.double} {
				if cuts[highest] == 0 {
					continue
				}
				// The field and the tilt leave the fewest symmetries.
				q := query{reach: r, electrons: i + 1, axis: noAxis, values: [...]float64{0.7, 1, 1, double, double / 2}}
				problem, err := q.problem()
				if err != nil {
					t.Fatal(err)
				}
				problem.Basis = spectrum.Basis{Excitations: &cuts[highest], Interaction: spectrum.InteractionEffective}
				problem.Observe = spectrum.Observe{Levels: r.Levels, Points: mapPoints, Keep: true}
				if estimate, err := spectrum.Plan(t.Context(), problem, e.slow.options); err != nil {
					t.Error(err)
				} else if estimate.Refusal != nil {
					t.Errorf("%s, N = %d, %v: %v", name, i+1, cuts, estimate.Refusal)
				}
			}
		}
	}
}

package spectrum_test

import (
	"runtime"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// With two electrons the methods differ only in how many vectors they work in. So the difference is free of
// the plan's generous bounds on the tables, which could hide vectors that it undercounts.
func TestThePlanCountsTheVectorsThatAMethodAdds(t *testing.T) {
	bytes := func(method spectrum.Method) (planned, allocated float64) {
		p := spectrum.Problem{
			Dot: dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 0.1}, Basis: spectrum.Basis{Excitations: new(44), Interaction: spectrum.InteractionBare},
			States: spectrum.States{Levels: 1, Spins: []float64{0}, ParityX: 1, ParityY: 1},
			Solver: spectrum.Solver{Method: method, Tolerance: 1e-4},
		}
		plan, err := spectrum.Plan(t.Context(), p, spectrum.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if _, err := spectrum.Solve(t.Context(), p, spectrum.Options{Threads: 1}); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		return plan.Memory, float64(after.TotalAlloc - before.TotalAlloc)
	}
	plannedFew, few := bytes(spectrum.MethodDavidson)
	plannedMany, many := bytes(spectrum.MethodLanczos)
	if ratio := (many - few) / (plannedMany - plannedFew); !(ratio > 0.8 && ratio < 1.2) {
		t.Errorf("Lanczos is planned to take %.0f bytes more, and takes %.0f more", plannedMany-plannedFew, many-few)
	}
}

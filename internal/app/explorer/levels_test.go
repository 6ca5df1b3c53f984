package explorer

import "testing"

// The observables of this dot would ask for a larger cut than its energies do.
func TestObservablesDoNotGrowTheCut(t *testing.T) {
	e, q := ForServer(), query{electrons: 2, reach: serverRanges()[1], stage: curves, axis: noAxis, values: [axisCount]float64{0.8, 10, 0.5}}
	plain, err := e.energies(t.Context(), q, false)
	if err != nil {
		t.Fatal(err)
	}
	kept, err := e.states(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := *kept.Basis.Excitations, *plain.Basis.Excitations; got != want {
		t.Errorf("excitations = %d, want %d", got, want)
	}
}

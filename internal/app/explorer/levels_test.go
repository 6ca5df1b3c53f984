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

// Observables change how some dots are solved, as a circle in a field. The page must still show what its input gives.
func TestThePageShowsWhatItsInputGives(t *testing.T) {
	e := inBrowser()
	for _, dot := range []string{
		"electrons=3&gamma=1&lambda=4&omega_c=1", "electrons=4&gamma=1&lambda=2&omega_c=0",
		"electrons=2&gamma=1&lambda=6&omega_c=3", "electrons=2&gamma=0.8&lambda=2&omega_c=0&tilt=0.2",
		"electrons=3&gamma=0.8&lambda=2&omega_c=1",
	} {
		q, err := readQuery(dot, nil, e.ranges)
		if err != nil {
			t.Fatal(err)
		}
		plain, err := e.energies(t.Context(), q, false)
		if err != nil {
			t.Fatal(err)
		}
		for i, l := range fetch[levelsAnswer](t, e, "levels?"+dot).Levels {
			near(t, dot+": an energy", l.Energy, plain.Levels[i].Energy, 1e-6)
			near(t, dot+": its error", l.BasisError, plain.Levels[i].BasisError, 1e-5)
		}
	}
}

package report

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/observable"
)

func TestObservablesInEveryFormat(t *testing.T) {
	d, result := New(readJob(t, "states.levels = 2\nsweep.omega_c = [0, 1]"), "v0"), madeUp(4)
	result.Levels[0].Observables = &observable.Values{
		Degeneracy: 2, BareOperators: true, NaturalOccupations: []float64{2, 1}, Entropy: 0.6, X2: 3, Y2: 4,
		Kinetic: 1, Confinement: 2, Interaction: 5, Zeeman: -0.25, L: new(0), StrengthX: -1e-12,
		Configurations: []observable.Configuration{{Orbitals: []observable.Orbital{{Electrons: 2}, {X: 1, Electrons: 1}}, Weight: 0.75}},
	}
	d.Record(0, result, nil)
	d.Record(1, madeUp(4), errors.New("no observables"))
	if len(d.Points[1].Levels) != 2 || len(d.Failed()) != 1 {
		t.Errorf("a point whose observables failed became %+v", d.Points[1])
	}

	table := written(t, d.WriteTable)
	checkContains(t, table, " S  L  parity_x", "-0.250000", "0.7500  (0,0)² (1,0)\n", "averages over", "bare ones", "holds |L|", "no observables")
	if strings.Contains(table, "-0.0000") {
		t.Errorf("a signed zero in\n%s", table)
	}

	rows, err := csv.NewReader(strings.NewReader(written(t, d.WriteCSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cells := map[string]string{}
	for i, name := range rows[0] {
		cells[name] = rows[1][i] + "|" + rows[2][i]
	}
	for name, want := range map[string]string{
		"interaction": "bare|bare", "interaction_energy": "5|", "zeeman_energy": "-0.25|", "angular_momentum": "0|",
		"y2": "4|", "occupation_1": "1|", "occupation_2": "|", "configurations": "0.75 (0,0)² (1,0)|",
	} {
		if cells[name] != want || len(cells) != len(rows[0]) {
			t.Errorf("%s is %q among the columns %v", name, cells[name], rows[0])
		}
	}

	var back Document
	if err := json.Unmarshal([]byte(written(t, d.WriteJSON)), &back); err != nil || !reflect.DeepEqual(&back, d) {
		t.Errorf("read back %+v, %v", back, err)
	}
}

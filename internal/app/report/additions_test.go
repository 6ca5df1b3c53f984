package report

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/spectrum"
)

// charged fills a sweep with E = λ N², whose μ is λ (2N − 1) and whose addition energy is 2λ.
func charged(t *testing.T, text string, bound float64) *Document {
	t.Helper()
	job := readJob(t, text)
	d := New(job, "v0")
	for i, p := range job.Problems {
		result, n := madeUp(4), float64(p.Dot.Electrons)
		for k := range result.Levels {
			result.Levels[k].Energy, result.Levels[k].BasisError = p.Dot.Lambda*n*n+float64(k), bound
		}
		result.SpinUncertain = bound >= 0.5
		d.Record(i, result, nil)
	}
	return d
}

func TestAdditionsNeedConsecutiveNumbers(t *testing.T) {
	d := charged(t, "[sweep]\nelectrons = [3, 1, 2, 5, 6, 7]\nlambda = [1, 10]", 0.25)
	d.Record(11, nil, errors.New("failed"))
	var got []string
	for _, a := range d.Additions() {
		got = append(got, d.Place(d.Points[a.Point])+":"+strings.Join(a.cells("", func(x, _ float64) string { return exact(x) }, unlessZero), ","))
	}
	want := `electrons = 1, lambda = 1:,1,0.25,2,0.75
electrons = 2, lambda = 1:,3,0.5,2,1
electrons = 3, lambda = 1:,5,0.5,,
electrons = 5, lambda = 1:,,,,
electrons = 6, lambda = 1:,11,0.5,2,1
electrons = 7, lambda = 1:,13,0.5,,
electrons = 1, lambda = 10:,10,0.25,20,0.75
electrons = 2, lambda = 10:,30,0.5,20,1
electrons = 3, lambda = 10:,50,0.5,,
electrons = 5, lambda = 10:,,,,
electrons = 6, lambda = 10:,110,0.5,,`
	if text := strings.Join(got, "\n"); text != want {
		t.Errorf("got\n%s", text)
	}
	if additions := charged(t, "sweep.lambda = [1, 2]", 0).Additions(); additions != nil {
		t.Errorf("got %v without a sweep over electrons", additions)
	}
}

func TestAdditionsInEveryFormat(t *testing.T) {
	d := charged(t, "states.parity = 1\nsweep.electrons = [1, 2]", 0.5)
	checkContains(t, written(t, d.WriteTable), "1/2?                2.00                   5.0e-01              4.0                1.5e+00\n",
		"lowest level with parity = +1", "A ? marks")
	checkContains(t, written(t, d.WriteCSV), "residual,ground_spin,chemical_potential,chemical_potential_error,addition_energy,addition_energy_error,gap_error,spin_uncertain\n",
		"1e-07,0.5,2,0.5,4,1.5,0,true\n", "1e-07,0.5,6,1,,,0,true\n", ",0,,,,,,0,true\n")
	checkContains(t, written(t, d.WriteJSON), `"ground_spin_uncertain": true`, `"chemical_potential": 6`, `"addition_energy_error": 1.5`)
}

func TestMissedAccuracyIsReportedInMeV(t *testing.T) {
	job, err := input.Read(strings.NewReader("dot = { electrons = 3, material = 'Si' }\nbasis.accuracy = 0.1\nsweep.hbar_omega_meV = [2, 4]"))
	if err != nil {
		t.Fatal(err)
	}
	result := madeUp(4)
	result.Basis.Interaction, result.Basis.Scale, result.Basis.WeightY = spectrum.InteractionEffective, 1.25, 2
	result.Levels[0].BasisError = 0.03125
	result.Convergence = []spectrum.Step{{Excitations: 2, Levels: []spectrum.Level{{Energy: 9}}}}
	d := New(job, "v0")
	d.Record(0, result, nil)
	d.Record(1, result, fmt.Errorf("%w: no memory", spectrum.ErrAccuracy))
	if p := d.Points[1]; len(d.Solved()) != 2 || len(d.Failed()) != 1 || p.Levels[0].BasisError != 0.125 || p.Convergence[0].Levels[0].Energy != 36 {
		t.Errorf("got %+v", p)
	}
	table := written(t, d.WriteTable)
	checkContains(t, table, "energies in meV", "hbar_omega0_meV = 2 to 4", "15.500        6.3e-02", "31.00         1.3e-01", "not variational",
		"interaction = effective, scale = 1.25, weight = 2 along y", "accuracy = 0.1", "Fell short at hbar_omega_meV = 4: the accuracy was not reached")
	if strings.Contains(table, "upper bound") || strings.Contains(table, "Not computed") {
		t.Errorf("got\n%s", table)
	}
}

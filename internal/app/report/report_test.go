package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/spectrum"
)

func readJob(t *testing.T, text string) *input.Job {
	t.Helper()
	job, err := input.Read(strings.NewReader("dot = { electrons = 3, lambda = 2 }\n" + text))
	if err != nil {
		t.Fatal(err)
	}
	return job
}

// madeUp returns a result that only has the shape of a real one.
func madeUp(excitations int) *spectrum.Result {
	doublet := spectrum.Symmetry{Spin: 0.5, ParityX: -1, ParityY: 1, Parity: -1}
	quartet := spectrum.Symmetry{Spin: 1.5, Parity: 1}
	return &spectrum.Result{
		Levels: []spectrum.Level{{Symmetry: doublet, Energy: 7.75, Residual: 1e-7}, {Symmetry: quartet, Energy: 10.0078125, Index: 1}},
		Basis:  spectrum.Basis{Excitations: &excitations}, Orbitals: 10,
		Sectors: []spectrum.Sector{
			{Symmetry: doublet, Dimension: 1200, Determinants: 1800, Method: "lanczos", Storage: "direct"},
			{Symmetry: quartet, Dimension: 34, Determinants: 34, Method: "dense", Storage: "sparse"},
		},
	}
}

// brokenSweep has a solved, a failed and an unfinished point.
func brokenSweep(t *testing.T) *Document {
	d := New(readJob(t, "basis.excitations = 4\nstates.levels = 2\nsweep.gamma = [1, 0.9, 0.8]"), "v0")
	d.Record(1, nil, errors.New("no convergence"))
	d.Record(0, madeUp(4), nil)
	return d
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func checkContains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in\n%s", part, text)
		}
	}
}

func TestTable(t *testing.T) {
	checkContains(t, written(t, brokenSweep(t).WriteTable), `Dot     electrons = 3, lambda = 2
Sweep   gamma, 3 points
Units   energies in ħω0; hold = "mean": ω0 = √(ωx ωy), so the area stays fixed as gamma varies
Basis   excitations = 4, interaction = bare (10 orbitals; 1,234 states in 2 sectors)

gamma  level     energy       gap    S  parity_x  parity_y  parity
    1      0   7.750000  0.000000  1/2        -1        +1      -1
    1      1  10.007812  2.257812  3/2                          +1

Failed at gamma = 0.9: no convergence
Not computed: 1 of 3 points.
`)
}

func TestTableSaysWhatItLeavesOut(t *testing.T) {
	d := New(readJob(t, "states = { spin = [0.5, 1.5], parity = -1 }\nsolver.tolerance = 1e-9"), "v0")
	d.Record(0, madeUp(4), nil)
	checkContains(t, written(t, d.WriteTable), "only 2 of the 6 levels", "only spin = 1/2 or 3/2, parity = -1", " 10.007812500 ")

	d = New(readJob(t, "sweep.electrons = [3, 5]"), "v0")
	d.Record(0, madeUp(8), nil)
	d.Record(1, madeUp(6), nil)
	checkContains(t, written(t, d.WriteTable), "-1  excitations = 8\n", "-1  excitations = 6\n", "At 2 points the basis holds fewer than the 6")
}

func TestCSV(t *testing.T) {
	want := `electrons,gamma,lambda,hold,shells,excitations,interaction,scale,weight_x,weight_y,level,energy,gap,basis_error,energy_unit,spin,parity_x,parity_y,parity,index,residual
3,1,2,mean,,4,bare,1,1,1,0,7.75,0,,hbar_omega0,0.5,-1,1,-1,0,1e-07
3,1,2,mean,,4,bare,1,1,1,1,10.0078125,2.2578125,,hbar_omega0,1.5,,,1,1,0
`
	if got := written(t, brokenSweep(t).WriteCSV); got != want {
		t.Errorf("got\n%s", got)
	}
	d := New(readJob(t, "sweep.excitations = [0]"), "v0")
	d.Record(0, madeUp(0), nil)
	checkContains(t, written(t, d.WriteCSV), "electrons,gamma,lambda,hold,shells,excitations,interaction,", "\n3,1,2,mean,,0,bare,1,1,1,0,7.75,")
}

func TestJSON(t *testing.T) {
	d := brokenSweep(t)
	text := []byte(written(t, d.WriteJSON))
	var compact bytes.Buffer
	if err := json.Compact(&compact, text); err != nil {
		t.Fatal(err)
	}
	checkContains(t, compact.String(),
		`{"format":1,"version":"v0","energy_unit":"hbar_omega0","length_unit":"l0","hold":"mean","swept":["gamma"],`,
		`"points":[{"parameters":{"electrons":3,"gamma":1,"lambda":2},"basis":{"excitations":4,"interaction":"bare","scale":1,"weight_x":1,"weight_y":1,"orbitals":10},`,
		`"dimension":1200,"determinants":1800`,
		`"levels":[{"energy":7.75,"cut_energy":7.75,"gap":0,"spin":0.5,"parity_x":-1,"parity_y":1,"parity":-1,"index":0,"residual":1e-7},`,
		`{"energy":10.0078125,"cut_energy":10.0078125,"gap":2.2578125,"spin":1.5,"parity":1,"index":1,"residual":0}`,
		`"gamma":0.9,"lambda":2},"levels":[],"error":"no convergence"}`,
		`"gamma":0.8,"lambda":2},"levels":[],"error":"not computed"}`)

	var back Document
	if err := json.Unmarshal(text, &back); err != nil || !reflect.DeepEqual(&back, d) {
		t.Errorf("read back %+v, %v", back, err)
	}
}

func TestPlan(t *testing.T) {
	result := madeUp(4)
	result.Sectors[1].Determinants = 2.5e40
	estimate := &spectrum.Estimate{Basis: result.Basis, Sectors: result.Sectors, Memory: 1.5 * (1 << 30)}
	job := readJob(t, "sweep.gamma = [1, 0.9]")
	checkContains(t, written(t, NewPlan(job, 1, estimate, "v0").WriteTable),
		"gamma = 0.9", "2 points", "1.5 GiB", "1,200         1,800  lanczos   direct", "2.500e+40", "fits in memory")

	checkContains(t, written(t, NewPlan(readJob(t, "basis.accuracy = 0.1"), 0, estimate, "v0").WriteTable), "will grow")

	estimate.Refusal = errors.New("too large")
	plan := NewPlan(job, 1, estimate, "v0")
	checkContains(t, written(t, plan.WriteTable), "does not fit", "too large")
	checkContains(t, written(t, plan.WriteJSON), `"fits": false`, `"refusal": "too large"`, `"memory_bytes": 1610612736`)
}

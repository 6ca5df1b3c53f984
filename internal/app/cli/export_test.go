package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npz"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/spectrum"
)

// numbersIn parses the lines of a text that begin with a number.
func numbersIn(text string) (rows [][]float64) {
	for line := range strings.Lines(text) {
		var row []float64
		for field := range strings.FieldsSeq(line) {
			number, err := strconv.ParseFloat(field, 64)
			if err != nil {
				break
			}
			row = append(row, number)
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
}

func exported(t *testing.T, kind spectrum.ExportKind, problem spectrum.Problem) string {
	t.Helper()
	var text strings.Builder
	if _, err := spectrum.Export(t.Context(), &text, kind, problem, spectrum.Options{}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func exportedMatrix(t *testing.T, archive, name string) *mat.Dense {
	t.Helper()
	var m mat.Dense
	reader, err := npz.NewReader(strings.NewReader(archive), int64(len(archive)))
	if err == nil {
		err = reader.Read(name+".npy", &m)
	}
	if err != nil {
		t.Fatal(err)
	}
	return &m
}

func TestExportedHamiltonianHasTheLevelsAndVectors(t *testing.T) {
	for _, p := range []spectrum.Problem{
		{Dot: dot.Model{Electrons: 1, Gamma: 0.8, OmegaC: 1, Tilt: 0.3}, Basis: spectrum.Basis{Shells: 5}, States: spectrum.States{Spins: []float64{0.5}}},
		{Dot: dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, OmegaC: 0.7}, Basis: spectrum.Basis{Excitations: new(3), Scale: 1.1, Interaction: "effective"},
			States: spectrum.States{Spins: []float64{0.5}, Parity: 1}},
		{Dot: dot.Model{Electrons: 4, Gamma: 1.2, Lambda: 1, BarrierHeight: 1, BarrierWidth: 0.5}, Basis: spectrum.Basis{Shells: 3},
			States: spectrum.States{Spins: []float64{0}, ParityX: -1, ParityY: 1}},
		{Dot: dot.Model{Electrons: 6, Gamma: 0.9, Lambda: 3}, Basis: spectrum.Basis{Excitations: new(4)},
			States: spectrum.States{Spins: []float64{1}, ParityX: -1, ParityY: -1}},
	} {
		rows := numbersIn(exported(t, spectrum.ExportHamiltonian, p))
		size := int(rows[0][0])
		if listed := len(numbersIn(exported(t, spectrum.ExportDeterminants, p))); listed != size || len(rows)-1 != int(rows[0][2]) {
			t.Fatalf("the header is %v, with %d determinants and %d elements", rows[0], listed, len(rows)-1)
		}
		h := mat.NewSymDense(size, nil)
		for _, row := range rows[1:] {
			h.SetSym(int(row[0])-1, int(row[1])-1, row[2])
		}
		vector := exportedMatrix(t, exported(t, spectrum.ExportEigenvectors, p), "vectors_0").RowView(0)
		var image mat.VecDense
		image.MulVec(h, vector)
		image.AddScaledVec(&image, -mat.Dot(&image, vector), vector)
		if image.Norm(2) > 1e-6 || math.Abs(mat.Norm(vector, 2)-1) > 1e-12 {
			t.Errorf("%+v: the exported vector has a residual of %g", p.Dot, image.Norm(2))
		}

		for spin := p.States.Spins[0] + 1; 2*spin <= float64(p.Dot.Electrons); spin++ {
			p.States.Spins = append(p.States.Spins, spin)
		}
		p.States.Levels, p.Solver.Method = 500, spectrum.MethodDense
		result, err := spectrum.Solve(t.Context(), p, spectrum.Options{})
		var eigen mat.EigenSym
		if err != nil || !eigen.Factorize(h, false) {
			t.Fatal(err)
		}
		if !slices.EqualFunc(eigen.Values(nil), result.Levels, func(e float64, l spectrum.Level) bool { return math.Abs(e-l.Energy) < 1e-10 }) {
			t.Errorf("%+v: the matrix has %v, and the levels are %v", p.Dot, eigen.Values(nil), result.Levels)
		}
	}
}

func TestExportedDegenerateStatesDoNotDependOnTheSolver(t *testing.T) {
	p := spectrum.Problem{
		Dot: dot.Model{Electrons: 3, Gamma: 1}, Basis: spectrum.Basis{Excitations: new(4)},
		States: spectrum.States{Levels: 3, Spins: []float64{0.5}, ParityX: -1, ParityY: 1},
	}
	for kind, name := range map[spectrum.ExportKind]string{spectrum.ExportEigenvectors: "vectors_0", spectrum.ExportRDM1: "one_body_2"} {
		var matrices []*mat.Dense
		for _, p.Solver.Method = range []spectrum.Method{spectrum.MethodDense, spectrum.MethodLanczos} {
			matrices = append(matrices, exportedMatrix(t, exported(t, kind, p), name))
		}
		if !mat.EqualApprox(matrices[0], matrices[1], 1e-5) {
			t.Errorf("%s differs", name)
		}
	}
}

func TestExportedIntegralsOfTheLowestOrbital(t *testing.T) {
	const input = "[dot]\nelectrons = 2\nlambda = 2\n[basis]\nshells = 1\n"
	repulsion := 2 * math.Sqrt(math.Pi/2)
	dump := succeed(t, input, "export", "FCIDUMP", "-")
	got := slices.Concat(append(numbersIn(dump), numbersIn(succeed(t, input, "export", "elements", "-"))...)...)
	want := []float64{repulsion, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, repulsion}
	if !strings.HasPrefix(dump, " &FCI NORB=1,NELEC=2,MS2=0,\n  ORBSYM=1,\n  ISYM=1,\n &END\n") || !floats.EqualApprox(got, want, 1e-14) {
		t.Errorf("got %v from\n%s", got, dump)
	}
	if o := invoke(t.Context(), small, "export", "fcidump", "-"); !strings.Contains(o.stderr, "first of 8 selected sectors") {
		t.Errorf("got %+v", o.stderr)
	}
}

func TestExportsRefuseWhatTheyCannotHold(t *testing.T) {
	const oneSector = "[states]\nspin = 0\nparity_x = 1\nparity_y = 1\n"
	for _, c := range []struct{ kind, input, want string }{
		{"fcidump", "[dot]\nelectrons = 2\nlambda = 1\n[basis]\nexcitations = 3\n", "basis.excitations"},
		{"fcidump", small + "[sweep]\ngamma = [1, 0.5]\n", "sweep"},
		{"hamiltonian", small, "one sector"},
		{"hamiltonian", oversized + oneSector, "basis.shells"},
		{"eigenvectors", oversized, "memory"},
		{"rdm2", "[dot]\nelectrons = 2\nlambda = 1\n[basis]\nexcitations = 60\n", "memory"},
		{"elements", "[dot]\nelectrons = 2\nlambda = 1\n[basis]\nshells = 50\n", "limit"},
		{"fcidump", "[dot]\nelectrons = 2\nlambda = 1\n[basis]\naccuracy = 0.01\n", "basis.shells"},
		{"hamiltonian", "[dot]\nelectrons = 8\nlambda = 1\n[basis]\naccuracy = 1e-8\n", "one sector"}, // before a solve that would never end
		{"matrix", small, "not an export"},
	} {
		if o := invoke(t.Context(), c.input, "export", c.kind, "-"); o.status != statusRefused || o.stdout != "" || !strings.Contains(o.stderr, c.want) {
			t.Errorf("%s of %q: %+v", c.kind, c.input, o)
		}
	}
	model := dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}
	for key, p := range map[string]spectrum.Problem{
		"dot.omega_c":       {Dot: dot.Model{Electrons: 2, Gamma: 1, OmegaC: 1}, Basis: spectrum.Basis{Shells: 2}},
		"basis.interaction": {Dot: model, Basis: spectrum.Basis{Interaction: "effective"}},
		"basis.accuracy":    {Dot: model, Basis: spectrum.Basis{Accuracy: 0.01}},
		"basis.scale":       {Dot: model, Basis: spectrum.Basis{Shells: 2, AutoScale: true}},
	} {
		_, err := spectrum.Export(t.Context(), io.Discard, spectrum.ExportFCIDUMP, p, spectrum.Options{})
		if refusal, is := errors.AsType[*dot.InputError](err); !is || refusal.Key != key {
			t.Errorf("want a refusal of %s, got %v", key, err)
		}
	}
	succeed(t, small+"excitations = 4\n", "export", "fcidump", "-") // this cut leaves nothing out
}

func TestExportsReportAFullDiskAndAnInterrupt(t *testing.T) {
	p := spectrum.Problem{
		Dot: dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 1}, Basis: spectrum.Basis{Shells: 4},
		States: spectrum.States{Levels: 1, Spins: []float64{0.5}, ParityX: 1, ParityY: 1},
	}
	full := errors.New("no space")
	reader, disk := io.Pipe()
	_ = reader.CloseWithError(full) // always nil
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range []spectrum.ExportKind{"fcidump", "elements", "hamiltonian", "determinants", "eigenvectors", "rdm1", "rdm2"} {
		_, failed := spectrum.Export(t.Context(), disk, kind, p, spectrum.Options{})
		_, stopped := spectrum.Export(cancelled, io.Discard, kind, p, spectrum.Options{})
		if !errors.Is(failed, full) || !errors.Is(stopped, context.Canceled) {
			t.Errorf("%s: %v and %v", kind, failed, stopped)
		}
	}
}

func TestExportOutAppearsWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	input, path := filepath.Join(dir, "dot.toml"), filepath.Join(dir, "FCIDUMP")
	if err := os.WriteFile(input, []byte(small), 0o666); err != nil {
		t.Fatal(err)
	}
	succeed(t, "", "export", "fcidump", input, "--out", path)
	failed := exportToFile(path, input, func(w io.Writer) error {
		_, _ = fmt.Fprint(w, "half")
		return context.Canceled
	})
	for _, out := range []string{"", dir, input, filepath.Join(dir, "missing", "FCIDUMP")} {
		if o := invoke(t.Context(), "", "export", "fcidump", input, "--out", out); o.status != statusRefused {
			t.Errorf("--out %q: %+v", out, o)
		}
	}
	entries, err := os.ReadDir(dir)
	if failed == nil || err != nil || len(entries) != 2 || contents(t, path) != succeed(t, small, "export", "fcidump", "-") {
		t.Errorf("the folder holds %v after %v, %v", entries, failed, err)
	}
}

func TestExportTakesTheBasisThatARunFinds(t *testing.T) {
	for _, text := range []string{
		"dot = { electrons = 3, lambda = 2, gamma = 0.6 }\nbasis.accuracy = 0.02",
		"dot = { electrons = 2, lambda = 4, gamma = 1.3 }\nbasis = { excitations = 6, scale = 'auto' }",
		"dot = { electrons = 2, lambda = 1, potential = '(x - 1)^2 + 2 * y^2 + 0.1 * x^4' }\nbasis.gap_accuracy = 0.05",
	} {
		text += "\nstates.levels = 2"
		point := decoded[report.Document](t, succeed(t, text, "run", "-", "--format", "json")).Points[0]
		o := invoke(t.Context(), text, "export", "eigenvectors", "-")
		var energies []float64
		reader, err := npz.NewReader(strings.NewReader(o.stdout), int64(len(o.stdout)))
		if err != nil || reader.Read("energies.npy", &energies) != nil {
			t.Fatalf("%s: %v, %s", text, err, o.stderr)
		}
		if !slices.EqualFunc(energies, point.Levels, func(e float64, l report.Level) bool { return math.Abs(e-l.CutEnergy) < 1e-8 }) ||
			!strings.Contains(o.stderr, "excitations = "+strconv.Itoa(*point.Basis.Excitations)) {
			t.Errorf("%s: got %v and %s for %+v", text, energies, o.stderr, point)
		}
	}
	const pair = "dot = { electrons = 2, lambda = 0.1 }\nbasis.accuracy = 0.01"
	if rows := numbersIn(succeed(t, pair, "export", "elements", "-")); len(rows) < 10 {
		t.Errorf("got %v", rows)
	}
}

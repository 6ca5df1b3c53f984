//go:build clients

package cli

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// These tests hand our files to Debian's NumPy, SciPy, Matplotlib and CheMPS2.

func client(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Env = dir, append(os.Environ(), "OMP_NUM_THREADS=1")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
	return string(output)
}

func saveForClient(t *testing.T, dir, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestNumPyAndSciPyReadTheExports(t *testing.T) {
	script, err := filepath.Abs(filepath.Join("testdata", "check_exports.py"))
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ dot, basis, states string }{
		"plain":     {"electrons = 4", "shells = 4", "spin = 1\nparity_x = -1\nparity_y = -1"},
		"field":     {"electrons = 3\nomega_c = 0.7\nzeeman = 0.05", "excitations = 4\nscale = 1.1", "spin = 0.5\nparity = -1"},
		"double":    {"electrons = 2\nbarrier_height = 2\nbarrier_width = 0.5\ntilt = 0.1", "shells = 5", "spin = 0\nparity_y = 1"},
		"effective": {"electrons = 3\nomega_c = 0.3", "excitations = 4\ninteraction = \"effective\"", "spin = 0.5\nparity = 1"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			input := fmt.Sprintf("[dot]\ngamma = 0.8\nlambda = 2\n%s\n[basis]\n%s\n[states]\nlevels = 3\n%s\n", c.dot, c.basis, c.states)
			saveForClient(t, dir, "results.json", succeed(t, input, "run", "-", "--format", "json"))
			files := []string{"hamiltonian.mtx", "determinants.tsv", "eigenvectors.npz", "rdm1.npz", "rdm2.npz"}
			var args []string
			if name != "effective" {
				files, args = append(files, "elements.tsv"), []string{"elements.tsv"}
			}
			for _, file := range files {
				succeed(t, input, "export", strings.TrimSuffix(file, filepath.Ext(file)), "-", "--out", filepath.Join(dir, file))
			}
			client(t, dir, "/usr/bin/python3", append([]string{script}, args...)...)
		})
	}
}

func TestNumPyReadsTheMaps(t *testing.T) {
	dir := t.TempDir()
	succeed(t, "dot = { electrons = 3, material = 'GaAs', hbar_omega_meV = 3, gamma = 0.7, tilt_meV_per_nm = 0.02 }\n"+
		"basis.excitations = 4\nstates.levels = 2\nobserve = { levels = 2, pin = [20, 5] }", "run", "-", "--out", dir)
	client(t, dir, "/usr/bin/python3", "-c", contents(t, "testdata", "check_maps.py"))
}

func TestCheMPS2GetsOurEnergy(t *testing.T) {
	const input = `[dot]
electrons = 3
gamma = 0.8
lambda = 2
zeeman = 0.1
barrier_height = 1
barrier_width = 0.5
[basis]
shells = 4
[states]
levels = 1
spin = 0.5
parity_x = -1
parity_y = 1
`
	dir := t.TempDir()
	saveForClient(t, dir, "FCIDUMP", succeed(t, input, "export", "fcidump", "-"))
	// Group 5 is C2v, whose irreducible representation 2 is B1: odd in x and even in y.
	saveForClient(t, dir, "chemps2.input", `FCIDUMP = FCIDUMP
GROUP = 5
MULTIPLICITY = 2
NELECTRONS = 3
IRREP = 2
SWEEP_STATES = 100, 200
SWEEP_ENERGY_CONV = 1e-10, 1e-11
SWEEP_MAX_SWEEPS = 5, 10
SWEEP_NOISE_PREFAC = 0.05, 0.0
SWEEP_DVDSON_RTOL = 1e-6, 1e-9
NOCC = 0, 0, 0, 0
NACT = 3, 1, 3, 3
NVIR = 0, 0, 0, 0
SCF_MAX_ITER = 1
TMP_FOLDER = .
`)
	output := client(t, dir, "chemps2", "--file=chemps2.input")
	found := regexp.MustCompile(`Minimum energy encountered during all instructions\s*=\s*(\S+)`).FindAllStringSubmatch(output, -1)
	if found == nil {
		t.Fatalf("no energy in\n%s", output)
	}
	theirs, err := strconv.ParseFloat(found[len(found)-1][1], 64)
	ours := decoded[struct {
		Points []struct{ Levels []struct{ Energy float64 } }
	}](t, succeed(t, input, "run", "-", "--format", "json")).Points[0].Levels[0].Energy
	if err != nil || math.Abs(theirs-ours) > 1e-8 {
		t.Errorf("CheMPS2 has %.12f and we have %.12f (%v)", theirs, ours, err)
	}
}

func TestMatplotlibDrawsTheCSV(t *testing.T) {
	script, err := filepath.Abs("../../../examples/plot_levels.py")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	saveForClient(t, dir, "levels.csv", succeed(t, inField, "run", "-", "--format", "csv"))
	client(t, dir, "/usr/bin/python3", script, "levels.csv", "omega_c", "levels.svg")
	for _, label := range []string{"S = 0", "S = 1", "omega_c"} {
		if !strings.Contains(contents(t, dir, "levels.svg"), label) {
			t.Errorf("the picture lacks %q", label)
		}
	}
}

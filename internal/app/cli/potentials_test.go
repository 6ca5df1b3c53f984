package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/physics/grid/gridtest"
)

// springGaAs is m/2ħ² in 1/(meV nm²), so that a parabola is springGaAs (ħω x)².
const springGaAs = 0.067 / (2 * 76.19964)

func evenly(half float64, nodes int) []float64 {
	axis := make([]float64, nodes)
	for i := range axis {
		axis[i] = half * (2*float64(i)/float64(nodes-1) - 1)
	}
	return axis
}

// bowl writes a GaAs parabola of 3 and 4 meV in every format, in eV.
func bowl(t *testing.T, dir string, offset float64) map[string]string {
	t.Helper()
	files, err := gridtest.Write(dir, evenly(160, 13), evenly(140, 11), func(x, y float64) float64 { return (springGaAs*(9*x*x+16*y*y) + offset) / 1000 })
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func gridTable(name, path, unit string) string {
	return fmt.Sprintf("[grids.%s]\nfile = '%s'\nunit = %q\nlength_unit = 'nm'\n", name, filepath.ToSlash(path), unit)
}

func put(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func solved(t *testing.T, text string) report.Document {
	t.Helper()
	return decoded[report.Document](t, succeed(t, text, "run", "-", "--format", "json", "--no-transitions"))
}

func refused(t *testing.T, o outcome, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if o.status != statusRefused || o.stdout != "" || !strings.Contains(o.stderr, want) {
			t.Errorf("got %+v, want %q", o, want)
		}
	}
}

func TestParabolaAsTrapFormulaAndGrid(t *testing.T) {
	const pair = "basis = { excitations = 4, weight = 1 }\nstates.levels = 3\n[dot]\nelectrons = 2\nmaterial = 'GaAs'\n"
	want := solved(t, pair+"hbar_omega_x_meV = 3\nhbar_omega_y_meV = 4").Points[0].Levels
	files := bowl(t, t.TempDir(), 0)
	spring := fmt.Sprintf("[parameters]\nk = %v\n", springGaAs)
	inputs := map[string]string{
		"trap":             "hbar_omega_x_meV = 3\nhbar_omega_y_meV = 4\npotential = 'trap'",
		"formula":          "potential = 'k * (9*x^2 + 16*y^2)'\n" + spring,
		"moved and turned": "potential = '''k * (9.0 * (0.6*(x - 20.0) + 0.8*y)^2.0\n + 16.0 * (0.6*y - 0.8*(x - 20.0))^2.0)'''\n" + spring,
		"electrons' volts": "potential = '-g'\n" + gridTable("g", files["npz"], "V"),
		"holes' volts":     "potential = 'g'\nholes = true\n" + gridTable("g", files["npz"], "V"),
	}
	for format, path := range files {
		if inputs[format] = "potential = 'g'\n" + gridTable("g", path, "eV"); strings.HasSuffix(format, "-3d") {
			inputs[format] += "z = 0\n"
		}
	}
	for name, text := range inputs {
		for i, level := range solved(t, pair+text).Points[0].Levels {
			if math.Abs(level.Energy-want[i].Energy) > 1e-4 {
				t.Errorf("%s: level %d is %v, not %v", name, i, level.Energy, want[i].Energy)
			}
		}
	}
}

// One electron in k x²/2 + y²/2 + c has the energy (√k + 1)/2 + c.
func TestParametersAreSwept(t *testing.T) {
	d := solved(t, `dot = { electrons = 1, lambda = 1, potential = "k*x^2/2 + y^2/2 + c + C" }
parameters = { k = 9, C = 10 }
basis = { excitations = 2, scale = "auto" }
states.levels = 1
sweep = { k = [1, 4], lambda = [0, 2], c = [0, -3] }`)
	for _, point := range d.Points {
		if p := point.Parameters; math.Abs(point.Levels[0].Energy-((math.Sqrt(p["k"])+1)/2+p["c"]+10)) > 1e-4 || p["C"] != 10 {
			t.Errorf("got %+v", point)
		}
	}
	if len(d.Points) != 8 || d.Points[7].Parameters["k"] != 4 {
		t.Errorf("got %+v", d.Points)
	}
}

const gridded = "basis.excitations = 2\nstates.levels = 1\nsweep.lever = [1, 2]\n[dot]\nelectrons = 1\nmaterial = 'GaAs'\npotential = 'lever * bowl'\n"

// griddedFolder returns an input's file with its grid's files, and a folder for its results.
func griddedFolder(t *testing.T) (path string, files map[string]string, out string) {
	t.Helper()
	dir := t.TempDir()
	files = bowl(t, dir, 0)
	return put(t, filepath.Join(dir, "dot.toml"), gridded+gridTable("bowl", filepath.Base(files["npz"]), "eV")), files, filepath.Join(t.TempDir(), "results")
}

func TestChangedGridIsNeverMixed(t *testing.T) {
	path, files, out := griddedFolder(t)
	run := []string{"run", path, "--out", out, "--no-transitions", "--format", "json"}
	before := decoded[report.Document](t, succeed(t, "", append(run, "--shard", "1/2")...))

	renamed := filepath.Join(t.TempDir(), "renamed")
	put(t, renamed, contents(t, files["npz"]))
	if o := invoke(t.Context(), gridded+gridTable("bowl", renamed, "eV"), "run", "-", "--out", out, "--shard", "1/2"); o.status != statusDone || !strings.Contains(o.stderr, "holds 1 of") {
		t.Errorf("the same grid under another name: got %+v", o)
	}
	refused(t, invoke(t.Context(), strings.Replace(contents(t, out, "input.toml"), "* bowl", "* bowl + 1", 1), "run", "-", "--out", out), "differs in dot.potential")

	bowl(t, filepath.Dir(path), 1)
	refused(t, invoke(t.Context(), "", run...), "grids.bowl: this grid has changed", "--force")
	after := decoded[report.Document](t, succeed(t, "", append(run, "--force", "--shard", "1/2")...))
	if rise := after.Points[0].Levels[0].Energy - before.Points[0].Levels[0].Energy; math.Abs(rise-1) > 1e-6 {
		t.Errorf("a grid that is 1 meV higher raised the level by %v", rise)
	}
	succeed(t, "", append(run, "--shard", "1/2")...)
}

func TestFolderNeedsNoGridFile(t *testing.T) {
	path, _, out := griddedFolder(t)
	text := contents(t, path)
	succeed(t, "", "run", path, "--out", out, "--shard", "1/2")
	if err := os.RemoveAll(filepath.Dir(path)); err != nil {
		t.Fatal(err)
	}
	f := &folder.Folder{Dir: out}
	due := batch{text, []int{1}, f.Sums()}
	if err := f.Save(folder.Slurm, due.key(), due); err != nil {
		t.Fatal(err)
	}
	succeed(t, "", "task", out, string(due.key()))
	succeed(t, "", "gather", out, "--no-transitions")
	succeed(t, "", "status", out) // by the manifest that the summary has rewritten
	if again := succeed(t, "", "run", filepath.Join(out, "input.toml"), "--format", "json", "--no-transitions"); again != contents(t, out, "results.json") {
		t.Errorf("the folder's input gives\n%s", again)
	}
	if o := invoke(t.Context(), text, "run", "-", "--out", out, "--shard", "1/3"); o.status != statusDone || !strings.Contains(o.stderr, "is the copy in") {
		t.Errorf("got %+v", o)
	}
	refused(t, invoke(t.Context(), strings.Replace(text, `"eV"`, `"meV"`, 1), "run", "-", "--out", out), "grids.bowl.file")

	put(t, filepath.Join(out, "grids", f.Sums()["bowl"]+".grid"), "torn")
	refused(t, invoke(t.Context(), "", "status", out), "grids.bowl: ", "damaged copy")
	succeed(t, gridded+gridTable("bowl", bowl(t, t.TempDir(), 0)["npz"], "eV"), "run", "-", "--out", out, "--shard", "1/3")
	succeed(t, "", "status", out)
}

func TestBadPotentials(t *testing.T) {
	dir := t.TempDir()
	const bare, lab = "[dot]\nelectrons = 1\nlambda = 1\n", "[dot]\nelectrons = 1\nmaterial = 'GaAs'\n"
	npz := bowl(t, dir, 0)["npz"]
	grid, onGrid := gridTable("g", npz, "eV"), lab+"potential = 'g'\n"
	line := put(t, filepath.Join(dir, "line.txt"), "x U\n0 4\n1 1\n2 0\n3 1\n4 4\n")
	for _, c := range [][3]string{ // the input, the key with the cause, and the mend
		{bare + "potential = 'trap + hieght'\n[parameters]\nheight = 1", "dot.potential: ", "height"},
		{bare + "potential = 'trap + sqrt(x)'", "dot.potential: it is not finite at (", ""},
		{bare + "potential = 'x^2 - y^2'", "dot.potential: ", "window"},
		{bare + "potential = 'x^2'", "dot.potential: it does not confine", "trap"},
		{bare + "potential = 'trap'\nwindow = [1, 5, -4, 4]", "edge", "window"},
		{bare + "potential = 3", "dot.potential: 3 is not a formula", "in quotes"},
		{bare + "potential = x^2 + y^2", "line 4: ", "in quotes"},
		{bare + "potential = 'trap'\nwindow = [1, 1, 0, 0]", "dot.window: it is empty", "x0 < x1"},
		{bare + "potential = 'trap'\nwindow = [-1, 1]", "dot.window: a window has four numbers", "x0, x1"},
		{bare + "window = [-1, 1, -1, 1]", "dot.window: ", "give dot.potential"},
		{lab + "potential = 'x^2 + y^2'\nwindow = [-1, 1, -1, 1]", "dot.window: this key is dimensionless", "window_nm"},
		{lab + "potential = 'trap'", "dot.hbar_omega_meV: missing", "write the parabola out"},
		{lab + "potential = 'x^2 + y^2'\ngamma = 0.5", "dot.gamma: it shapes the trap", "leave gamma out"},
		{bare + "gate_distance = 0.1\nthickness = 0.2", "dot.gate_distance: the gate lies inside", "at least the thickness"},
		{lab + "hbar_omega_meV = 3\nthickness_nm = 4\n[sweep]\ngate_distance_nm = [9, 2]", "sweep.gate_distance_nm: the gate lies inside", "thickness"},
		{bare + "gate_distance = 1\ngates = 3", "dot.gates: 3 is out of range", "use 1"},
		{bare + "gates = 2", "dot.gate_distance: gates need a distance", "give one"},
		{bare + "keldysh_length = -1", "dot.keldysh_length: -1 is out of range", "from 0"},

		{bare + "[parameters]\nGamma = 1", "parameters.Gamma: this is the name of the key dot.gamma", "another name"},
		{bare + "[parameters]\nl0_nm = 1", "parameters.l0_nm: ", "another name"},
		{bare + "[parameters]\nEXP = 1", "parameters.EXP: ", "name"},
		{bare + "[parameters]\nTrap = 1", "parameters.Trap: ", "name"},
		{bare + "[parameters]\n'<b>' = 1", "parameters.<b>: ", "letter"},
		{bare + "[parameters]\na = 'two'", `parameters.a: "two" is not a number`, "give"},
		{bare + "[parameters]\na = [1, 2]", "parameters.a: a list is not a number", "[sweep]"},
		{bare + "[parameters]\na = 1\n[sweep]\na = [1, 2]", "sweep.a: no formula uses", "use it in one"},
		{bare + "potential = 'depth * trap'\n[parameters]\ndepth = 1\n[sweep]\ndept = [1, 2]", "sweep.dept: unknown key", "the parameter depth"},

		{onGrid + "window_nm = [-200, 200, -50, 50]\n" + grid, "dot.window_nm: it reaches beyond the grid g", "keep it inside"},
		{onGrid + gridTable("g", line, "eV"), "grids.g.file: ", "line"},
		{onGrid + gridTable("g", filepath.Join(dir, "none"), "eV"), "grids.g.file: cannot read", "check its name"},
		{onGrid + gridTable("g", npz, "furlong"), "grids.g.unit: ", "meV"},
		{onGrid + strings.Replace(grid, "unit = \"eV\"\n", "", 1), "grids.g.unit: missing", "meV"},
		{onGrid + strings.Replace(grid, "length_unit = 'nm'\n", "", 1), "grids.g.length_unit: ", "nm"},
		{onGrid + grid + "column = 'nothing'", "grids.g.column: ", ""},
		{onGrid + grid + "colum = 'a'", "grids.g.colum: unknown key", `"column"`},
		{onGrid + grid + "z = 'top'", "grids.g.z: ", "height"},
		{onGrid + "[grids.g]\nunit = 'eV'", "grids.g.file: missing", "path"},
		{onGrid + "[grids]\ng = 'a.npz'", "grids.g: ", "[grids.NAME]"},
		{onGrid + "[grids.g]\nfile = \"C:\\data\\g.txt\"", "line 6: ", "single quotes"},
		{onGrid + grid + "[parameters]\ng = 1", "grids.g: a parameter has the same name", "rename"},
		{onGrid + grid + "[sweep]\ng = [1]", "sweep.g: a grid cannot be swept", "parameter"},
		{lab + "potential = 'x^2'\n" + gridTable("Pi", npz, "eV"), "grids.Pi: ", "name"},
		{bare + "potential = 'g'\n" + grid, "grids.g.unit: the grid has one, and the dot none", "laboratory units"},
	} {
		t.Run(c[1], func(t *testing.T) { refused(t, invoke(t.Context(), c[0], "run", "-"), c[1:]...) })
	}
}

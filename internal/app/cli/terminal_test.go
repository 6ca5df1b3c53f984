package cli

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/screen"
)

// onTerminal returns what a command shows in a window, and fails if a line passes its edge.
func onTerminal(t *testing.T, columns int, stdin string, args ...string) string {
	t.Helper()
	stdout, stderr := &terminal{columns: columns}, &terminal{columns: columns}
	Main(t.Context(), args, strings.NewReader(stdin), stdout, stderr)
	for _, line := range regexp.MustCompile(`[\r\n]`).Split(stdout.String()+stderr.String(), -1) {
		if screen.Width(line) > columns {
			t.Errorf("%v passes %d columns: %s", args, columns, line)
		}
	}
	return stdout.String()
}

const fieldSweep = `dot = { electrons = 2, material = "GaAs", hbar_omega_meV = 3 }
basis.accuracy = 0.01
states.levels = 3
sweep.field_T = [0, 1, 2]
`

func ownCache(t *testing.T) {
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
}

func TestNoLinePassesTheWindow(t *testing.T) {
	ownCache(t)
	for _, text := range []string{
		strings.Replace(fieldSweep, "accuracy = 0.01", "excitations = 4", 1) + "observe = { levels = 2, maps = false }",
		"dot = { electrons = 1, material = 'Si', potential = '" + strings.Repeat("0.0001*(x^2+y^2)+", 9) + "0', valley_splitting_meV = 0.1, rashba_meV_nm = 1, field_x_T = 1 }\nbasis.shells = 3",
		"dot = { lambda = 1 }\nbasis.excitations = 2\nsweep = { electrons = [1, 2, 3], gamma = [1, 0.123456789] }",
		"dot = { electrons = 2, lambda = 1, a_x_nm = 3 }",
	} {
		onTerminal(t, 80, text, "run", "-", "--no-transitions", "--full")
		onTerminal(t, 40, text, "run", "-", "--no-transitions")
	}
	onTerminal(t, 60, small, "plan", "-")
	onTerminal(t, 40, "", "status", "testdata/folder-format-1")
	for _, command := range rootCommand().Commands() {
		onTerminal(t, 80, "", command.Name(), "--help")
	}
	onTerminal(t, 80, "", "init")
	onTerminal(t, 80, "", "init", "--list")
}

func TestAFieldSweepHasOneLineForEachLevel(t *testing.T) {
	shown := onTerminal(t, 80, fieldSweep, "run", "-", "--no-transitions")
	if rows := regexp.MustCompile(`(?m)^ +[012] +[012] .*$`).FindAllString(shown, -1); len(rows) != 9 ||
		!strings.HasSuffix(rows[0], "x+ y+") || !strings.HasSuffix(rows[1], "x- y+") || !strings.HasSuffix(rows[4], " -1") {
		t.Errorf("got\n%s", shown)
	}
}

func TestALongSweepIsSummedUpOnlyOnATerminal(t *testing.T) {
	ownCache(t)
	text := regexp.MustCompile(`excitations = \d+`).ReplaceAllString(contents(t, "../../../configs/sweep.toml"), "excitations = 2")
	piped, summary := succeed(t, text, "run", "-"), onTerminal(t, 80, text, "run", "-")
	if lines := strings.Count(summary, "\n"); lines > 60 || strings.Count(piped, "\n") < 200 {
		t.Errorf("got\n%s\nand\n%s", summary, piped)
	}
	kept := regexp.MustCompile(`Every level is in\s+((?s).*?)\s+until`).FindStringSubmatch(summary)
	if kept == nil || contents(t, filepath.FromSlash(strings.ReplaceAll(kept[1], "\n  ", ""))) != piped {
		t.Errorf("the whole table is not where this says:\n%s", summary)
	}
	numbers := regexp.MustCompile(`\d\.\d{6}`)
	if full := onTerminal(t, 80, text, "run", "-", "--full"); strings.Join(numbers.FindAllString(full, -1), " ") != strings.Join(numbers.FindAllString(piped, -1), " ") {
		t.Errorf("--full gives\n%s", full)
	}
}

func TestInitPrintsEveryExampleReadyToRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range exampleNames() {
		path := put(t, "dot.toml", succeed(t, "", "init", name))
		if _, err := readFile(path, input.Files(t.Context(), ".")); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

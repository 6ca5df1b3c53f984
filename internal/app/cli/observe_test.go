package cli

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/mapfile"
)

// One electron has ⟨x²⟩ = a_x²/2 and a Gaussian density of height 1/(π a_x a_y).
func TestObservablesAndMapsInLaboratoryUnits(t *testing.T) {
	dir := t.TempDir()
	d := runJSON(t, "dot = { electrons = 1, material = 'GaAs', gamma = 0.8 }\nobserve = { pin = [7, -3], points = 31 }\n"+
		"states.levels = 1\nsweep.hbar_omega_meV = [5, 2.5]", "--out", dir)
	near := func(got, want float64) bool { return math.Abs(got/want-1) < 1e-5 }
	for i, name := range []string{"hbar_omega_meV=5_level=0", "hbar_omega_meV=2.5_level=0"} {
		point := d.Points[i]
		o, ax, ay := point.Levels[0].Observables, point.Parameters["a_x_nm"], point.Parameters["a_y_nm"]
		if d.LengthUnit != "nm" || !near(o.X2, ax*ax/2) || !near(o.Y2, ay*ay/2) || !near(o.Kinetic, point.Levels[0].Energy/2) || !near(o.Confinement, o.Kinetic) {
			t.Errorf("got %+v at %v", o, point.Parameters)
		}
		m, err := mapfile.Read(filepath.Join(dir, "maps", name+".npz"))
		if err != nil {
			t.Fatal(err)
		}
		if pin := m.Conditional.Pin; !near(m.Charge[15][15], 1/(math.Pi*ax*ay)) || !near(m.Integral(m.Charge), 1) || !near(pin.X, 7) || !near(pin.Y, -3) {
			t.Errorf("%s: the peak is %g, and the pin at %v", name, m.Charge[15][15], pin)
		}
	}
	for _, name := range []string{"maps/overview.png", "maps/hbar_omega_meV=5_level=0.png", "energy-parts.png"} {
		if !strings.HasPrefix(contents(t, dir, name), "\x89PNG") {
			t.Errorf("%s is no picture", name)
		}
	}
	var redrawn bytes.Buffer
	plots, err := figure.All(&d, input.Plot{})
	if i := slices.IndexFunc(plots, func(f figure.Named) bool { return f.Name == "shape" }); i < 0 || plots[i].Write(&redrawn, "svg") != nil || redrawn.String() != contents(t, dir, "shape.svg") {
		t.Errorf("the JSON gives another plot (%v)", err)
	}
}

// The lowest levels of two weakly repelling electrons have (S, |L|) = (0, 0), (1, 1) twice and (0, 1) twice.
func TestOnePointHasLabelsSticksAndAWordOnABadPin(t *testing.T) {
	var labels []string
	table := succeed(t, small+"[observe]\nlevels = 7", "run", "-")
	for _, row := range strings.Split(strings.Split(table, "\n\n")[1], "\n")[:6] {
		labels = append(labels, strings.Join(strings.Fields(row)[3:5], " "))
	}
	if !slices.Equal(labels, []string{"S |L|", "0 0", "1 1", "1 1", "0 1", "0 1"}) || !strings.Contains(table, "averages") {
		t.Errorf("got\n%s", table)
	}

	dir := t.TempDir()
	o := invoke(t.Context(), small+"[observe]\nlevels = 2\npin = [90, 0]", "run", "-", "--out", dir)
	files, _ := os.ReadDir(filepath.Join(dir, "maps"))
	m, err := mapfile.Read(filepath.Join(dir, "maps", "level=1.npz"))
	if o.status != statusDone || !strings.Contains(o.stderr, "no density at the pin") || len(files) != 7 || missing(filepath.Join(dir, "dipoles.pdf")) || err != nil {
		t.Fatalf("got %+v, %v, %v", o, files, err)
	}
	if m.Conditional != nil || math.Abs(m.Integral(m.Spin)-2) > 1e-4 {
		t.Errorf("the triplet has 2 S_z = %g", m.Integral(m.Spin))
	}
}

func TestRefusalsNameTheTypedKey(t *testing.T) {
	const device = "[dot]\nelectrons = 2\nmaterial = 'GaAs'\nhbar_omega_meV = 3\n"
	for _, c := range []struct{ command, input, key string }{
		{"export fcidump", device + "field_T = 1", "dot.field_T"},
		{"export fcidump", device + "[sweep]\nfield_T = [1]", "sweep.field_T"},
		{"run", device + "[sweep]\nfield_T = [1, 1e6]", "sweep.field_T"},
		{"plan", small + "[sweep]\nlambda = [1, -1]", "sweep.lambda"},
		{"run", small + "[sweep]\nshells = [2, 99]", "sweep.shells"},
		{"run", small + "[observe]\nlevels = 100_001", "observe.levels"},
		{"run", small + "[states]\nlevels = 2\n[observe]\nlevels = 3", "observe.levels"},
		{"run", small + "[observe]\npoints = 100", "observe.points"},
	} {
		o := invoke(t.Context(), c.input, append(strings.Fields(c.command), "-")...)
		if o.status != statusRefused || !strings.HasPrefix(o.stderr, "error: "+c.key+":") {
			t.Errorf("%+v: got %+v", c, o)
		}
	}
}

package cli

import (
	"encoding/xml"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The gap of one electron is the smaller of ħωx and ħωy.
const oneGap = `dot = { electrons = 1, material = "GaAs", hbar_omega_y_meV = 50 }
basis.shells = 2
states.levels = 2
sweep.hbar_omega_x_meV = [1, 2, 4]
`

// drawing is an SVG file as a reader sees it.
type drawing struct {
	Width string `xml:"width,attr"`
	Texts []struct {
		Y      float64 `xml:"y,attr"`
		Size   float64 `xml:"font-size,attr"`
		Anchor string  `xml:"text-anchor,attr"`
		Markup string  `xml:",innerxml"`
	} `xml:"text"`
	Paths []struct {
		D string `xml:"d,attr"`
	} `xml:"path"`
	Images []struct{} `xml:"image"`
}

// replot returns the main figure.
func replot(t *testing.T, dir string, flags ...string) (d drawing) {
	t.Helper()
	path := strings.TrimSuffix(succeed(t, "", append([]string{"plot", dir}, flags...)...), ".png\n")
	if err := xml.Unmarshal([]byte(contents(t, path+".svg")), &d); err != nil {
		t.Fatal(err)
	}
	return d
}

func (d drawing) says(text string) bool {
	for _, t := range d.Texts {
		plain := ""
		for piece := range strings.SplitSeq(">"+t.Markup, "<") {
			_, after, _ := strings.Cut(piece, ">")
			plain += after
		}
		if plain == text {
			return true
		}
	}
	return false
}

// heights reads the last curve of three points off the vertical axis.
func (d drawing) heights(log bool) (values []float64) {
	var places, ticks []float64
	for _, t := range d.Texts {
		if value, err := strconv.ParseFloat(t.Markup, 64); err == nil && t.Anchor == "end" {
			if log {
				value = math.Log(value)
			}
			places, ticks = append(places, t.Y-0.33*t.Size), append(ticks, value)
		}
	}
	for _, p := range d.Paths {
		if points := strings.Fields(p.D); len(points) == 3 && !strings.HasSuffix(p.D, "Z") {
			values = nil
			for _, point := range points {
				y, _ := strconv.ParseFloat(strings.Split(point, ",")[1], 64)
				n := len(ticks) - 1
				value := ticks[0] + (y-places[0])/(places[n]-places[0])*(ticks[n]-ticks[0])
				values = append(values, map[bool]float64{true: math.Exp(value), false: value}[log])
			}
		}
	}
	return values
}

func solvedInto(t *testing.T, text string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "results")
	succeed(t, text, "run", "-", "--out", dir)
	return dir
}

// 1 meV is 241.799 GHz and 11.6045 K (CODATA).
func TestAGapIsReadOffInEveryUnit(t *testing.T) {
	dir := solvedInto(t, oneGap+"plot.width = '6cm'")
	for _, c := range []struct {
		unit, scale, label string
		factor             float64
	}{
		{"ueV", "linear", "E1 − E0 (µeV)", 1000}, {"GHz", "log", "(E1 − E0)/h (GHz)", 241.799}, {"K", "linear", "(E1 − E0)/kB (K)", 11.6045},
	} {
		d := replot(t, dir, "--unit", c.unit, "--y-scale", c.scale)
		got := d.heights(c.scale == "log")
		if !d.says(c.label) || !slices.EqualFunc(got, []float64{1, 2, 4}, func(a, b float64) bool { return math.Abs(a/c.factor/b-1) < 2e-3 }) {
			t.Errorf("%s: the curve reads %v in %+v", c.unit, got, d.Texts)
		}
	}
}

func TestTheFolderKeepsItsChoices(t *testing.T) {
	const table = "[plot]\nwidth = 'column'\nunit = 'meV'\ny_range = [0, 5]\ny_label = 'mine'\n"
	dir := solvedInto(t, oneGap+table)
	points, _ := filepath.Glob(filepath.Join(dir, "points", "*"))
	before, _ := os.Stat(points[0])
	if d := replot(t, dir); d.Width != "243.78pt" || !d.says("mine") {
		t.Errorf("got %+v", d)
	}
	// The table's range and label were for meV.
	if d := replot(t, dir, "--unit", "GHz"); d.says("mine") || !d.says("800") {
		t.Errorf("got %+v", d.Texts)
	}
	succeed(t, oneGap+strings.Replace(table, "column", "3in", 1), "run", "-", "--out", dir)
	if svg := contents(t, dir, "lowest-gap.svg"); !strings.Contains(svg, "GHz") || !strings.Contains(svg, `width="216.00pt"`) {
		t.Error("a second run forgets the flag, or ignores the new table")
	}
	if after, _ := os.Stat(points[0]); !replot(t, dir, "--reset").says("mine") || !os.SameFile(before, after) {
		t.Error("--reset keeps the flag, or a point was solved again")
	}
}

func TestMeasuredPointsOutlastTheirFile(t *testing.T) {
	dir, file := solvedInto(t, oneGap+"plot.width = 'column'"), filepath.Join(t.TempDir(), "points.csv")
	if err := os.WriteFile(file, []byte("x;<b>first</b>;error;second\n1,5;7;0,5;2\n9;1;;\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if o := invoke(t.Context(), "", "plot", dir, "--data", file); !strings.Contains(o.stderr, "1 of 3 measured points lie beyond") {
		t.Errorf("got %+v", o)
	}
	if err := os.Remove(file); err != nil {
		t.Fatal(err)
	}
	if d := replot(t, dir); !d.says("&lt;b&gt;first&lt;/b&gt;") || !d.says("second") || !d.says("6") {
		t.Errorf("got %+v", d.Texts)
	}
}

func TestBadChoicesAreRefusedAndNotKept(t *testing.T) {
	dir := solvedInto(t, oneGap+"plot.width = '6cm'")
	for flags, want := range map[string]string{
		"--unit mhz": "MHz", "--levels 2": "raise levels", "--reference S=3/2": "no solved point", "--curves gamma": "two swept keys",
		"--y-range 2,1": "rising", "--y-scale log --y-range 0,1": "above zero", "--width 1mm": "4 to 50 cm", "--x-factor 2": "x_label",
		"--figure phases": "two swept keys", "--figure densities": "[observe]", "--data nowhere.csv": "no file",
	} {
		if o := invoke(t.Context(), "", append([]string{"plot", dir}, strings.Fields(flags)...)...); o.status != statusRefused || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: got %+v", flags, o)
		}
	}
	if o := invoke(t.Context(), "", "plot", dir, "--y-range", "100,200"); o.status != statusDone || !strings.Contains(o.stderr, "no curve within") {
		t.Errorf("got %+v", o)
	}
}

func TestDensitiesTakeAWidthAndAWindow(t *testing.T) {
	dir := solvedInto(t, "dot = { electrons = 2, lambda = 1 }\nbasis.shells = 2\nstates.levels = 1\nobserve = { levels = 1, points = 21 }\nsweep.gamma = [0.9, 0.8]\nplot.width = '6cm'")
	d := replot(t, dir, "--width", "column", "--figure", "densities", "--x-range", "-20,20", "--y-range", "-10,10")
	if got := fmt.Sprint(d.Width, len(d.Images)); got != "243.78pt4" || !d.says("γ = 0.8, S = 0") || !d.says("−10") {
		t.Errorf("got %s with %+v", got, d.Texts)
	}
	if path := succeed(t, "", "plot", dir, "--reset"); !strings.HasSuffix(path, "overview.png\n") {
		t.Errorf("the main figure is %s", path)
	}
}

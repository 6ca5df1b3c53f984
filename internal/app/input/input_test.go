package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	least = "[dot]\nelectrons = 3\nlambda = 2\n"
	full  = `# a dot of 1 µm
[dot]
electrons = 3
gamma = 0.8
lambda = 2.0
hold = "x"
[basis]
shells = 7
excitations = 0
[states]
levels = 4
spin = ["3/2", 0.5]
parity_x = -1
parity_y = +1
parity = -1
[solver]
method = "davidson"
storage = 'direct'
tolerance = 1e-8
`
)

func mustRead(t *testing.T, text string) *Job {
	t.Helper()
	job, err := Read(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%q: %v", shorten(text), err)
	}
	return job
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// savedForms returns the input full as editors and people may change it.
func savedForms() map[string]string {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(full) }
	return map[string]string{
		"clean":             full,
		"UTF-8 mark":        "\ufeff" + full,
		"UTF-16LE":          inUTF16("\ufeff"+swap("\n", "\r\n"), binary.LittleEndian),
		"UTF-16BE":          inUTF16("\ufeff"+full, binary.BigEndian),
		"UTF-16LE unmarked": inUTF16(full, binary.LittleEndian),
		"UTF-16BE unmarked": inUTF16(full, binary.BigEndian),
		"CRLF":              swap("\n", "\r\n"),
		"CR":                swap("\n", "\r"),
		"DOS end of file":   full + "\x1a",
		"no last line feed": strings.TrimSpace(full),
		"Latin-1":           swap("µ", "\xb5", " = ", "\xa0=\xa0"),
		"Windows quotes":    swap(`"x"`, "\x93x\x94"),
		"capitals":          strings.ToUpper(full),
		"whole floats":      swap("= 3", "= 3.0", "= 2.0", "= 2", "= -1", "= -1.0"),
		"curly quotes":      swap(`"x"`, "“x”", "'direct'", "‘direct’", `"3/2"`, "„3/2“"),
		"minus signs":       swap("-1", "−1", "e-8", "e–8"),
		"odd spaces":        swap(" = ", "\u00a0=\u202f\u200b"),
		"odd comments":      swap("= 0.8", "= 0.8 # it's [0,5, 1,5] \"[[[[[[[[[[ ..........\f"),
		"repeated spin":     swap("0.5]", `0.5, 1.5, " 1 / 2 ", "0.5"]`),
	}
}

func TestSavedFormsReadAlike(t *testing.T) {
	want := []spectrum.Problem{{
		Dot:    dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, Hold: dot.HoldX},
		Basis:  spectrum.Basis{Shells: 7, Excitations: new(0)},
		States: spectrum.States{Levels: 4, Spins: []float64{0.5, 1.5}, ParityX: -1, ParityY: 1, Parity: -1},
		Solver: spectrum.Solver{Method: spectrum.MethodDavidson, Storage: spectrum.StorageDirect, Tolerance: 1e-8},
	}}
	for name, text := range savedForms() {
		if got := mustRead(t, text).Problems; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	for _, name := range []string{"UTF-16LE", "CR", "Latin-1", "minus signs"} {
		if got := mustRead(t, savedForms()[name]).Source; got != full {
			t.Errorf("%s: the source is %q", name, got)
		}
	}
}

func TestDefaults(t *testing.T) {
	job := mustRead(t, least)
	want := spectrum.Problem{
		Dot:    dot.Model{Electrons: 3, Gamma: 1, Lambda: 2, Hold: dot.HoldMean},
		Basis:  spectrum.Basis{Effort: 1, WeightX: 1, WeightY: 1},
		States: spectrum.States{Levels: 6},
		Solver: spectrum.Solver{Method: spectrum.MethodAuto, Storage: spectrum.StorageAuto, Tolerance: 1e-6},
	}
	if !reflect.DeepEqual(job.Problems, []spectrum.Problem{want}) {
		t.Errorf("got %+v", job.Problems)
	}
	if got := fmt.Sprint(job.Parameters); got != "[map[electrons:3 gamma:1 lambda:2]]" {
		t.Errorf("the parameters are %s", got)
	}
}

// refusals returns bad inputs, each with a pattern of its message in which * is any text.
func refusals() [][2]string {
	states, sweep := least+"[states]\n", least+"[sweep]\n"
	return [][2]string{
		{"", "dot.electrons: missing"},
		{"[dot]\nelectrons = 2", "dot.lambda: missing"},
		{least + "gama = 1", "dot.gama: unknown key; did you mean gamma"},
		{least + "eccentricity = 0.5", "did you mean gamma*a_y/a_x"},
		{least + "Excentricity = 0.5", "did you mean gamma"},
		{gaas + "a_x_nm = 20", "dot.a_x_nm: unknown key; *hbar_omega_x_meV"},
		{gaas + "a_z_nm = 4", "did you mean thickness_nm"},
		{gaas + "w_nm = 4", "dot.w_nm: unknown key; [dot] takes"},
		{gaas + "field_z_T = 1", "along z is field_T"},
		{gaas + "hbar_omega_z_meV = 30", "thickness_nm"},
		{sweep + "detuning = [1]", "sweep.detuning: *[parameters]"},
		{states + "Sz = 0", "states.Sz: *components = true"},
		{states + "multiplicity = 3", "(multiplicity − 1)/2"},
		{"[dot]\nmaterial=GaAs # bulk", `put it in quotes: material = "GaAs"`},
		{least + "potential = x^2 + 2*y^2", `: potential = "x^2 + 2*y^2"`},
		{least + "[grids.v]\nfile = data\\v.txt", `: file = 'data\v.txt'`},
		{least + "gamma = 0,75", ": gamma = 0.75"},
		{sweep + "gamma = [.7, .9]", ": gamma = [0.7, 0.9]"},
		{states + "spin = [1/2, 3/2]", `: spin = ["1/2", "3/2"]`},
		{states + "components = True", ": components = true"},
		{states + "levels: 4", ": levels = 4"},
		{gaas + "field_T = 2.5 T", ": field_T = 2.5"},
		{gaas + "field_T = 250 mT", "convert the number"},
		{least + "N = 3", "did you mean electrons"},
		{least + "temperature = 1", "dot.temperature: unknown key; [dot] takes electrons, gamma, lambda, *hold"},
		{least + "levels = 3", "dot.levels: *move it under [states]"},
		{least + "shell = 3", "did you mean shells under [basis]"},
		{"electrons = 3", "electrons: *move it under [dot]"},
		{"title = 'mine'", "title: unknown key"},
		{least + "[state]", "[state]: unknown table; did you mean [states]?"},
		{least + "[output]\nlevels = 1", "[output]: unknown table"},
		{least + "[observe]\npin = 1", "observe.pin: 1 is not a place"},
		{least + "[observe]\npin = [1, 2, 3]", "observe.pin: a place has two numbers"},
		{least + "[observe]\npin = [1, nan]", "observe.pin: nan is not a finite number"},
		{least + "[observe]\nmaps = 'yes'", `observe.maps: "yes" is not a choice`},
		{least + "[observe]\nresolution = 51", "observe.resolution: unknown key; did you mean points"},
		{"[[dot]]\nelectrons = 3", "dot: a list is not a table"},
		{least + "Lambda = 2", "dot.lambda: given twice"},
		{least + "lambda = 2", "line 4: *already"},
		{least + "[DOT]\ngamma = 1", "[dot]: given twice"},
		{least + "gamma = nan", "dot.gamma: nan is not a finite number"},
		{least + "gamma = -inf", "dot.gamma: -inf is not a finite number"},
		{least + "gamma = true", "dot.gamma: true is not a number"},
		{least + "gamma = 2020-01-01", "dot.gamma: a date or time is not a number"},
		{least + `gamma = "0.8"`, "dot.gamma: *without quotes"},
		{least + "gamma = [1, 0.8]", "dot.gamma: *under [sweep]"},
		{least + "gamma.from = 1", "dot.gamma: *under [sweep]"},
		{least + "gamma = 0,8\n", "line 4: *decimal comma"},
		{least + "gamma = .8\n", "line 4: *digit on each side"},
		{least + "gamma = 1.\n", "line 4: *digit on each side"},
		{least + "gamma =\n[basis]", "line 4: *no value"},
		{least + "gamma: 1\n", "line 4: *colon"},
		{least + "γ = 1\n", "line 4: *spell it out"},
		{least + "hold = x\n", "line 4: *without quotes"},
		{least + "hold = \"x\n\n", "line 4: *not valid TOML"},
		{least + "[basis\nshells = 3\n", "line 4: *not valid TOML"},
		{least + `hold = "meen"`, `dot.hold: *did you mean "mean"?`},
		{least + `hold = ""`, `use "mean", "x" or "y"`},
		{least + "hold = 1", "dot.hold: 1 is not a choice"},
		{least + "[basis]\nshells = 0", "basis.shells: 0 is not above zero"},
		{least + "[basis]\nshells = 2.5", "basis.shells: 2.5 is not a whole number"},
		{least + "[basis]\nexcitations = 1e30", "basis.excitations: *out of range"},
		{least + "[basis]\naccuracy = 0", "basis.accuracy: 0 is not above zero"},
		{least + "[basis]\nscale = 0", "basis.scale: 0 is not above zero"},
		{least + "[basis]\nscale = 'best'", `basis.scale: *or "auto"`},
		{least + "[basis]\nweight = 21", "basis.weight: 21 is out of range; use 1 to 20"},
		{least + "[basis]\nweight = 1.5", "basis.weight: 1.5 is not a whole number"},
		{sweep + "weight = [1, 0]", "sweep.weight: 0 is not above zero"},
		{sweep + "scale = ['auto']", "sweep.scale: *not a number"},
		{least + "[solver]\ntolerance = 0", "solver.tolerance: 0 is not above zero"},
		{states + "levels = 0", "states.levels: 0 is not above zero"},
		{states + "parity_x = 0", "states.parity_x: 0 is not a parity"},
		{states + "parity = 'even'", "states.parity: *+1 (even)"},
		{states + "spin = []", "states.spin: the list is empty"},
		{states + "spin = 0.3", "states.spin: 0.3 is not a total spin"},
		{states + "spin = -0.5", "not a total spin"},
		{states + "spin = inf", "not a total spin"},
		{states + "spin = '1/0'", "not a total spin"},
		{states + "spin = 'triplet'", "not a total spin"},
		{states + "spin = 3/2", "line 5: *fraction"},
		{sweep + "hold = ['x']", "sweep.hold: *can be swept"},
		{sweep + "levels = [1]", "sweep.levels: *can be swept"},
		{sweep + "gama = [1]", "sweep.gama: unknown key; did you mean gamma"},
		{sweep + "gamma = 1", "sweep.gamma: 1 is neither"},
		{sweep + "gamma = []", "sweep.gamma: the list is empty"},
		{sweep + "gamma = [1, nan]", "sweep.gamma: nan"},
		{sweep + "shells = [0, 1]", "sweep.shells: 0 is not above zero"},
		{sweep + "lambda = [0,5, 1,5]", "line 5: 0,5 *decimal comma"},
		{sweep + "lambda = [\n1,\n1,5\n]", "line 7: 1,5 *decimal comma"},
		{sweep + "lambda = [0,5; 1,5]", "line 5: *decimal comma"},
		{sweep + "gamma = { from = 1, to = 0,5, points = 3 }", "line 5: *decimal comma"},
		{sweep + "gamma = { from = 1, to = 2 }", "sweep.gamma.points: missing"},
		{sweep + "gamma = { from = 1, to = 2, step = 0.1 }", "sweep.gamma.step: unknown key"},
		{sweep + "gamma = { from = 1, FROM = 1, to = 2, points = 2 }", "sweep.gamma.from: given twice"},
		{sweep + "gamma = { from = 1, to = 2, points = 0 }", "sweep.gamma.points: 0"},
		{sweep + "gamma = { from = 1, to = 2, points = 1 }", "both ends"},
		{sweep + "gamma = { from = 1, to = 2, points = 100001 }", "limit of 100000"},
		{sweep + "shells = { from = 2, to = 5, points = 3 }", "not all whole numbers; use points = 4"},
		{"\x00\x00\x00\x01\x02", "not a text file"},
		{"a = " + strings.Repeat("{a=", 50), "line 1: *nested"},
		{strings.Repeat("a.", 50) + "a = 1", "line 1: *nested"},
	}
}

func checkRefusal(t *testing.T, text, pattern string) {
	t.Helper()
	_, err := Read(strings.NewReader(text))
	if _, ok := errors.AsType[*dot.InputError](err); !ok {
		t.Errorf("%q: got %v, want a refusal", shorten(text), err)
		return
	}
	rest := err.Error()
	for part := range strings.SplitSeq(pattern, "*") {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Errorf("%q: got %q, want %q", shorten(text), err, pattern)
			return
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals() {
		checkRefusal(t, c[0], c[1])
	}
}

func TestLimits(t *testing.T) {
	largest := least + strings.Repeat("#", maxBytes-len(least))
	mustRead(t, largest)
	checkRefusal(t, largest+"#", "limit of 1 MiB")

	longest := least + "[sweep]\nlambda = [" + strings.Repeat("1,", maxPoints)
	if got := len(mustRead(t, longest+"]").Problems); got != maxPoints {
		t.Errorf("got %d points", got)
	}
	checkRefusal(t, longest+"1]", "100001 points exceed")
}

func TestSweepValues(t *testing.T) {
	for line, want := range map[string][]float64{
		"gamma = { from = 1.0, to = 0.5, points = 6 }":  {1, 0.9, 0.8, 0.7, 0.6, 0.5},
		"GAMMA = { From = 2, TO = 2, Points = 1.0 }":    {2},
		"lambda = { from = 0, to = 1, points = 4 }":     {0, 1.0 / 3, 2.0 / 3, 1},
		"lambda = [2, 0.5, 8]":                          {2, 0.5, 8},
		"lambda = [0,1,2, 4]":                           {0, 1, 2, 4},
		"lambda = [0.5,1, 1.5,2]":                       {0.5, 1, 1.5, 2},
		"shells = { from = 8, to = 4, points = 3 }":     {8, 6, 4},
		"[sweep.gamma]\nfrom = 1\nto = 2\npoints = 3":   {1, 1.5, 2},
		"gamma.from = 1\ngamma.to = 2\ngamma.points= 2": {1, 2},
	} {
		job := mustRead(t, least+"[sweep]\n"+line)
		var got []float64
		for _, parameters := range job.Parameters {
			got = append(got, parameters[job.Swept()[0]])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v", line, got)
		}
	}
}

func TestSweptValueActsLikeATypedOne(t *testing.T) {
	for _, key := range keysOf(sweepTable) {
		others := strings.Replace("dot.electrons = 3\ndot.lambda = 2\n", key.Path(), "#", 1)
		if key.system == laboratory {
			others = "dot.electrons = 3\ndot.material = 'Si'\ndot.barrier_width_nm = 9\ndot.hbar_omega_x_meV = 3\ndot.hbar_omega_y_meV = 2\n"
			if key.Name == singleTrap {
				others, _, _ = strings.Cut(others, "dot."+trapX)
			}
			others = strings.Replace(others, key.Path(), "#", 1)
		}
		if key.Name != "shells" { // a default would get less work in a sweep
			others += "basis.shells = 3\nbasis.weight = 1\n"
			others = strings.Replace(others, "basis."+key.Name, "#", 1)
		}
		numbers := []string{"4", "5"}
		if key.Kind == Number && strings.Contains(key.Unit, "/") { // a term's range in laboratory units can be narrow
			numbers = []string{"4e-9", "5e-9"}
		}
		swept := mustRead(t, others+"sweep."+key.Name+" = ["+strings.Join(numbers, ", ")+"]")
		for i, number := range numbers {
			if typed := mustRead(t, others+key.Path()+" = "+number); !reflect.DeepEqual(swept.Problems[i], typed.Problems[0]) {
				t.Errorf("%s = %s: swept %+v, typed %+v", key.Name, number, swept.Problems[i], typed.Problems[0])
			}
		}
	}
}

func TestRangesHitTheirDecimals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	thousandths := func(n int) float64 {
		x, _ := strconv.ParseFloat(strconv.Itoa(n)+"e-3", 64)
		return x
	}
	for range 200 {
		first, step, points := random.IntN(5000), random.IntN(200)-100, 2+random.IntN(50)
		for i, got := range spaced(thousandths(first), thousandths(first+step*(points-1)), points) {
			if want := thousandths(first + i*step); got != want {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

// FuzzRead checks that any bytes give either a refusal of one line or a job
// whose Source gives that job again.
func FuzzRead(f *testing.F) {
	f.Add([]byte(Template))
	f.Add([]byte(onGrid))
	f.Add([]byte(gaas + "potential = '''trap +\na * x'''\ng_factor_x = 'b'\nwindow_nm = [-90, 90, -90, 90]\n[parameters]\nb = 1\n[sweep]\na = [0, 0.01]"))
	f.Add([]byte(least + "[sweep]\ngamma = { from = 1, to = 0.5, points = 6 }"))
	f.Add([]byte(gaas + "field_T = 2\n[basis]\naccuracy = 0.01\nweight = 'auto'"))
	for _, text := range savedForms() {
		f.Add([]byte(text))
	}
	for _, c := range refusals() {
		f.Add([]byte(c[0]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		job, err := Read(bytes.NewReader(data))
		if err != nil {
			if _, ok := errors.AsType[*dot.InputError](err); !ok || strings.Contains(err.Error(), "\n") || !utf8.ValidString(err.Error()) {
				t.Fatalf("got %#v", err)
			}
			return
		}
		if again := mustRead(t, job.Source); len(job.Problems) == 0 || folder.KeyOf(again.Problems) != folder.KeyOf(job.Problems) {
			t.Fatalf("got %+v, then %+v", job.Problems, again.Problems)
		}
	})
}

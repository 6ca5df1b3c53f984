package grid

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/anisodot/anisodot/internal/physics/grid/gridtest"
	"github.com/anisodot/anisodot/internal/system/npz"
	"gonum.org/v1/gonum/mat"
)

// parabola is moved and turned, in eV.
func parabola(x, y float64) float64 {
	sin, cos := math.Sincos(0.4)
	u, v := cos*(x-7)+sin*(y+3), cos*(y+3)-sin*(x-7)
	return -2.2 + 1e-5*u*u + 3e-5*v*v
}

func fixtures(t testing.TB, nx, ny int) map[string]string {
	r := rand.New(rand.NewPCG(6, 6))
	paths, err := gridtest.Write(t.TempDir(), uneven(r, nx, -40, 60), uneven(r, ny, -50, 30), parabola)
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func optionsFor(format string) Options {
	options := Options{Unit: "eV", LengthUnit: "nm"}
	if strings.HasSuffix(format, "-3d") {
		options.Z = new(0.0)
	}
	return options
}

func contents(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func alone(string) ([]byte, error) { return nil, badFile("add it", "a file is absent") }

func mustParse[T string | []byte](t testing.TB, data T, options Options) *Grid {
	t.Helper()
	g, err := parse(t.Context(), []byte(data), options, alone)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func shuffled(s string, keep int) []byte {
	rows := strings.SplitAfter(s, "\n")
	rest := rows[keep:]
	rand.New(rand.NewPCG(7, 7)).Shuffle(len(rest), func(a, b int) { rest[a], rest[b] = rest[b], rest[a] })
	return []byte(strings.Join(rows, ""))
}

func TestEveryFormatGivesTheParabola(t *testing.T) {
	for _, size := range [][2]int{{11, 8}, {9, 9}, {4, 4}} {
		sums := map[string]bool{}
		for format, path := range fixtures(t, size[0], size[1]) {
			g, err := Read(t.Context(), path, optionsFor(format))
			if err != nil {
				t.Fatal(format, size, err)
			}
			x0, x1, y0, y1 := g.Bounds()
			if d := worst(g, func(x, y float64) float64 { return 1e3 * parabola(x, y) }); !(d < 1e-8) ||
				g.Unit != "meV" || g.LengthUnit != "nm" || [4]float64{x0, x1, y0, y1} != [4]float64{-40, 60, -50, 30} {
				t.Errorf("%s %v: off by %g %s", format, size, d, g.Unit)
			}
			if format != "comsol-scattered" {
				sums[g.Sum()] = true
			}
		}
		if len(sums) != 1 {
			t.Errorf("%d sums for one grid", len(sums))
		}
	}
}

func wide(s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + s)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestSpellingsGiveTheSameGrid(t *testing.T) {
	paths := fixtures(t, 6, 5)
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	anyText := map[string]func(string) string{
		"CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"), "empty rows": replace("\n", "\n\n"), "minus": replace("\n-", "\n−"),
		"UTF-16": wide, "BOM": func(s string) string { return "\ufeff" + s }, "no last line feed": strings.TrimSpace,
		"Latin-1 title": func(s string) string { return "Puits n\xb0 2, \xe0 4 K\n\n" + s },
		"decimal commas": func(s string) string {
			return regexp.MustCompile(`(\d)\.`).ReplaceAllString(replace(",", ";")(s), "$1,")
		},
	}
	commas := map[string]func(string) string{
		"tabs": replace(",", "\t"), "spaces": replace(",", "  "), "padded": replace(",", " , "), "bars": replace(",", "|"),
		"empty cells": replace("\n", ",,\n,,,\n"), "remarks": replace("\n-", "\n# 1,2,3 is a remark\n-"),
		"quotes":        func(s string) string { return regexp.MustCompile(`[^,\n]+`).ReplaceAllString(s, `"$0"`) },
		"shuffled":      func(s string) string { return string(shuffled(s, 1)) },
		"repeated rows": func(s string) string { return s + strings.SplitAfter(s, "\n")[2] },
	}
	corners := map[string]func(string) string{}
	for _, corner := range []string{"", ",", "y \\ x,", "NaN,", "6,", "# "} {
		corners["corner "+corner] = func(s string) string { return corner + s[2:] }
	}
	for _, group := range []struct {
		changes map[string]func(string) string
		formats string
	}{
		{anyText, "table columns columns-header fld-ascii fld-3d comsol comsol-csv comsol-grid comsol-scattered"},
		{commas, "table columns-header"}, {corners, "table"},
	} {
		for format := range strings.FieldsSeq(group.formats) {
			plain := contents(t, paths[format])
			want := mustParse(t, plain, optionsFor(format)).Sum()
			for name, change := range group.changes {
				if g, err := parse(t.Context(), []byte(change(plain)), optionsFor(format), alone); err != nil || g.Sum() != want {
					t.Errorf("%s, %s: another grid, or %v", format, name, err)
				}
			}
		}
	}
}

// rows writes layout for x = 0…4 and y = 3…0, with X, Y and V = x² + 10 y replaced.
func rows(layout string) (s string) {
	for y := 3; y >= 0; y-- {
		for x := range 5 {
			s += strings.NewReplacer("X", fmt.Sprint(x), "Y", fmt.Sprint(y), "V", fmt.Sprint(x*x+10*y)).Replace(layout) + "\n"
		}
	}
	return s
}

// numbers returns those of rows.
func numbers[T int16 | uint8 | float32 | float64](layout string) (all []T) {
	for word := range strings.FieldsSeq(rows(layout)) {
		v, _ := number(word)
		all = append(all, T(v))
	}
	return all
}

type entry = gridtest.Array

func archive(more ...entry) string {
	return string(gridtest.NPZ(append([]entry{
		gridtest.Vector("x", []float64{0, 1, 2, 3, 4}), {Name: "y", Shape: []int{4}, Values: []uint8{3, 2, 1, 0}, Type: "|u1"},
	}, more...)...))
}

func avs(entries, blocks, body string) string {
	return "ndim=2\ndim1=5\ndim2=4\ndata=double\nfield=rectilinear\n" + entries + "\n" +
		"coord 1 file=a.fld filetype=ascii skip=20\ncoord 2 file=a.fld filetype=ascii skip=21\n" + blocks + "\n0 1 2 3 4\n3 2 1 0\n" + body
}

const oneVariable = "variable 1 file=a.fld filetype=ascii skip=22"

type reading struct {
	data    string
	options Options
	want    string
}

// layouts all hold x² + 10 y. They want its units.
func layouts() []reading {
	plane, z := []int{4, 5}, gridtest.Vector("z", []float64{2, 0})
	var written bytes.Buffer
	w := npz.New(context.Background(), &written)
	w.Add("x", []float64{0, 1, 2, 3, 4})
	w.Add("y", []int64{3, 2, 1, 0})
	w.Add("V", mat.NewDense(4, 5, numbers[float64]("V")))
	_ = w.Close() // a failure shows in reading
	return []reading{
		{written.String(), Options{}, " "},
		{"V_meV,y [nm],x/nm\n" + rows("V,Y,X"), Options{}, "meV nm"},
		{"x (µm);y (µm);U (eV)\n" + rows("0,00X;0,00Y;Ve-3"), Options{LengthUnit: "um"}, "meV nm"},
		{"x,y,U\nnm,Å,mV\n" + rows("X,Y0,V"), Options{}, "mV nm"},
		{"# x (nm) y (nm) U(x,y)\n" + rows("X Y V.0D0"), Options{}, " nm"},
		{"U（mV）,y,% x\n" + rows("V,Y,X"), Options{}, "mV "},
		{",x,y,z\n" + rows("7,X,Y,V"), Options{}, " "},
		{"r s V (V)\n" + rows("X Y V"), Options{Unit: "1"}, "1 "},
		{"x y a A\n" + rows("X Y 0 V"), Options{Column: "A"}, " "},
		{"x y 2 1\n" + rows("X Y V 0"), Options{Column: "2"}, " "},
		{rows("X Y 0 V 1"), Options{Column: "2"}, " "},
		{rows("X Y V") + rows("X.0000000000001 Y V") + rows("X Y V") + "1 1 NaN\n", Options{}, " "},
		{rows("X Y V") + rows("9 Y NaN"), Options{}, " "},
		{rows("X Y 4 V00e-2") + rows("X Y 5 7"), Options{Z: new(4.0)}, " "},
		{"x y z U\n" + rows("X Y -3 0") + rows("X Y 7 Ve1"), Options{Z: new(-2.0)}, " "},
		{"x y z U\n" + rows("X Y 3 V"), Options{}, " "},
		{"x y z U\n" + rows("X 3 Y V"), Options{}, " "},
		{"% Length unit: nm\n% x,y,V (mV) @ g=1,V (V) @ g=2\n" + rows("X,Y,V,0"), Options{Column: "g=1"}, "mV nm"},
		{"% Dimension: 3\n% cpl1x cpl1y cpl1z V (mV)\n" + rows("X Y 1 V"), Options{}, "mV "},
		{"%Grid\n0 1 2 3 4\n0 1 2 3\n5\n%Data\n%a\n" + strings.Repeat("0 0 0 0 0\n", 4) +
			"%Data\n%b (mV)\n0 1 4 9 16\n10 11 14 19 26\n20 21 24 29 36\n30 31 34 39 46\n", Options{Column: "b"}, "mV "},
		{avs("veclen=2\nlabel=a b\nunit=V meV", oneVariable+" stride=2\nvariable 2 file=a.fld skip=22 offset=1 stride=2", rows("0 V")), Options{Column: "b"}, "meV "},
		{avs("veclen=2\nlabel=a[V]\nlabel=b c[mV]", oneVariable+"\nvariable 2 file=a.fld skip=42", rows("0")+rows("V")), Options{Column: "B c"}, "mV "},
		{archive(entry{Name: "z", Shape: plane, Values: numbers[float32]("V"), Type: ">f4"}, gridtest.Vector("gates", []float64{1, 2})), Options{}, " "},
		{archive(entry{Name: "U_meV", Shape: []int{5, 4}, Values: numbers[int16]("V"), Type: "<i2", Fortran: true}), Options{}, "meV "},
		{archive(z, entry{Name: "U", Shape: []int{4, 5, 2}, Values: numbers[int16]("Ve1 0"), Type: "<i2"}), Options{Z: new(0.2)}, " "},
		{archive(z, entry{Name: "U", Shape: []int{4, 5, 2}, Values: numbers[int16]("-Ve1 Ve1"), Type: "<i2"}), Options{Z: new(0.9)}, " "},
		{string(gridtest.NPZ(gridtest.Vector("x", numbers[float64]("X")), gridtest.Vector("y", numbers[float64]("Y")), gridtest.Vector("U", numbers[float64]("V")))), Options{}, " "},
	}
}

func TestLayouts(t *testing.T) {
	for i, c := range layouts() {
		g, err := parse(t.Context(), []byte(c.data), c.options, alone)
		if err != nil {
			t.Errorf("layout %d: %v", i, err)
			continue
		}
		x0, x1, y0, y1 := g.Bounds()
		d := worst(g, func(x, y float64) float64 { return x*x + 10*y })
		if !(d < 1e-12) || g.Unit+" "+g.LengthUnit != c.want || [4]float64{x0, x1, y0, y1} != [4]float64{0, 4, 0, 3} {
			t.Errorf("layout %d is off by %g, in %q and %q", i, d, g.Unit, g.LengthUnit)
		}
	}
}

func TestRoundedCoordinatesStayALattice(t *testing.T) {
	x, y := mustParse(t, rows("X.000000000000Y Y.000000000000X V"), Options{}).Axes()
	if len(x) != 5 || len(y) != 4 {
		t.Error(x, y)
	}
}

func TestSumIgnoresTheUnitOfTheFile(t *testing.T) {
	a := mustParse(t, rows("0.00X7 0.00Y9 -0.V1"), Options{Unit: "eV", LengthUnit: "um"})
	b := mustParse(t, rows("X.7 Y.9 -0.V1e3"), Options{Unit: "meV", LengthUnit: "nm"})
	if c := mustParse(t, rows("X.7 Y.9 -0.V1e3"), Options{Unit: "mV", LengthUnit: "nm"}); a.Sum() != b.Sum() || b.Sum() == c.Sum() {
		t.Error(a.Sum(), b.Sum(), c.Sum())
	}
}

// refusals want a pattern of the message.
func refusals() []reading {
	plain, none, sliced := rows("X Y V"), Options{}, Options{Z: new(0.5)}
	values := entry{Name: "U", Shape: []int{4, 5}, Values: numbers[float64]("V")}
	shaped := func(shape ...int) entry { return entry{Name: "U", Shape: shape, Values: values.Values} }
	table := "0 1 2 3 4\n1 5 6 7 8\n2 5 6 7 9\n3 5 6 7 8\n4 5 6 7 8\n"
	field := avs("veclen=1", oneVariable, rows("V"))
	changed := func(s, old, with string) string { return strings.Replace(s, old, with, 1) }
	flipped := []byte(archive(values))
	flipped[bytes.LastIndex(flipped, []byte("PK\x01\x02"))+16] ^= 1 // the checksum
	return []reading{
		{"", none, "no numbers"}, {"1\n2\n", none, "line 2"}, {"\x89HDF\x00\x00\x00\x00", none, "no text"},
		{plain, Options{Unit: "mev"}, `^unit: .*"meV"`}, {plain, Options{LengthUnit: "ft"}, "^length_unit: .*unknown"},
		{"x y U[V]\n" + plain, Options{Unit: "eV"}, "^unit: .*contradicts"}, {"x y E (V/m)\n" + plain, Options{Unit: "V"}, `^unit: .*"V/m"`},
		{"% Length unit: µm\n" + plain, Options{LengthUnit: "nm"}, "^length_unit: .*contradicts"},
		{"x[nm] y[eV] U\n" + plain, none, "^length_unit: .*eV"}, {"x[nm] y[1] U\n" + plain, none, "only one"},
		{"x y a b\n" + rows("X Y V V"), none, `^column: .*1 "a", 2 "b"`}, {"x y a a\n" + rows("X Y V V"), Options{Column: "a"}, "fits 2"},
		{plain, Options{Column: "2"}, "^column: .*no quantity"}, {table, Options{Column: "2"}, "^column: .*no quantity"},
		{plain, Options{Z: new(math.NaN())}, "^z: "}, {plain, sliced, "^z: .*2D"}, {table, sliced, "^z: .*2D"}, {field, sliced, "^z: .*2D"},
		{"x y z U\n" + rows("X Y 0 V") + rows("X Y 1 V"), none, "^z: .*from 0 to 1"}, {rows("X Y 1 V"), sliced, "^z: .*outside"},
		{rows("X Y 0 V") + rows("X.5 Y 1 V"), sliced, "^z: .*layers"},
		{rows("V 0"), none, "line cut"}, {rows("V 0 1 2"), none, "line cut.*y = 0"}, {rows("V -V 1"), none, "line cut.*one line"},
		{"x y z U\n" + rows("X 0 Y V"), sliced, "line cut"}, {"% Dimension: 1\n" + plain, none, "line cut"},
		{string(listed(99, math.Hypot, func(i int) (x, y float64) { return float64(i), 9 * math.Sin(float64(i)/20) })), none, "line cut.*curves"},
		{changed(field, "ndim=2", "ndim=1"), none, "line cut"}, {table[:20], none, "line cut"}, {table[:30], none, "needs 4"},
		{"0 0 1\n1 3 1\n4 1 1\n2 2 1\n7 8 1\n", none, "5 scattered"}, {rows("X Y NaN"), none, "nearly everywhere"},
		{plain + "1 1\n", none, "line 21 has 2"}, {plain + "1 1 2+3i\n", none, `line 21 has "2\+3i"`}, {"0 3 3O\n" + plain, none, "line 1 has"},
		{plain + "#N/A 1 1\n", none, "line 21"}, {plain + "1 1 1_0\n", none, "line 21"}, {rows("X,Y,V") + "1,,1\n", none, "line 21"},
		{plain + "1 1 12\n", none, "line 12 and line 21"}, {plain + "1 1 Inf\n", none, "line 21"}, {plain + "NaN 1 1\n", none, "line 21"},
		{"x,y,U\n" + rows("X,5,Y,5,V,5"), none, "line 1 names 3"}, {rows("X.5;Y;1,V"), none, "a comma"}, {rows("X;Y;1,X00"), none, "thousands"},
		{"9" + table[1:], none, "without axes"}, {"y 1 3 2 4" + table[9:], none, "neither rise"}, {table + "4 5 6 7 0\n", none, "y = 4 appears twice"},
		{table + "NaN 5 6 7 0\n", none, "y number 5"}, {changed(table, "9", "1e99"), none, "x = 4, y = 2"},
		{"a b x\n" + plain, none, "only one coordinate"}, {"x y a b c\n0 1 2 3\n" + rows("X Y V V V"), none, "line 2 lacks"},
		{"% Nodes: 21\n" + plain, none, "promises 21"}, {"% Dimension: 2\n% Coordinates\n" + plain, none, "sectionwise"},
		{"%Grid\n1 2 3 4\n1 2 3 4\n%Data\n1 2 3\n", none, "line 5"}, {"%Grid\n1 2 3 4\n1 2 3 4\n%Data\n1 2 3 4\n", none, "4 values"},
		{"%Grid\n%Data\n1 2\n", none, "no axes"}, {"%Grid\n1 2\n%Data\n1 2\n", none, "line cut"},
		{field + "1\n", none, "30 numbers.*29"}, {field[:len(field)-3], none, "28 numbers"}, {field + "end\n", none, "no number"},
		{changed(field, "a.fld", "../a.dat"), none, "not beside"}, {changed(field, "a.fld", "a.dat"), none, "absent.*beside"},
		{changed(field, "rectilinear", "irregular"), none, "not rectilinear"}, {changed(field, "dim1=5", "dim1=-5"), none, "dim1"},
		{changed(field, "dim1=5", "dim1=99999999"), none, "limit"}, {changed(field, "ndim=2", "ndim=4"), none, "4 dimensions"},
		{changed(field, "veclen=1", "veclen=2"), none, "declares 4"}, {changed(field, "coord 2", "coord 1"), none, "twice"},
		{changed(field, "skip=21", "skip=20"), none, "overlaps"}, {changed(field, "skip=21", "skip=x"), none, "line 8"},
		{changed(field, "skip=22", "skip=22 offset=1"), none, "ends within"},
		{npyMagic, none, "without axes"}, {archive(values)[:99], none, "cut short"}, {string(flipped), none, "checksum"},
		{string(gridtest.NPZ()), none, "without NumPy"}, {string(gridtest.NPZ(values)), none, "lacks an array x"}, {archive(), none, "no values"},
		{string(gridtest.NPZ(gridtest.Vector("x", []float64{1}), gridtest.Vector("U", []float64{1}))), none, "line cut"},
		{archive(shaped(2, 10)), none, `shape \[2 10\]`}, {archive(shaped(1, 1, 4, 5)), none, "does not fit"}, {archive(shaped(5, 5)), none, "damaged"},
		{archive(shaped(1<<20, 1<<20)), none, "limit"}, {archive(shaped(-4, 5)), none, "damaged"},
		{archive(entry{Name: "U", Shape: []int{2, 5}, Values: values.Values, Type: "<c16"}), none, "astype"},
		{archive(gridtest.Vector("z", []float64{0, 1, 2, 3, 4}), entry{Name: "U", Shape: []int{5, 4, 5}, Values: make([]float64, 100)}), sliced, "which of its axes"},
		{archive(gridtest.Vector("z", []float64{.5, .5}), entry{Name: "U", Shape: []int{2, 4, 5}, Values: make([]float64, 40)}), sliced, "two planes"},
	}
}

func TestRefusals(t *testing.T) {
	for i, c := range refusals() {
		_, err := parse(t.Context(), []byte(c.data), c.options, alone)
		if err == nil || !regexp.MustCompile(c.want).MatchString(refusal(t, err).Error()) {
			t.Errorf("case %d: got %v, want %s", i, err, c.want)
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	paths := fixtures(t, 5, 4)
	dir := filepath.Dir(paths["npz"])
	binary, huge := contents(t, paths["fld-binary"]), filepath.Join(dir, "huge")
	if err := errors.Join(os.WriteFile(huge, nil, 0o644), os.Truncate(huge, MaxBytes+1), os.Remove(filepath.Join(dir, "fld-split.dat")),
		os.WriteFile(paths["fld-binary"], []byte("# shifted\n"+binary), 0o644)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		dir: "no regular file", huge: "limit", huge + "r": "cannot read", paths["fld-split"]: "fld-split.dat", paths["fld-binary"]: "bytes",
	} {
		if _, err := Read(t.Context(), path, Options{}); !strings.Contains(refusal(t, err).Cause, want) {
			t.Error(err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, paths["table"], Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

// checkAny demands a refusal, or a grid that survives being stored.
func checkAny(t *testing.T, data []byte, options Options, beside []byte) {
	g, err := parse(t.Context(), data, options, func(string) ([]byte, error) { return beside, nil })
	if err != nil {
		_ = refusal(t, err)
		return
	}
	kept, _ := g.MarshalBinary()
	if back, err := Unmarshal(kept); err != nil || back.Sum() != g.Sum() || math.IsInf(worst(g, math.Hypot), 0) {
		t.Fatal("a grid was read but cannot be used:", err)
	}
	g.Coarser()
}

func FuzzRead(f *testing.F) {
	for format, path := range fixtures(f, 5, 4) {
		f.Add([]byte(contents(f, path)), "", strings.HasSuffix(format, "-3d"), 0.0, []byte("1 2 3 4 5 1 2 3 4"))
	}
	for _, c := range slices.Concat(layouts(), refusals()) {
		f.Add([]byte(c.data), c.options.Column, c.options.Z != nil, 0.5, []byte{})
	}
	f.Fuzz(func(t *testing.T, data []byte, column string, sliced bool, z float64, beside []byte) {
		options := Options{Column: column}
		if sliced {
			options.Z = &z
		}
		checkAny(t, data, options, beside)
	})
}

// FuzzArrays reaches behind an archive's checksums, which stop most of FuzzRead's changes.
func FuzzArrays(f *testing.F) {
	f.Add([]byte{5}, []byte{4}, []byte{}, []byte{4, 5}, []byte{0, 1, 2, 3, 4}, uint8(0))
	f.Add([]byte{4, 5}, []byte{4, 5}, []byte{}, []byte{4, 5}, []byte{0, 1, 2, 3, 4, 7, 9}, uint8(1))
	f.Add([]byte{5}, []byte{4}, []byte{2}, []byte{2, 4, 5}, []byte{0, 1, 2, 3, 4}, uint8(24))
	f.Fuzz(func(t *testing.T, x, y, z, u, values []byte, flags uint8) {
		var arrays []entry
		for i, shape := range [][]byte{x, y, z, u} {
			a, size := entry{Name: "xyzu"[i : i+1], Type: "|i1", Fortran: flags>>i&1 == 1}, 1
			for _, n := range shape[:min(len(shape), 4)] {
				a.Shape, size = append(a.Shape, int(n%8)), size*int(n%8)
			}
			a.Values = append(bytes.Repeat(values[:min(len(values), 64)], size), make([]byte, size)...)[:size]
			arrays = append(arrays, a)
		}
		var options Options
		if flags&16 != 0 {
			options.Z = new(0.5)
		}
		checkAny(t, gridtest.NPZ(arrays...), options, nil)
	})
}

// BenchmarkGrowth reports the time for a node of 1000 × 1000 over that for one of 250 × 250.
func BenchmarkGrowth(b *testing.B) {
	small, large := fixtures(b, 250, 250), fixtures(b, 1000, 1000)
	for _, format := range []string{"npz", "table", "fld-ascii", "comsol", "comsol-scattered"} {
		b.Run(format, func(b *testing.B) {
			seconds := func(path string) float64 {
				start := time.Now()
				if _, err := Read(b.Context(), path, optionsFor(format)); err != nil {
					b.Fatal(err)
				}
				return time.Since(start).Seconds()
			}
			var short, long float64
			for b.Loop() {
				short, long = short+seconds(small[format]), long+seconds(large[format])
			}
			b.ReportMetric(long/16/short, "ratio")
			b.ReportMetric(long/float64(b.N), "s/Mnode")
		})
	}
}

func BenchmarkAt(b *testing.B) {
	r := rand.New(rand.NewPCG(8, 8))
	g := sampled(b, uneven(r, 200, 0, 1), uneven(r, 200, 0, 1), parabola)
	for i := 0; b.Loop(); i++ {
		g.At(float64(i%499)/499, float64(i/499%499)/499)
	}
}

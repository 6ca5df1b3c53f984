package grid

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gonum.org/v1/gonum/interp"
)

type function = func(x, y float64) float64

// uneven returns n nodes from low to high, whose steps differ up to sixfold.
func uneven(r *rand.Rand, n int, low, high float64) []float64 {
	nodes := make([]float64, n)
	for i := 1; i < n; i++ {
		nodes[i] = nodes[i-1] + 0.2 + r.Float64()
	}
	for i, v := range nodes {
		nodes[i] = low + (high-low)*(v/nodes[n-1])
	}
	return nodes
}

func sampled(t testing.TB, x, y []float64, f function) *Grid {
	t.Helper()
	values := make([][]float64, len(y))
	for j := range y {
		for i := range x {
			values[j] = append(values[j], f(x[i], y[j]))
		}
	}
	g, err := New(x, y, values, "meV", "nm")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// worst returns the largest deviation within the bounds, and NaN if there is a hole.
func worst(g *Grid, f function) (deviation float64) {
	x0, x1, y0, y1 := g.Bounds()
	for i := range 38 {
		for j := range 32 {
			x, y := x0+(x1-x0)*float64(i)/37, y0+(y1-y0)*float64(j)/31
			deviation = max(deviation, math.Abs(g.At(x, y)-f(x, y)))
		}
	}
	return deviation
}

func randomCubic(r *rand.Rand) func(float64) float64 {
	a, b, c, d := r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
	return func(x float64) float64 { return a + x*(b+x*(c+x*d)) }
}

func refusal(t testing.TB, err error) *Error {
	t.Helper()
	var e *Error
	if !errors.As(err, &e) || e.Key == "" || e.Cause == "" || e.Mend == "" || strings.Contains(e.Mend, "%!") ||
		strings.ContainsFunc(e.Error(), func(r rune) bool { return !unicode.IsPrint(r) }) {
		t.Fatalf("not a proper refusal: %v", err)
	}
	return e
}

func TestBicubicsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		p, q, s, u := randomCubic(r), randomCubic(r), randomCubic(r), randomCubic(r)
		f := func(x, y float64) float64 { return p(x)*q(y) + s(x)*u(y) }
		g := sampled(t, uneven(r, 4+r.IntN(9), -1, 2), uneven(r, 4+r.IntN(9), -2, 1), f)
		if d := worst(g, f); !(d < 1e-10) {
			t.Fatal(d)
		}
		if g.At(math.Inf(1), -7) != g.At(2, -2) || g.At(-9, .5) != g.At(-1, .5) || !math.IsNaN(g.At(math.NaN(), 0)) {
			t.Fatal("At is not clamped")
		}
	}
}

func TestSplineAgreesWithItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	x, y := uneven(r, 9, 0, 5), uneven(r, 7, 0, 3)
	x[1] = x[2] - 0.01 // several nodes in one bucket
	rough := func(x, y float64) float64 { return math.Sin(9*x*y + x) }
	through := func(nodes []float64, f func(float64) float64, at float64) float64 {
		var values []float64
		for _, v := range nodes {
			values = append(values, f(v))
		}
		var spline interp.NotAKnotCubic
		if err := spline.Fit(nodes, values); err != nil {
			t.Fatal(err)
		}
		return spline.Predict(at)
	}
	g := sampled(t, x, y, rough)
	for _, u := range append(uneven(r, 40, 0, 5), x[2]-0.005) {
		v := 3 * r.Float64()
		want := through(y, func(y float64) float64 { return through(x, func(x float64) float64 { return rough(x, y) }, u) }, v)
		if got := g.At(u, v); !(math.Abs(got-want) < 1e-9) {
			t.Fatalf("At(%g, %g) = %g, want %g", u, v, got, want)
		}
	}
	if n := testing.AllocsPerRun(5, func() { g.At(1, 1) }); n != 0 {
		t.Error("At allocates")
	}
}

func TestCoarser(t *testing.T) {
	g := sampled(t, []float64{0, 1, 2, 3, 4, 5}, []float64{6, 5, 4, 3, 2, 1, 0}, math.Hypot)
	c := g.Coarser()
	x, y := c.Axes()
	if !slices.Equal(x, []float64{0, 2, 4, 5}) || !slices.Equal(y, []float64{0, 2, 4, 6}) ||
		c.At(2, 4) != math.Hypot(2, 4) || c.Unit != "meV" || c.LengthUnit != "nm" || c.Coarser() != nil {
		t.Error(x, y, c.At(2, 4))
	}
}

func TestHolesStayLocal(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	f := func(x, y float64) float64 { return x*x*x*y + y*y }
	g := sampled(t, uneven(r, 50, -2, 2), uneven(r, 50, -2, 2), func(x, y float64) float64 {
		if math.Hypot(x, y) > 1.7 || math.Hypot(x-1, y) < 0.15 {
			return math.NaN()
		}
		return f(x, y)
	})
	if x0, _, _, y1 := g.Bounds(); x0 < -1.7 || y1 > 1.7 {
		t.Error("the empty margin was kept")
	}
	if _, _, found := g.Hole(-1, .6, -1, 1); found {
		t.Error("a hole in the clear")
	}
	if x, y, found := g.Hole(0, 1.2, -.5, .5); !found || !math.IsNaN(g.At(x, y)) || math.Hypot(x-1, y) > .4 {
		t.Error(x, y, found)
	}
	for range 3000 {
		x, y := 3*r.Float64()-1.5, 3*r.Float64()-1.5
		_, _, found := g.Hole(x, x, y, y)
		if v := g.At(x, y); found != math.IsNaN(v) || math.Abs(v-f(x, y)) > 1e-11 {
			t.Fatal(x, y, v, found)
		}
	}
}

func TestNewRefuses(t *testing.T) {
	axis := []float64{0, 1, 2, 3}
	for _, values := range [][][]float64{nil, {axis, axis, axis, axis[1:]}, {axis, axis, axis, {0, 1, 2, math.Inf(1)}}} {
		_, err := New(axis, axis, values, "", "")
		_ = refusal(t, err)
	}
	_, err := New(make([]float64, 4097), make([]float64, 4096), nil, "", "")
	if !strings.Contains(refusal(t, err).Cause, "limit") {
		t.Error(err)
	}
}

func TestUnits(t *testing.T) {
	axis := []float64{0, 1, 2, 4}
	for _, c := range []struct {
		unit, length, target, targetLength string
		value, reach                       float64
	}{
		{"meV", "nm", "meV", "nm", 1, 4}, {"eV", "um", "meV", "nm", 1e3, 4e3}, {"J", "m", "meV", "nm", 6.241509074460763e21, 4e9},
		{"V", "µm", "mV", "nm", 1e3, 4e3}, {"mV", "angstrom", "mV", "nm", 1, .4}, {"1", "1", "1", "1", 1, 4}, {"", "", "", "", 1, 4},
	} {
		g, err := New(axis, axis, slices.Repeat([][]float64{{1, 1, 1, 1}}, 4), c.unit, c.length)
		if err != nil {
			t.Fatal(err)
		}
		if _, x1, _, y1 := g.Bounds(); g.Unit != c.target || g.LengthUnit != c.targetLength || x1 != c.reach || y1 != c.reach || math.Abs(g.At(0, 0)/c.value-1) > 1e-15 {
			t.Errorf("%v gave %g %s up to %g %s", c, g.At(0, 0), g.Unit, x1, g.LengthUnit)
		}
	}
}

func stored(t testing.TB) (*Grid, []byte) {
	g := sampled(t, []float64{0, 1, 2, 4}, []float64{-1, 0, 1, 2, 3}, func(x, y float64) float64 { return x*x - y })
	data, err := g.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return g, data
}

// sealed gives changed content its right checksum.
func sealed(content []byte) []byte {
	sum := sha256.Sum256(content)
	return append(bytes.Clone(content), sum[:]...)
}

func TestStoredGrid(t *testing.T) {
	g, data := stored(t)
	// Result folders depend on this sum, which Python's struct and hashlib gave from the documented layout.
	if g.Sum() != "2478845ef302d7a53af88ce6f0b1e0a4fd8c2549c3ac07c74987773a9d763739" {
		t.Error(g.Sum())
	}
	back, err := Unmarshal(data)
	if err != nil || back.Sum() != g.Sum() || worst(back, g.At) != 0 {
		t.Fatal(err)
	}
	for i := range data {
		flipped := bytes.Clone(data)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{flipped, data[:i]} {
			_, err := Unmarshal(damaged)
			_ = refusal(t, err)
		}
	}
	for at, want := range map[int]string{8: "newer", 12: "size", 20: "units", headerSize + 7: "order"} {
		content := g.content()
		content[at] += 0x41
		if _, err := Unmarshal(sealed(content)); !strings.Contains(refusal(t, err).Error(), want) {
			t.Error(err)
		}
	}
}

func FuzzUnmarshal(f *testing.F) {
	g, _ := stored(f)
	f.Add(g.content())
	f.Fuzz(func(t *testing.T, content []byte) {
		g, err := Unmarshal(sealed(content))
		if err != nil {
			_ = refusal(t, err)
		} else if worst(g, math.Hypot); !bytes.Equal(g.content(), content) {
			t.Fatal("the grid is not the one stored")
		}
	})
}

package formula

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func names() []string { return []string{"depth", "lever", "in", "ω", "trap"} }

func bindAll(f *Formula) (Function, error) {
	return f.Bind(map[string]float64{"depth": 3, "in": 5, "ω": 2},
		map[string]evaluator{"lever": func(x, y float64) float64 { return x - 2*y }, "trap": math.Hypot})
}

func mustBind(t testing.TB, source string) Function {
	t.Helper()
	f, err := Parse(source, names())
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	function, err := bindAll(f)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return function
}

func near(got, want float64) bool {
	return got == want || math.Abs(got-want) <= 1e-13*math.Abs(want) && !math.IsInf(want, 0) || math.IsNaN(got) && math.IsNaN(want)
}

func TestValues(t *testing.T) {
	x, y, nan := 0.5, -3.0, math.NaN()
	for source, want := range map[string]float64{
		"-y^2": -9, "-y**2": -9, "2^3^2": 512, "2^-1*4": 2, "1/2": .5, "1 - 2 - 3": -4, "8/4/2": 1, "+x - -y + +1": -1.5,
		"9223372036854775807 + 1": 0x1p63, "100000000000000000000": 1e20, "010": 10, ".5e1 + 1. + 1E-1": 6.1,
		"y^3": -27, "y^-2": 1. / 9, "y^0": 1, "y^17": -129140163, "4^x": 2, "pow(y, 2)": 9, "1/x": 2, "1 - x": .5,
		"3*(x > 0) + (y >= -3) + (y <= -4) + (x == .5) + (x != .5) + (x < .5)": 5,
		"0 < x < 1": 1, "-5 < x < 0": 0, "!(x > 0)*5 + 1": 1, "!0*5": 5, "x && y": 1, "0 || y > 0": 0, "1 || 0 && 0": 1,
		"x > 1 ? 1 : y < 0 ? 2 : 3": 2, "depth ? x : y": x, "max(x ? 1 : 2, 0)": 1,
		"depth*lever + in*ω": 29.5, "pi": math.Pi, "x\n+\u00a0y": -2.5,
		"abs(y)": 3, "sign(y) + sign(0)": -1, "floor(-x)": -1, "ceil(x)": 1, "min(x, 1, y)": y, "max(y, x, 0)": x,
		"sqrt(x)": math.Sqrt(x), "hypot(y, 4)": 5, "exp(x)": math.Exp(x), "log(x)": -math.Ln2, "log10(100)": 2,
		"sin(x)": math.Sin(x), "cos(x)": math.Cos(x), "tan(x)": math.Tan(x), "asin(x)": math.Pi / 6, "acos(x)": math.Pi / 3,
		"atan(x)": math.Atan(x), "atan2(y, x)": math.Atan2(y, x), "sinh(x)": math.Sinh(x), "cosh(x)": math.Cosh(x),
		"tanh(x)": math.Tanh(x), "erf(x)": math.Erf(x), "erfc(x)": math.Erfc(x),
		"sqrt(y) > 0": nan, "sqrt(y) ? 1 : 2": nan, "min(sqrt(y), 1)": nan, "sign(sqrt(y))": nan, "!sqrt(y)": nan,
		"y > 0 && log(y) < 1": 0, "y > 0 ? sqrt(y) : 7": 7,
	} {
		if got := mustBind(t, source)(x, y); !near(got, want) {
			t.Errorf("%s = %v, want %v", source, got, want)
		}
	}
}

func refusals() map[string]string {
	chain := "x"
	for range 40 {
		chain = "(0 < " + chain + " < 1)"
	}
	return map[string]string{
		" ": "empty", "2x": "2*x", "2(x)": "2*x", "(x)(y)": "character 4", "x y": "missing", "0x10": "missing", "1..3": "one point",
		"0,5*x": "0.5", "exp(0,5*x)": "0.5", "x − 1": "plain minus", "x²": "x^2", "2·x": "with *", "V = x": "right-hand",
		"(x": "never closed", "x)": "closes no", "x +": "missing after", "* x": "missing before", "()": "missing before",
		"x ? 1": "no :", "(x ? 1) : 2": "no :", "x : 1": "no ?", "x ?: 1": "missing", "x ?? 1": "missing", "3!": "factorial",
		"dept": `"depth"?`, "Depth": `"depth"?`, "levre": `"lever"?`, "X": `"x"?`, "q": `"lever"`, "e^x": "exp", "true": "unknown",
		"Sin(x)": `"sin"?`, "arctan(x)": `"atan"?`, "ln(x)": "log", "len(x)": "unknown", "map(x, y)": "unknown", "lever(x, y)": "no function",
		"sin": "no argument", "sin x": "sin(x)", "sin()": "1 argument, not 0", "atan2(x)": "2 arguments", "min(x)": "2 to 32", "min(x,)": "missing",
		`"a"`: "no meaning", "[1]": "round", "np.exp(x)": "without a dot", "x | abs()": "abs", "x % 2": "floor", "x // 2": "missing",
		"x /* y */": "missing", "x and y": "&&", "let a = 1; a": "no meaning", "1e999": "too large", "x\x1b": `\x1b`,
		strings.Repeat("x", MaxLength+1):       "characters",
		strings.Repeat("q", MaxLength):         "…",
		strings.Repeat("x+", MaxNodes/2) + "x": "4000",
		strings.Repeat("(", MaxDepth+1) + "x":  "deeper",
		chain:                                  "4000",
	}
}

func checkMessage(t *testing.T, err error) {
	t.Helper()
	var e *Error
	if !errors.As(err, &e) || e.Cause == "" || e.Mend == "" || len(e.Error()) > 800 ||
		strings.ContainsFunc(e.Error(), func(r rune) bool { return !unicode.IsPrint(r) }) {
		t.Fatalf("not a proper refusal: %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for source, want := range refusals() {
		_, err := Parse(source, names())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("%.40s: got %v, want %q", source, err, want)
		}
		checkMessage(t, err)
	}
}

func TestLimitsAreReached(t *testing.T) {
	if got := mustBind(t, strings.Repeat("x+", MaxNodes/2-1)+"-x")(1, 0); got != MaxNodes/2-2 {
		t.Error(got)
	}
	mustBind(t, strings.Repeat("abs(", MaxDepth)+"x"+strings.Repeat(")", MaxDepth))
}

func TestNames(t *testing.T) {
	const source = "y*lever + pi*depth + lever"
	f, err := Parse(source, names())
	if err != nil || f.Text() != source || !slices.Equal(f.Uses(), []string{"depth", "lever", "y"}) {
		t.Fatal(f, err)
	}
	lever := map[string]evaluator{"lever": zero}
	for _, numbers := range []map[string]float64{nil, {"depth": math.NaN()}, {"depth": 1, "lever": 1}} {
		_, err := f.Bind(numbers, lever)
		checkMessage(t, err)
	}
	for _, name := range []string{"", "X", "Pi", "TRAP", "Erf", "2a", "a-b", "a b", "a²", "\xff", strings.Repeat("a", MaxName+1)} {
		checkMessage(t, CheckName(name))
	}
	for _, name := range []string{"V_1", "ω", "in", "nil", "sum", "t0", "e"} {
		if _, err := Parse("2*"+name, []string{name}); err != nil || CheckName(name) != nil {
			t.Errorf("%s: %v, %v", name, err, CheckName(name))
		}
	}
}

// random returns a piecewise linear formula, and its twin in Go.
func random(r *rand.Rand, depth int) (string, evaluator) {
	if depth == 0 {
		a, b := r.NormFloat64(), r.NormFloat64()
		return fmt.Sprintf("(%v*x + y - %v)", a, b), func(x, y float64) float64 { return float64(a*x) + y - b }
	}
	s, f := random(r, depth-1)
	u, g := random(r, r.IntN(depth))
	switch r.IntN(5) {
	case 0:
		return "(abs(" + s + ") - " + u + ")", func(x, y float64) float64 { return math.Abs(f(x, y)) - g(x, y) }
	case 1:
		return "min(" + s + ", " + u + ", 1)", func(x, y float64) float64 { return min(f(x, y), g(x, y), 1) }
	case 2:
		return "max(" + s + ", -" + u + ")", func(x, y float64) float64 { return max(f(x, y), -g(x, y)) }
	case 3:
		return "(floor(" + s + "/4) + " + u + ")", func(x, y float64) float64 { return math.Floor(f(x, y)/4) + g(x, y) }
	}
	return "(" + s + " < " + u + " ? x : 2*y)", func(x, y float64) float64 {
		if f(x, y) < g(x, y) {
			return x
		}
		return 2 * y
	}
}

func TestRandomFormulasMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		source, twin := random(r, 3)
		f, y := mustBind(t, source), r.NormFloat64()
		const h = 0.01
		for x := -2 + h*r.Float64(); x < 2; x += h {
			if !near(f(x, y), twin(x, y)) {
				t.Fatalf("%s at (%v, %v)", source, x, y)
			}
		}
	}
}

const doubleDot = "min((x - depth)^2, (x + depth)^2)/2 + y^2/2 + 2*exp(-x^2/ω^2) + 0.1*lever"

func TestEvaluationDoesNotAllocate(t *testing.T) {
	f := mustBind(t, doubleDot)
	if n := testing.AllocsPerRun(10, func() { f(1, 2) }); n != 0 {
		t.Error(n)
	}
}

func BenchmarkAt(b *testing.B) {
	f := mustBind(b, doubleDot)
	for b.Loop() {
		f(1, 2)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(doubleDot)
	f.Add("!(0 < x <= 1) || y != 2 ? atan2(y, x)**-3 : floor(hypot(x, .5e1))")
	for source := range refusals() {
		if len(source) < 100 {
			f.Add(source)
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		parsed, err := Parse(source, names())
		if err != nil {
			if checkMessage(t, err); err.Error() == notArithmetic().Error() {
				t.Fatal("the refusal names no place")
			}
			return
		}
		function, err := bindAll(parsed)
		if err != nil {
			t.Fatal(err)
		}
		function(0.3, -2)
	})
}

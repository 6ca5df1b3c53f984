package spectrum

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/grid/gridtest"
	"github.com/anisodot/anisodot/observable"
)

func formula(t testing.TB, text string, grids map[string]*dot.Grid) dot.Formula {
	t.Helper()
	f, err := dot.NewFormula(text, nil, grids)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// The energies are from a plain determinant solver with momentum-space integrals.
func TestScreenedAndShapedDotsInEverySolver(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		model  dot.Model
		shells int
		want   []float64
	}{
		{dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 3, GateDistance: 0.9}, 4, []float64{6.4617894963, 6.7636115301, 6.774956973}},
		{dot.Model{Electrons: 2, Gamma: 0.7, Lambda: 4, GateDistance: 1.5, Gates: 2, KeldyshLength: 0.5, Thickness: 0.2}, 5, []float64{3.3697885423, 3.4650293764, 4.0707346817}},
		{dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, Potential: formula(t, "trap + 0.15*x*y + 0.2*y + 0.05*x^4 - 0.1*x", nil)}, 4, []float64{8.7281650811, 8.9324974944, 8.9741586514}},
		{dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 2, OmegaC: 0.9, Potential: formula(t, "trap + 1.5*exp(-(x-0.5)^2 - (y-0.7)^2)", nil)}, 6,
			[]float64{4.6021394509, 4.6050678017, 5.0881665923, 5.1522660202}},
	} {
		for _, s := range []Solver{{Method: MethodDavidson}, {Method: MethodLanczos, Storage: StorageSparse}} {
			got := energiesOf(mustSolve(t, Problem{Dot: c.model, Basis: Basis{Shells: c.shells}, States: States{Levels: len(c.want)}, Solver: s}))
			if !slices.EqualFunc(got, c.want, near(1e-9)) {
				t.Errorf("%+v, %+v:\ngot  %v\nwant %v", c.model, s, got, c.want)
			}
		}
	}
}

// A quarter turn takes a force along x, which leaves a round dot in a field real, to one along y, which makes it complex.
func TestAComplexDotIsARealOneTurned(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(13, 14))
	for trial := range 8 {
		p := problemOf(1+trial%4, 1, 3*random.Float64(), 5-trial%4, 7)
		p.Dot.OmegaC, p.Dot.Zeeman, p.Dot.Tilt = 2*random.Float64()-1, 0.02, 0.4
		p.Solver = Solver{Tolerance: 1e-9, Method: []Method{MethodDense, MethodDavidson, MethodLanczos}[trial%3]}
		p.Observe = Observe{Levels: 3, Maps: trial < 6, Points: 21, Pin: &observable.Point{X: 0.5, Y: 0.3}}
		p.Basis.LandauLevels = 2 * (trial / 6)
		turned := p
		turned.Dot.Tilt, turned.Dot.Potential, turned.Observe.Pin = 0, formula(t, "trap - 0.4*y", nil), &observable.Point{X: -0.3, Y: 0.5}
		want, got := mustSolve(t, p), mustSolve(t, turned)
		if !slices.EqualFunc(energiesOf(got), energiesOf(want), near(1e-9)) {
			t.Fatalf("%+v:\ngot  %v\nwant %v", turned, energiesOf(got), energiesOf(want))
		}
		for i, level := range got.Levels[:3] {
			a, b := level.Observables, want.Levels[i].Observables
			own := append([]float64{a.Kinetic, a.Confinement, a.Interaction, a.Lz, a.X2, a.Y2, a.StrengthX, a.StrengthY, a.Wells[0].Electrons}, a.NaturalOccupations[:3]...)
			other := append([]float64{b.Kinetic, b.Confinement, b.Interaction, b.Lz, b.Y2, b.X2, b.StrengthY, b.StrengthX, float64(p.Dot.Electrons)}, b.NaturalOccupations[:3]...)
			for k := 0; a.Maps != nil && k < 21*21; k++ {
				j, i := k/21, k%21
				own = append(own, a.Maps.Charge[j][i], a.Maps.Spin[j][i], a.Maps.Conditional.UpDown[j][i])
				other = append(other, b.Maps.Charge[20-i][j], b.Maps.Spin[20-i][j], b.Maps.Conditional.UpDown[20-i][j])
			}
			if !slices.EqualFunc(own, other, near(1e-6)) {
				t.Fatalf("%+v, level %d:\ngot  %v\nwant %v", turned, i, own[:12], other[:12])
			}
		}
	}
}

// The parabola has ħω = 2 and 4 meV in GaAs, and lies at (30, −20) nm, turned by 0.5 rad, 2.2 eV below zero.
func TestAParabolaIsTheSameAsATrapAFormulaAndEveryGrid(t *testing.T) {
	t.Parallel()
	trap, meV := device(t, "GaAs", dot.Device{Electrons: 2, HbarOmegaX: 2, HbarOmegaY: 4, Field: 0.5})
	p := Problem{Dot: trap, Basis: Basis{Excitations: new(4)}, States: States{Levels: 4}}
	want := mustSolve(t, p)
	const spring = 0.067 / 76.19964222 / 2 // m/2ħ², in 1/(meV nm²)
	sin, cos := math.Sincos(0.5)
	potentials := map[string]dot.Formula{
		"formula": formula(t, fmt.Sprintf("%v*(4*(%[2]v*(x-30) + %[3]v*(y+20))^2 + 16*(%[2]v*(y+20) - %[3]v*(x-30))^2) - 2200", spring, cos, sin), nil),
	}
	files, err := gridtest.Write(t.TempDir(), floats.Span(make([]float64, 15), -330, 400), floats.Span(make([]float64, 13), -350, 300), func(x, y float64) float64 {
		u, v := cos*(x-30)+sin*(y+20), cos*(y+20)-sin*(x-30)
		return spring*(4*u*u+16*v*v)/1000 - 2.2
	})
	for format, path := range files {
		options := dot.GridOptions{Unit: "eV", LengthUnit: "nm"}
		if strings.HasSuffix(format, "-3d") {
			options.Z = new(0.0)
		}
		grid, failure := dot.ReadGrid(t.Context(), path, options)
		if err = cmp.Or(err, failure); err != nil {
			t.Fatal(format, err)
		}
		potentials[format] = formula(t, "u", map[string]*dot.Grid{"u": grid})
	}
	for format, potential := range potentials {
		p.Dot, _ = device(t, "GaAs", dot.Device{Electrons: 2, Potential: potential, Field: 0.5})
		got := mustSolve(t, p)
		same := func(a, b Level) bool { return a.Symmetry == b.Symmetry && near(1e-6)(a.Energy+4400, b.Energy*meV) }
		if !slices.EqualFunc(got.Levels, want.Levels, same) || !near(1e-6)(got.Frame.Angle, 0.5) || got.Outside > 1e-9 || got.GridError > 1e-6 {
			t.Errorf("%s: got %+v in %+v", format, got, got.Frame)
		}
	}
}

// Its density is a Gaussian, and all its dipole strength lies in the two modes.
func TestObservablesOfAMovedAndTurnedDot(t *testing.T) {
	const soft, stiff, cos, sin = 0.7, 1.5, 0.8, 0.6
	levels := mustSolve(t, Problem{
		Dot:   dot.Model{Electrons: 1, Gamma: 1, Potential: formula(t, "(0.7*(0.8*(x-6) + 0.6*(y+4)))^2/2 + (1.5*(0.8*(y+4) - 0.6*(x-6)))^2/2", nil)},
		Basis: Basis{Shells: 4, AutoScale: true}, States: States{Levels: 4}, Observe: Observe{Levels: 4, Maps: true, Points: 31},
	}).Levels
	v := levels[0].Observables
	got := []float64{v.X2, v.Y2, v.Wells[0].X, v.Wells[0].Y, v.Maps.Conditional.Pin.X, levels[1].Observables.StrengthX, levels[3].Observables.StrengthX, levels[3].Observables.StrengthY}
	want := []float64{36 + cos*cos/(2*soft) + sin*sin/(2*stiff), 16 + sin*sin/(2*soft) + cos*cos/(2*stiff), 6, -4, 6, cos * cos, sin * sin, cos * cos}
	for j, y := range v.Maps.Y {
		for i, x := range v.Maps.X {
			along, across := cos*(x-6)+sin*(y+4), cos*(y+4)-sin*(x-6)
			got, want = append(got, v.Maps.Charge[j][i]), append(want, math.Sqrt(soft*stiff)/math.Pi*math.Exp(-soft*along*along-stiff*across*across))
		}
	}
	if !slices.EqualFunc(got, want, near(1e-7)) || !near(1e-5)(v.Maps.Integral(v.Maps.Charge), 1) {
		t.Errorf("got  %v\nwant %v", got[:8], want[:8])
	}
}

// In the lowest orbital of the trap, a kink, a jump and a cone have closed forms.
func TestKinksAndJumpsAreIntegratedExactly(t *testing.T) {
	t.Parallel()
	ramp := func(a float64) float64 { return math.Exp(-a*a)/math.SqrtPi + a*math.Erf(a) }
	for text, want := range map[string]float64{
		"abs(x - 0.3)":                 ramp(0.3),
		"abs(0.6*x + 0.8*y - 0.45)":    ramp(0.45),
		"(0.8*x - 0.6*y > 0.2)":        math.Erfc(0.2) / 2,
		"sqrt(x^2 + y^2)":              math.SqrtPi / 2,
		"min(x^2 + y^2, 1.7)":          1 - math.Exp(-1.7),
		"exp(-(x - 0.1)^2/(2*0.02^2))": math.Exp(-0.01/1.0008) * 0.02 * math.Sqrt(2/1.0008),
	} {
		m := dot.Model{Electrons: 1, Gamma: 1, Potential: formula(t, "trap + "+text, nil)}
		if got := mustSolve(t, Problem{Dot: m, Basis: Basis{Shells: 1}}).Levels[0].Energy - 1; !near(1e-8)(got, want) {
			t.Errorf("%s: %.12f, want %.12f", text, got, want)
		}
	}
}

func TestTheBasisFitsADoubleDot(t *testing.T) {
	t.Parallel()
	// Diffusion Monte Carlo gives 2.3496(1) in Høgberget's Oslo thesis, and a separate two-electron solver 2.34954(3).
	p := Problem{Dot: dot.Model{Electrons: 2, Gamma: 1, Lambda: 1, Potential: formula(t, "((abs(x) - 1)^2 + y^2)/2", nil)}, Basis: Basis{Accuracy: 1e-3}, States: States{Levels: 1}}
	if level := mustSolve(t, p).Levels[0]; math.Abs(level.Energy-2.34954) > level.BasisError+3e-5 || level.ParityX != 1 || level.ParityY != 1 {
		t.Errorf("got %+v", level)
	}
	// The same solver gives this exchange to 0.3%. The dot lies along y here, and off the origin.
	p.Dot.Lambda, p.Dot.Potential = 2.7764, formula(t, "(((y - 3)^2 - 6.25)^2/25 + (x + 1)^2)/2", nil)
	p.Basis, p.States.Levels, p.Observe.Levels = Basis{GapAccuracy: 0.1}, 2, 1
	levels := mustSolve(t, p).Levels
	wells := levels[0].Observables.Wells
	if gap := levels[1].Energy - levels[0].Energy; math.Abs(gap-2.791e-4) > levels[1].GapError+1e-6 || levels[1].ParityY != -1 ||
		len(wells) != 2 || !near(1e-3)(wells[1].Y, 5.5) || !near(1e-6)(wells[1].Electrons, 1) {
		t.Errorf("got %+v with %+v", levels, wells)
	}
}

func TestTheMirrorsOfAPotentialAreFound(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][3]int{
		"trap + 0.1*x^4":                            {1, 1, 1},
		"trap + 0.3*abs(x*y)":                       {1, 1, 1},
		"trap + 0.1*x^4 + 1e-6*x":                   {0, 1, 0},
		"trap + exp(y)":                             {1, 0, 0},
		"trap + 0.1*x^4 + 0.2*x*y + 0.05*(x - y)^4": {0, 0, 1},
		"trap + 0.1*x^4 + 0.2*x*y + exp(y)":         {},
		"(x^2 + y^2)^2/4 + 0.2*(x^3 - 3*x*y^2) + 0.1*(3*x^2*y - y^3)": {0, 1, 0}, // three arms, none along an axis
	} {
		level := mustSolve(t, Problem{Dot: dot.Model{Electrons: 1, Gamma: 1, Potential: formula(t, text, nil)}, Basis: Basis{Shells: 3, AutoScale: true}}).Levels[0]
		if got := [3]int{level.ParityX, level.ParityY, level.Parity}; got != want && (!strings.Contains(text, "x^3") || got != [3]int{1, 0, 0}) {
			t.Errorf("%s: the parities are %v", text, got)
		}
	}
	// A ring conserves L, about its own centre.
	p := Problem{Dot: dot.Model{Electrons: 1, Gamma: 1, OmegaC: 1, Potential: formula(t, "((x - 2)^2 + y^2 - 4)^2/8", nil)}, Basis: Basis{Accuracy: 1e-3}, States: States{Levels: 1, AllAngularMomenta: true}}
	if level := mustSolve(t, p).Levels[0]; level.AngularMomentum >= 0 {
		t.Errorf("got %+v", level)
	}
}

func TestAResultSaysHowFarItRestsOnItsWindowAndGrid(t *testing.T) {
	t.Parallel()
	solve := func(m dot.Model) *Result {
		m.Electrons, m.Gamma = 1, 1
		return mustSolve(t, Problem{Dot: m, Basis: Basis{Accuracy: 1e-4}, States: States{Levels: 1}})
	}
	// The window's own parabola is far stiffer, so less lies outside than the Gaussian's 0.034.
	if outside := solve(dot.Model{Potential: formula(t, "trap", nil), Window: [4]float64{-1.5, 5, -5, 5}}).Outside; outside < 2e-3 || outside > 0.034 {
		t.Errorf("%g electrons lie outside", outside)
	}
	exact := solve(dot.Model{Potential: formula(t, "trap + cos(2*x)", nil)}).Levels[0].Energy
	for points, least := range map[int]float64{15: 1e-3, 101: 0} {
		axis := floats.Span(make([]float64, points), -6, 6)
		var values [][]float64
		for _, y := range axis {
			var row []float64
			for _, x := range axis {
				row = append(row, (x*x+y*y)/2+math.Cos(2*x))
			}
			values = append(values, row)
		}
		grid, _ := dot.NewGrid(axis, axis, values, "", "")
		result := solve(dot.Model{Potential: formula(t, "u", map[string]*dot.Grid{"u": grid})})
		if miss := math.Abs(result.Levels[0].Energy - exact); result.GridError < least || result.GridError > 1e-4+20*least || miss > result.GridError+2e-4 {
			t.Errorf("%d points: off by %g, with a grid error of %g", points, miss, result.GridError)
		}
	}
}

func TestPotentialsThatCannotBeUsedNameTheCause(t *testing.T) {
	t.Parallel()
	axis := []float64{-30, -10, 10, 30}
	bowl := [][]float64{{9, 5, 5, 9}, {5, 1, 1, 5}, {5, 1, 1, 5}, {9, 5, 5, 9}}
	grids := map[string]*dot.Grid{}
	grids["plain"], _ = dot.NewGrid(axis, axis, bowl, "", "")
	grids["volts"], _ = dot.NewGrid(axis, axis, bowl, "mV", "nm")
	for _, c := range []struct {
		text, want string
		device     dot.Device
	}{
		{"-x^2 - y^2", "dot.potential: it does not confine", dot.Device{}},
		{"(x - 0.3*y)^2", "does not confine", dot.Device{}},
		{"sin(x/9) + cos(y/7)", "does not confine", dot.Device{}},
		{"x^2 + y^2 + 0.1*x^3", "does not confine", dot.Device{}},
		{"x^2 + y^2 - 1/sqrt(x^2 + y^2)", "not finite at (0, 0) nm", dot.Device{}},
		{"(x^2 + y^2)/400 + sqrt(x + 25)", "not finite at (-2", dot.Device{}},
		{"x + y^2", "dot.window_nm: the potential is lowest on its edge, at (-20, 0) nm", dot.Device{Window: [4]float64{-20, 20, -20, 20}}},
		{"x^2 + y^2", "dot.window_nm: it is empty", dot.Device{Window: [4]float64{20, -20, -20, 20}}},
		{"-volts", "dot.window_nm: it reaches beyond the grid volts", dot.Device{Window: [4]float64{-40, 20, -20, 20}}},
		{"volts", "lowest on its edge", dot.Device{}},
		{"-volts", "lowest on its edge", dot.Device{Holes: true}},
		{"plain", "grids.plain.unit: missing", dot.Device{}},
		{"trap", "dot.hbar_omega_meV: missing", dot.Device{}},
		{"x^2 + y^2", "dot.gate_distance_nm: the gate lies inside", dot.Device{GateDistance: 2, Thickness: 3}},
	} {
		d := c.device
		d.Electrons, d.Material, d.Potential = 2, dot.Material{EffectiveMass: 0.067, Permittivity: 12.9}, formula(t, c.text, grids)
		m, _, err := d.Model()
		if err == nil {
			err = Problem{Dot: m}.Validate()
		}
		if _, is := errors.AsType[*dot.InputError](err); !is || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.text, err, c.want)
		}
	}
}

// The exported matrix must have the levels of the solve, with a dense one-electron matrix that is real or complex.
func TestTheExportedHamiltonianOfAPotentialOrAQubit(t *testing.T) {
	t.Parallel()
	for i, omegaC := range []float64{0, 0.8, 0, 0.8} {
		p := problemOf(3, 0.8, 2, 2, 1)
		p.Dot.OmegaC, p.Dot.Potential, p.States.Spins = omegaC, formula(t, "trap + 0.3*x*y + 0.1*x^4 + 0.2*y", nil), []float64{0.5}
		switch i {
		case 2:
			p.Dot.Potential, p.Dot.Rashba, p.States.Spins = dot.Formula{}, 0.3, nil
		case 3:
			p.Dot.ValleySplitting, p.Dot.ValleyPhaseAt, p.Basis.Excitations = 0.2, formula(t, "tanh(x)", nil), new(1)
		}
		var text strings.Builder
		if _, err := Export(t.Context(), &text, ExportHamiltonian, p, Options{}); err != nil {
			t.Fatal(err)
		}
		var form *mat.SymDense // [A −B; B A]
		for line := range strings.Lines(text.String()) {
			var row, column int
			var re, im float64
			if read, _ := fmt.Sscan(line, &row, &column, &re, &im); read >= 3 && form == nil {
				form = mat.NewSymDense(2*row, nil)
			} else if n := row - 1; read >= 3 {
				half := form.SymmetricDim() / 2
				form.SetSym(n, column-1, re)
				form.SetSym(half+n, half+column-1, re)
				form.SetSym(half+column-1, n, -im)
				form.SetSym(half+n, column-1, im)
			}
		}
		var eigen mat.EigenSym
		if eigen.Factorize(form, false); !near(1e-9)(eigen.Values(nil)[0], mustSolve(t, p).Levels[0].Energy) {
			t.Errorf("ωc = %g: the exported matrix has the lowest level %g", omegaC, eigen.Values(nil)[0])
		}
		for _, kind := range []ExportKind{ExportEigenvectors, ExportRDM1} {
			if _, err := Export(t.Context(), io.Discard, kind, p, Options{}); err != nil {
				t.Errorf("%s: %v", kind, err)
			}
		}
	}
}

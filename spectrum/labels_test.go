package spectrum

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
)

func TestPublishedLevelsOfOneAngularMomentum(t *testing.T) {
	for _, c := range []struct {
		problem Problem
		want    float64
	}{
		// Merlot, Oslo thesis, Tables 7.4 to 7.6.
		{Problem{Dot: dot.Model{Lambda: 1}, Basis: Basis{Shells: 6}, States: States{Spins: []float64{1}, AngularMomenta: []int{7}}}, 22.1780128424},
		{Problem{Dot: dot.Model{Lambda: 0.1}, Basis: Basis{Shells: 6}, States: States{Spins: []float64{0}, AngularMomenta: []int{-12, 12}}}, 18.8059869671},
		// Laughlin's filling of a third, from a dense solver on Haldane's pseudopotentials.
		{Problem{Dot: dot.Model{Lambda: 1.5, OmegaC: 8}, Basis: Basis{LandauLevels: 1}, States: States{Spins: []float64{3}, AngularMomenta: []int{-45}}}, 42.598295662829},
		{Problem{Dot: dot.Model{Lambda: 1.5, OmegaC: -8}, Basis: Basis{LandauLevels: 1}, States: States{Spins: []float64{3}, AngularMomenta: []int{45}}}, 42.598295662829},
	} {
		p := c.problem
		p.Dot.Electrons, p.Dot.Gamma, p.States.Levels = 6, 1, 1
		result, want := mustSolve(t, p), slices.Max(p.States.AngularMomenta)
		if level := result.Levels[0]; math.Abs(level.Energy-c.want) > 1e-9 || !level.HasAngularMomentum || level.AngularMomentum != want || len(result.Sectors) != 1 || result.CutTooSmall {
			t.Errorf("%+v: got %+v", p, result)
		}
	}
}

// Whole shells are the same space in any orbitals, so labels and normal modes must change no level and no density.
func TestNormalModesGiveTheCartesianResults(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for trial := range 16 {
		p := problemOf(1+trial%4, 1, 3*random.Float64(), 4, 8)
		p.Dot.OmegaC, p.Dot.Zeeman, p.Dot.Thickness = 4*random.Float64()-2, 0.01, float64(trial/8)*0.3
		p.Solver.Tolerance, p.Observe = 1e-9, Observe{Levels: 4, Maps: true, Points: 21, Pin: &observable.Point{X: 0.7, Y: -0.4}}
		turned := p
		switch trial / 4 {
		case 0:
			p.Basis.Interaction, p.Basis.Scale = InteractionEffective, 1.1
			turned.Basis, turned.States.AllAngularMomenta = p.Basis, true
		case 1:
			p.Basis = Basis{Shells: 3}
			turned.Basis, turned.States.AllAngularMomenta = p.Basis, true
		case 2:
			p.Dot.Gamma = 0.7
			turned.Dot, turned.Basis.LandauLevels = p.Dot, 10
		case 3:
			p.Dot.Gamma, p.Dot.Tilt, p.Dot.BarrierHeight, p.Dot.BarrierWidth = 1.2, 0.2, 1, 0.8
			turned.Dot, turned.Basis.LandauLevels = p.Dot, 10
		}
		want, got := mustSolve(t, p), mustSolve(t, turned)
		if !slices.EqualFunc(energiesOf(got), energiesOf(want), near(1e-9)) {
			t.Fatalf("%+v:\ngot  %v\nwant %v", turned, energiesOf(got), energiesOf(want))
		}
		for i, level := range got.Levels[:4] {
			a, b := level.Observables, want.Levels[i].Observables
			numbers := func(v *observable.Values) []float64 {
				return slices.Concat([]float64{v.Kinetic, v.Interaction, v.X2, v.Y2, v.Lz, v.StrengthX, v.StrengthY, v.Entropy},
					slices.Concat(slices.Concat(v.Maps.Charge, v.Maps.Spin, v.Maps.Conditional.UpDown, v.Maps.Conditional.Total)...))
			}
			if !slices.EqualFunc(numbers(a), numbers(b), near(1e-6)) || !a.NormalModes || level.Parity != want.Levels[i].Parity ||
				level.HasAngularMomentum && b.L != nil && *b.L != level.AngularMomentum {
				t.Fatalf("%+v, level %d:\ngot  %v\nwant %v", turned, i, numbers(a)[:8], numbers(b)[:8])
			}
		}
	}
}

// One electron keeps the soft mode's whole ladder, and only so many steps of the stiff one.
func TestLandauLevelsOfAnEllipse(t *testing.T) {
	for _, m := range []dot.Model{{Gamma: 0.7, OmegaC: 1.5}, {Gamma: 0.7, OmegaC: -1.5}, {Gamma: 1.3, OmegaC: 0.4}, {Gamma: 0.8}} {
		m.Electrons = 1
		x, y := m.Frequencies()
		half := (x*x + y*y + m.OmegaC*m.OmegaC) / 2
		root := math.Sqrt(half*half - x*x*y*y)
		var want []float64
		for n := range 2 * 20 {
			want = append(want, (float64(n%2)+0.5)*math.Sqrt(half+root)+(float64(n/2)+0.5)*math.Sqrt(half-root))
		}
		slices.Sort(want)
		got := energiesOf(mustSolve(t, Problem{Dot: m, Basis: Basis{Shells: 20, LandauLevels: 2}, States: States{Levels: 20}}))
		if !slices.EqualFunc(got, want[:20], near(1e-10)) {
			t.Errorf("%+v:\ngot  %v\nwant %v", m, got, want[:20])
		}
	}
}

// Without a field, L and −L are listed once, and with no key each as a row of its own.
func TestAngularMomentaWithoutAField(t *testing.T) {
	p := problemOf(3, 1, 2, 6, 12)
	both := mustSolve(t, p)
	p.States.AllAngularMomenta = true
	var doubled []float64
	for _, level := range mustSolve(t, p).Levels {
		if doubled = append(doubled, level.Energy); level.AngularMomentum > 0 {
			doubled = append(doubled, level.Energy)
		}
	}
	if !slices.EqualFunc(doubled[:12], energiesOf(both), near(1e-9)) || both.Levels[0].HasAngularMomentum {
		t.Errorf("got  %v\nwant %v", doubled, energiesOf(both))
	}
}

// A growing cut uses L inside, and must not show it.
func TestAnAngularMomentumThatWasNotAskedForStaysHidden(t *testing.T) {
	p := Problem{Dot: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1, OmegaC: 1.5}, Basis: Basis{Accuracy: 0.01}, States: States{Levels: 7}}
	grown := mustSolve(t, p)
	p.Basis = grown.Basis
	p.Basis.Accuracy = 0
	named := mustSolve(t, p)
	same := func(a, b Level) bool {
		return a.Symmetry == b.Symmetry && a.Index == b.Index && near(1e-7)(a.Energy, b.Energy)
	}
	if !slices.EqualFunc(grown.Levels, named.Levels, same) || !slices.Equal(grown.Sectors, named.Sectors) {
		t.Errorf("got  %+v\nwant %+v", grown, named)
	}
}

// The energies are from a plain determinant solver with momentum-space integrals.
func TestZeemanComponents(t *testing.T) {
	p := Problem{
		Dot: dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, OmegaC: 0.7, Zeeman: -0.11}, Basis: Basis{Shells: 3},
		States: States{Levels: 8, Components: true}, Observe: Observe{Levels: 5},
	}
	want := []float64{8.3818447024, 8.4515946447, 8.4918447024, 8.4941638668, 8.5615946447, 8.6041638668, 8.6715946447, 8.7815946447}
	for _, sign := range []float64{1, -1} {
		p.Dot.Zeeman = -0.11 * sign
		for i, level := range mustSolve(t, p).Levels {
			spinZ, v := sign*[]float64{0.5, 1.5, -0.5, 0.5, 0.5, -0.5, -0.5, -1.5}[i], level.Observables
			if !near(1e-9)(level.Energy, want[i]) || level.SpinZ != spinZ || (v != nil) != (i < 5) || v != nil && !near(1e-12)(v.Zeeman, p.Dot.Zeeman*spinZ) {
				t.Errorf("level %d: got %+v", i, level)
			}
		}
	}
}

func TestLabelsAndGoalsThatCannotBeMetNameTheirKey(t *testing.T) {
	for i, c := range []struct {
		key   string
		spoil func(*Problem)
	}{
		{"states.angular_momentum", func(p *Problem) { p.Dot.Gamma = 0.9 }},
		{"states.angular_momentum", func(p *Problem) { p.Dot.Tilt = 0.1 }},
		{"states.angular_momentum", func(p *Problem) { p.States.AngularMomenta = []int{30} }},
		{"states.angular_momentum", func(p *Problem) { p.States.AngularMomenta = []int{math.MinInt} }},
		{"states.angular_momentum", func(p *Problem) { p.Dot.OmegaC, p.Basis = 1, Basis{LandauLevels: 1} }},
		{"states.parity", func(p *Problem) { p.States.Parity = 1 }},
		{"states.parity_x", func(p *Problem) { p.States.ParityX = 1 }},
		{"basis.weight", func(p *Problem) { p.Basis.WeightY = 2 }},
		{"basis.landau_levels", func(p *Problem) { p.Basis.LandauLevels = -1 }},
		{"basis.landau_levels", func(p *Problem) { p.Basis = Basis{LandauLevels: 40} }},
		{"basis.scale", func(p *Problem) { p.Basis.LandauLevels, p.Basis.Scale = 2, 1.2 }},
		{"basis.interaction", func(p *Problem) { p.Basis.LandauLevels, p.Basis.Interaction = 2, InteractionEffective }},
		{"basis.gap_accuracy", func(p *Problem) { p.Basis.GapAccuracy = 0.1 }},
		{"basis.gap_accuracy", func(p *Problem) { p.Basis = Basis{GapAccuracy: 3} }},
		{"basis.gap_floor", func(p *Problem) { p.Basis = Basis{GapFloor: 1e-6} }},
		{"Basis.Effort", func(p *Problem) { p.Basis = Basis{Effort: math.NaN()} }},
	} {
		p := problemOf(3, 1, 2, 4, 3)
		p.States.AngularMomenta = []int{1}
		c.spoil(&p)
		if refusal, is := errors.AsType[*dot.InputError](p.Validate()); !is || refusal.Key != c.key {
			t.Errorf("case %d: got %v, want a refusal of %s", i, refusal, c.key)
		}
	}
}

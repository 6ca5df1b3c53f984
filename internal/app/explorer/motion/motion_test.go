package motion

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum"
)

func follow(t *testing.T, r Release) *Film {
	t.Helper()
	film, err := r.Follow(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return film
}

// In a parabola the centre of mass obeys Newton's law with the Lorentz force, whatever the repulsion.
func TestTheCentreMovesClassically(t *testing.T) {
	const gamma, field, force, step, substeps = 0.8, 0.7, 0.3, 0.5, 5000
	film := follow(t, Release{Dot: dot.Model{Electrons: 2, Gamma: gamma, Lambda: 1, OmegaC: field}, Force: force, Excitations: 10, Step: step, Frames: 20})
	x, y, u, v := force/(gamma*gamma), 0.0, 0.0, 0.0
	for i, centre := range film.Centres {
		if math.Hypot(centre[0]-x, centre[1]-y) > 2e-3 {
			t.Fatalf("frame %d has its centre at %v, want (%g, %g)", i, centre, x, y)
		}
		for range substeps {
			const dt = step / substeps
			u += dt * (-gamma*gamma*x - field*v)
			v += dt * (-y/(gamma*gamma) + field*u)
			x, y = x+dt*u, y+dt*v
		}
	}
}

// Package spectrum gets its densities from spin couplings, and not from determinants.
func TestTheFirstFrameIsTheHeldGroundState(t *testing.T) {
	m := dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 1.5, OmegaC: 0.4, BarrierHeight: 0.5, BarrierWidth: 0.7}
	film := follow(t, Release{Dot: m, Force: 0.3, Excitations: 6, Step: 0.1, Frames: 2})
	m.Tilt = 0.3
	result, err := spectrum.Solve(t.Context(), spectrum.Problem{
		Dot: m, Basis: spectrum.Basis{Excitations: new(6), Interaction: spectrum.InteractionEffective}, Observe: spectrum.Observe{Levels: 1, Maps: true, Points: 21},
	}, spectrum.Options{})
	if err != nil {
		t.Fatal(err)
	}
	maps := result.Levels[0].Observables.Maps
	for j, row := range film.Density(0, maps.Grid) {
		for i, value := range row {
			if math.Abs(value-maps.Charge[j][i]) > 1e-4 {
				t.Fatalf("at (%g, %g) the density is %g, want %g", maps.X[i], maps.Y[j], value, maps.Charge[j][i])
			}
		}
	}
}

// One electron's motion along x separates, so a sinc grid on a line can follow it.
func TestOneElectronCrossesABarrierAsOnAGrid(t *testing.T) {
	const points, spacing, force, end = 81, 0.2, 0.6, 9.0
	place := func(i int) float64 { return spacing * float64(i-points/2) }
	solve := func(force float64) (values []float64, vectors mat.Dense) {
		h := mat.NewSymDense(points, nil)
		for i := range points {
			x := place(i)
			h.SetSym(i, i, math.Pi*math.Pi/(6*spacing*spacing)+x*x/2+1.5*math.Exp(-x*x/(2*0.7*0.7))-force*x)
			for j := range i {
				h.SetSym(i, j, math.Pow(-1, float64(i-j))/math.Pow(spacing*float64(i-j), 2))
			}
		}
		var eigen mat.EigenSym
		eigen.Factorize(h, true)
		eigen.VectorsTo(&vectors)
		return eigen.Values(nil), vectors
	}
	_, held := solve(force)
	energies, free := solve(0)

	film := follow(t, Release{Dot: dot.Model{Electrons: 1, Gamma: 1, BarrierHeight: 1.5, BarrierWidth: 0.7}, Force: force, Excitations: 24, Step: end / 10, Frames: 11})
	for i := range points {
		var wave complex128
		for k, energy := range energies {
			wave += cmplx.Rect(free.At(i, k)*mat.Dot(free.ColView(k), held.ColView(0)), -energy*end)
		}
		want := math.Pow(cmplx.Abs(wave), 2) / spacing / math.SqrtPi
		if got := film.Density(10, observable.Grid{X: []float64{place(i)}, Y: []float64{0}})[0][0]; math.Abs(got-want) > 1e-4 {
			t.Errorf("at x = %g the density is %g, want %g", place(i), got, want)
		}
	}
}

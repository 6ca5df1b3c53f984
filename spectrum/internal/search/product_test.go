package search

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/solver"
)

func operatorOf(t testing.TB, job Job, layout *Layout, block int, cpu ...simd.CPU) solver.Operator {
	t.Helper()
	e := New(layout)
	relative, err := job.Relative(t.Context(), e.Basis)
	if err != nil {
		t.Fatal(err)
	}
	terms := job.Terms(e.Basis, e.pairs, relative)
	for _, k := range cpu {
		terms.Pairs = pair.NewOperator(e.pairs, pair.Terms{Relative: relative}, k)
	}
	operator, _, err := e.operator(t.Context(), block, terms)
	if err != nil {
		t.Fatal(err)
	}
	return operator
}

// BenchmarkProduct reports the rate of H·v on one thread, for each kernel and, where it fits, for the stored matrix.
func BenchmarkProduct(b *testing.B) {
	for _, c := range []struct {
		name                           string
		electrons, shells, excitations int
		stored                         bool
	}{
		{"N3_X8", 3, fock.NoCut, 8, true},
		{"N4_X10", 4, fock.NoCut, 10, true},
		{"N4_K10", 4, 10, fock.NoCut, false},
		{"N6_K7", 6, 7, fock.NoCut, false},
		{"N6_X10", 6, fock.NoCut, 10, false},
	} {
		job := newJob(dot.Model{Electrons: c.electrons, Gamma: 0.8, Lambda: 2}, c.shells, c.excitations, 1)
		job.Sectors = job.Sectors[:1]
		run := func(name string, cpu ...simd.CPU) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				layout := NewLayout(job, 1, math.Inf(1))
				operator := operatorOf(b, job, layout, 0, cpu...)
				x, y := make([]float64, int(layout.Largest)), make([]float64, int(layout.Largest))
				for i := range x {
					x[i] = math.Sin(float64(i))
				}
				for b.Loop() {
					if err := operator.Apply(b.Context(), y, x); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(layout.Largest*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mstates/s")
			})
		}
		for _, cpu := range simd.Available() {
			run(cpu.Name(), cpu)
		}
		if job.Sparse = c.stored; c.stored {
			run("stored")
		}
	}
}

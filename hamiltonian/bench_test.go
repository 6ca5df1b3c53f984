package hamiltonian

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// BenchmarkProduct reports the rate of H·v on one thread, for each instruction set and, where it fits, for the stored matrix.
func BenchmarkProduct(b *testing.B) {
	for _, c := range []struct {
		name      string
		electrons int
		cut       fock.Cut
		stored    bool
	}{
		{"N3_X8", 3, fock.Cut{Excitations: new(8)}, true},
		{"N4_X10", 4, fock.Cut{Excitations: new(10)}, true},
		{"N4_K10", 4, fock.Cut{Shells: 10}, false},
		{"N6_K7", 6, fock.Cut{Shells: 7}, false},
		{"N6_X10", 6, fock.Cut{Excitations: new(10)}, false},
	} {
		model := dot.Model{Electrons: c.electrons, Gamma: 0.8, Lambda: 2}
		run := func(name string, stored bool, cpu simd.CPU) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				basis := must(fock.NewBasis(c.electrons, c.cut, fock.Mirrors))
				options := Options{Stored: stored, Threads: 1, Cache: new(Cache)}
				h := must(New(b.Context(), model, must(basis.Space(basis.Sectors()[0])), options))
				if cache, space := (*tables.Cache)(options.Cache), h.parts[0].space; !stored {
					relative := must(cache.Interaction(b.Context(), options.dot(model, space.Group), space.Set))
					s := &sum{space: space, diagonal: h.diagonal}
					s.addPairs(must(cache.Links(b.Context(), space, nil)), pair.NewOperator(cache.Pairs(space.Set), pair.Terms{Relative: relative}, cpu))
					h.apply = newDirect(s, threads.New(1), cpu, memory.NewArena(0)).apply
				}
				x, y := make([]float64, h.Dim()), make([]float64, h.Dim())
				for i := range x {
					x[i] = math.Sin(float64(i))
				}
				for b.Loop() {
					if err := h.Apply(b.Context(), y, x); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(h.Dim())*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mstates/s")
			})
		}
		for _, cpu := range simd.Available() {
			run(cpu.Name(), false, cpu)
		}
		if c.stored {
			run("stored", true, simd.Best())
		}
	}
}

// BenchmarkSpinors reports the time of H·v for each state on one thread, and its ratio to that of the plain dot in the same cut.
func BenchmarkSpinors(b *testing.B) {
	for _, size := range [][2]int{{2, 24}, {3, 14}, {4, 10}} {
		plain, base := dot.Model{Electrons: size[0], Gamma: 0.8, Lambda: 2}, 0.0
		rashba, all, valleys := plain, plain, plain
		rashba.Rashba, valleys.ValleySplitting = 0.2, 0.1
		all.Rashba, all.Dresselhaus, all.CubicRashba, all.OmegaC, all.ZeemanX = 0.2, 0.1, 0.01, 0.5, 0.1
		for i, m := range []dot.Model{plain, rashba, all, valleys} {
			b.Run(fmt.Sprintf("N%d_X%d/%s", size[0], size[1], []string{"plain", "rashba", "complex", "valleys"}[i]), func(b *testing.B) {
				basis := must(fock.NewFlavouredBasis(m.Electrons, fock.Cut{Excitations: &size[1]}, Symmetry(m, Options{}), Flavours(m)))
				space := must(basis.Space(basis.Sectors()[0]))
				h := must(New(b.Context(), m, space, Options{Threads: 1}))
				x, y := make([]float64, h.Dim()), make([]float64, h.Dim())
				for i := range x {
					x[i] = math.Sin(float64(i))
				}
				for b.Loop() {
					if err := h.Apply(b.Context(), y, x); err != nil {
						b.Fatal(err)
					}
				}
				each := float64(b.Elapsed().Nanoseconds()) / float64(b.N*space.Dim())
				base = cmp.Or(base, each)
				b.ReportMetric(each, "ns/state")
				b.ReportMetric(each/base, "×plain")
			})
		}
	}
}

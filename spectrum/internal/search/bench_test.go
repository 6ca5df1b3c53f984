package search

import (
	"fmt"
	"math"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
)

// BenchmarkSolve reports the arithmetic of a sector's products over the time of its whole solve on two threads,
// tables included. It counts one product a step, and nothing for padding, smaller cuts or the algebra on vectors.
func BenchmarkSolve(b *testing.B) {
	for _, size := range [][3]int{{4, 14, orbital.NoCut}, {6, 8, orbital.NoCut}, {12, orbital.NoCut, 10}} {
		problem := newProblem(dot.Model{Electrons: size[0], Gamma: 0.8, Lambda: 1}, size[1], size[2], 1)
		problem.Sectors, problem.Tolerance = problem.Sectors[:1], 1e-5
		b.Run(fmt.Sprintf("N%d", size[0]), func(b *testing.B) {
			var e *Engine
			steps := 0
			for b.Loop() {
				e = New(NewLayout(problem, 2, math.Inf(1)))
				if _, err := e.Solve(b.Context(), Request{Problem: problem, Progress: func(float64) { steps++ }}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(2e-9*float64(steps*multiplications(b, e, problem))/b.Elapsed().Seconds(), "GFLOP/s")
		})
	}
}

// multiplications counts those of one product in an engine's first block.
func multiplications(b *testing.B, e *Engine, problem Problem) (total int) {
	terms, err := e.cache.Terms(b.Context(), problem.Dot, e.Basis, true)
	if err != nil {
		b.Fatal(err)
	}
	table, err := e.cache.Links(b.Context(), e.Space(0), e.Team(0))
	if err != nil {
		b.Fatal(err)
	}
	for _, batch := range table.Batches {
		for exchange, channels := range []int{batch.Singlets, batch.Triplets} {
			if channels > 0 {
				total += batch.Count * channels * terms.Pairs.Matrix(batch.Label, batch.PairCut, pair.Exchange(exchange)).Multiplications()
			}
		}
		for _, link := range batch.Links {
			total += 2 * len(batch.Matrices[link.Coupling]) // there and back
		}
	}
	return total
}

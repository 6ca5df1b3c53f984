package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/anisodot/anisodot/solver"
)

// chain is −d²/dx² on a line of points, whose eigenvalues are 2 − 2 cos(πk/(n + 1)).
type chain int

func (n chain) Dim() int { return int(n) }

func (n chain) Apply(_ context.Context, dst, src []float64) error {
	for i := range dst {
		dst[i] = 2 * src[i]
		if i > 0 {
			dst[i] -= src[i-1]
			dst[i-1] -= src[i]
		}
	}
	return nil
}

func ExampleLowest() {
	found, err := solver.Lowest(context.Background(), chain(99), 2, solver.Settings{Method: solver.Lanczos})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f %.6f\n", found[0].Value, found[1].Value)
	// Output: 0.000987 0.003947
}

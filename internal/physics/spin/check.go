package spin

import (
	"fmt"
	"math"

	"github.com/anisodot/anisodot/dot"
)

// Check refuses a total spin that the electrons cannot have.
func Check(electrons int, spin float64) error {
	if n := float64(electrons); spin < 0 || 2*spin > n || math.Mod(2*spin, 2) != math.Mod(n, 2) {
		return &dot.InputError{Key: "states.spin", Cause: fmt.Sprintf("N = %d cannot have S = %g", electrons, spin),
			Mend: fmt.Sprintf("use %g to %g in steps of 1", math.Mod(n, 2)/2, n/2)}
	}
	return nil
}

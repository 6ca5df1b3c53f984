//go:build !darwin && !windows

package memory

import "math"

// physicalMemory leaves the answer to linuxLimit.
func physicalMemory() float64 { return math.Inf(1) }

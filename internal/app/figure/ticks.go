package figure

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// roundTicks labels multiples of 1, 2 or 5 times a power of ten, at most about eight.
type roundTicks struct{ whole bool }

// Ticks implements plot.Ticker.
func (t roundTicks) Ticks(low, high float64) []plot.Tick {
	least := (high - low) / 8
	if t.whole {
		least = max(least, 1)
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= least {
			step = factor * power
		}
	}
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	var ticks []plot.Tick
	const slack = 1e-9 // keeps a tick that rounding puts just outside an end
	for i := int64(math.Ceil(low/step - slack)); float64(i) <= high/step+slack; i++ {
		value := float64(i) * step
		label := strings.Replace(strconv.FormatFloat(value, 'f', decimals, 64), "-", "−", 1)
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: label})
	}
	return ticks
}

// decadeTicks labels a logarithmic axis at powers of ten, and at 2 and 5 times them if there is space.
type decadeTicks struct{}

// Ticks implements plot.Ticker.
func (decadeTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	decades := math.Log10(high) - math.Log10(low)
	if decades < 0.9 {
		return roundTicks{}.Ticks(low, high)
	}
	stride := int(math.Ceil(decades / 8))
	for power := int(math.Floor(math.Log10(low))); power <= int(math.Ceil(math.Log10(high))); power++ {
		for digit := 1; digit <= 9 && (digit == 1 || stride == 1); digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 && power%stride == 0 || decades <= 3 && (digit == 2 || digit == 5) {
				tick.Label = strings.Replace(strconv.FormatFloat(tick.Value, 'g', 5, 64), "-", "−", 1)
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// tick is a mark on an axis. A minor one has no label.
type tick struct {
	value float64
	label string
}

func minus(text string) string { return strings.ReplaceAll(text, "-", "−") }

// roundStep is the least of 1, 2 and 5 times a power of ten that cuts a span into at most some parts.
func roundStep(span, parts float64) float64 {
	least := span / parts * (1 - 1e-9)
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

// decimalsOf is how many a round step needs.
func decimalsOf(step float64) int { return max(0, int(math.Ceil(-math.Log10(step)-1e-9))) }

// multiples labels those of a step in a range.
func multiples(low, high, step float64) (ticks []tick) {
	const slack, most = 1e-6, 100 // the slack keeps a tick that rounding puts just outside an end
	first := math.Ceil(low/step - slack)
	for i := 0.0; first+i <= high/step+slack && i < most; i++ {
		value := (first + i) * step
		ticks = append(ticks, tick{min(max(value, low), high), minus(strconv.FormatFloat(value, 'f', decimalsOf(step), 64))})
	}
	return ticks
}

// ruling is the ticks of an axis. A label stands for (value − offset) / 10^power.
type ruling struct {
	ticks  []tick
	offset string // empty for none
	power  int
}

// roundTicks keeps every label within a few characters. Numbers below small get a power of ten.
func roundTicks(low, high, parts, small float64, whole bool) (r ruling) {
	const longest, large = 6, 1e5
	step := roundStep(high-low, parts)
	for len(multiples(low, high, step)) < 3 && parts < 8 { // two ticks do not show that a scale is linear
		parts++
		step = roundStep(high-low, parts)
	}
	if whole {
		step = max(step, 1)
	}
	for _, shifted := range []bool{false, true} {
		offset := 0.0
		if shifted {
			coarse := math.Pow(10, math.Ceil(math.Log10(high-low)))
			offset = math.Floor(low/coarse) * coarse
			r.offset = strconv.FormatFloat(offset, 'g', max(int(math.Log10(math.Abs(offset)/coarse+1))+1, 6), 64)
		}
		size := max(math.Abs(low-offset), math.Abs(high-offset))
		if r.power = 0; size < small || size >= large {
			r.power = 3 * int(math.Floor(math.Log10(size)/3))
		}
		unit, fits := math.Pow10(r.power), true
		r.ticks = multiples((low-offset)/unit, (high-offset)/unit, step/unit)
		for i, t := range r.ticks {
			r.ticks[i].value, fits = t.value*unit+offset, fits && len(strings.TrimPrefix(t.label, "−")) <= longest
		}
		if fits {
			break
		}
	}
	return r
}

// angleTicks divides the right angle, for a range of at most two turns in degrees.
func angleTicks(low, high, parts float64) []tick {
	for _, step := range []float64{15, 30, 45, 90} {
		if (high-low)/step <= max(parts, 4) {
			return multiples(low, high, step)
		}
	}
	return multiples(low, high, 180)
}

// decadeTicks labels powers of ten, and 2 and 5 times them if there are few. The range spans about a decade or more.
func decadeTicks(low, high, parts float64) (ticks []tick) {
	const slack = 1 + 1e-9
	decades := math.Log10(high) - math.Log10(low)
	stride, plain := int(math.Ceil(decades/parts)), low > 2e-4 && high < 5e4
	for power := int(math.Floor(math.Log10(low))); power <= int(math.Ceil(math.Log10(high))); power++ {
		for digit := 1; digit <= 9 && (digit == 1 || stride == 1); digit++ {
			t := tick{value: float64(digit) * math.Pow10(power)}
			switch labelled := digit == 1 && power%stride == 0 || decades < min(2, parts/3) && (digit == 2 || digit == 5); {
			case !labelled:
			case plain:
				t.label = strconv.FormatFloat(t.value, 'f', max(-power, 0), 64)
			case digit == 1:
				t.label = powerOfTen(power)
			default:
				t.label = fmt.Sprintf("%d×%s", digit, powerOfTen(power))
			}
			if t.value*slack >= low && t.value <= high*slack {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

func powerOfTen(power int) string { return minus(fmt.Sprintf("10^{%d}", power)) }

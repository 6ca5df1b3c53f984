package tail

import "math"

// finalPower is that of the effective interaction's error in the end: what a third electron changes of a folded pair.
const finalPower = 2.5

// Reach is how far a value has yet to go, in units of its last change.
type Reach struct{ Least, Most float64 }

// Best is the middle of the range.
func (r Reach) Best() float64 { return (r.Least + r.Most) / 2 }

// Miss is the most by which a reach can be wrong.
func (r Reach) Miss(reach float64) float64 { return max(reach-r.Least, r.Most-reach) }

// Established reports whether Depth values, whose cuts descend, have entered their final tail, and how far that goes.
//
// Their three changes show two powers. Those must be near each other and near the final one. The limit then lies between
// those of the final power, of the last, and of the next if the drift goes on. The range is widened by a margin.
func Established(cuts []int, values []float64) (r Reach, established bool) {
	const slowest, steepest, drift, margin = 2, 4.5, 1.2, 0.15
	if len(values) < Depth {
		return r, false
	}
	law := Law{Power: finalPower}
	power := func(i int) float64 { // NaN where the changes differ in sign
		shrinking := law.factor(cuts, values, i) / law.factor(cuts, values, i+1)
		return finalPower - math.Log(shrinking)/math.Log(float64(cuts[i-1]+cuts[i]+2*offset)/float64(cuts[i]+cuts[i+1]+2*offset))
	}
	last, before := power(1), power(2)
	if !(min(last, before) >= slowest && max(last, before) <= steepest && math.Abs(last-before) <= drift) {
		return r, false
	}
	reach := func(power float64) float64 {
		return 1 / (Law{Power: power}.At(cuts[1])/Law{Power: power}.At(cuts[0]) - 1)
	}
	r = Reach{reach(max(finalPower, last, 2*last-before)), reach(min(finalPower, last, max(2*last-before, slowest)))}
	pad := margin * (r.Most - r.Least + r.Best())
	return Reach{r.Least - pad, r.Most + pad}, true
}

// Transient is what remains of a change that falls geometrically, as the size of a large dot settles. It needs
// three values, latest first, whose two changes agree in sign and fall to well below one another.
func Transient(values []float64) (remaining float64, falls bool) {
	const quickest, slowest, margin = 0.4, 0.6, 1.5
	if len(values) < 3 {
		return 0, false
	}
	last := values[0] - values[1]
	rate := last / (values[1] - values[2])
	if !(rate > 0 && rate <= slowest) {
		return 0, false
	}
	rate = max(rate, quickest)
	return margin * last * rate / (1 - rate), true
}

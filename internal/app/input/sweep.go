package input

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Axis is a swept key with its values in the order given.
type Axis struct {
	Key         Key
	Values      []float64
	Logarithmic bool // its range is spaced so
}

const rangeForm = "{ from = A, to = B, points = COUNT }"

func readAxis(key Key, raw any) (Axis, error) {
	path := sweepTable + "." + key.Name
	axis := Axis{Key: key}
	switch given := raw.(type) {
	case map[string]any:
		return readRange(key, path, given)
	case []any:
		if len(given) == 0 {
			return axis, refuse(path, "give at least one value", "the list is empty")
		}
		for _, item := range given {
			number, err := key.readNumber(path, item)
			if err != nil {
				return axis, err
			}
			axis.Values = append(axis.Values, number)
		}
		return axis, nil
	}
	return axis, refuse(path, "write [A, B, …] or "+rangeForm, "%s is neither a list of numbers nor a range", describe(raw))
}

func readRange(key Key, path string, given map[string]any) (Axis, error) {
	axis := Axis{Key: key}
	bound := key
	bound.choices = nil // a sweep takes only numbers
	readers := map[string]Key{
		"from": bound, "to": bound,
		"points":  {Kind: Whole, positive: true, Meaning: "the number of points, both ends included"},
		"spacing": {Kind: Word, choices: []string{"linear", "log", "logarithmic"}},
	}
	parts := map[string]value{}
	for _, typed := range slices.Sorted(maps.Keys(given)) {
		name := strings.ToLower(typed)
		reader, known := readers[name]
		if !known {
			return axis, refuse(path+"."+shorten(typed), "write "+rangeForm+`, and add spacing = "log" for equal ratios`, "unknown key")
		}
		if _, twice := parts[name]; twice {
			return axis, refuse(path+"."+name, "keep one", "given twice")
		}
		var err error
		if parts[name], err = reader.read(path+"."+name, given[typed]); err != nil {
			return axis, err
		}
	}
	for _, name := range []string{"from", "to", "points"} {
		if _, ok := parts[name]; !ok {
			return axis, refuse(path+"."+name, "write "+rangeForm, "missing")
		}
	}
	from, to, points := parts["from"].number, parts["to"].number, parts["points"].number
	axis.Logarithmic = strings.HasPrefix(parts["spacing"].word, "log")
	mend := "use a list"
	switch span := math.Abs(to - from); {
	case points > maxPoints:
		return axis, tooManyPoints(path, points)
	case points == 1 && span != 0:
		return axis, refuse(path+".points", "use 2 or more", "one point cannot hold both ends of the range")
	case axis.Logarithmic && min(from, to) <= 0:
		return axis, refuse(path, "keep both ends above zero, or use a list", "a logarithmic range cannot reach %g", min(from, to))
	case axis.Logarithmic:
		axis.Values = geometric(from, to, int(points))
	default:
		axis.Values, mend = spaced(from, to, int(points)), "use points = "+strconv.Itoa(int(span)+1)+" or a list"
	}
	if key.Kind == Whole && slices.ContainsFunc(axis.Values, func(x float64) bool { return x != math.Trunc(x) }) {
		return axis, refuse(path+".points", mend, "%g points from %g to %g are not all whole numbers", points, from, to)
	}
	return axis, nil
}

// geometric returns values in equal ratios. The inner ones are rounded to 12 digits, so
// that round ones come out exactly, and a longer range with the same ratio repeats them.
func geometric(from, to float64, points int) []float64 {
	values := make([]float64, points)
	for i := range values {
		part := float64(i) / float64(max(points-1, 1))
		values[i], _ = strconv.ParseFloat(strconv.FormatFloat(math.Pow(from, 1-part)*math.Pow(to, part), 'g', 12, 64), 64)
	}
	values[0], values[points-1] = from, to
	return values
}

func tooManyPoints(path string, points float64) error {
	return refuse(path, "split the sweep over several files", "%.0f points exceed the limit of %d", points, maxPoints)
}

// spaced returns evenly spaced values. It computes with the ends as exact
// decimals and rounds once, so a value is the float that typing it would give.
func spaced(from, to float64, points int) []float64 {
	decimal := func(x float64) *big.Rat {
		exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
		return exact
	}
	at, step := decimal(from), decimal(to)
	step.Sub(step, at).Quo(step, big.NewRat(int64(max(points-1, 1)), 1))
	values := make([]float64, points)
	for i := range values {
		values[i], _ = at.Float64()
		at.Add(at, step)
	}
	return values
}

package explorer

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
)

const noAxis = -1

// query is a request whose numbers are all in range.
type query struct {
	reach
	electrons int
	values    [axisCount]float64
	stage     stage
	axis      int // a place in axes, or noAxis
	level     int
	pin       *observable.Point
}

// form reads numbers from a query string, and keeps the first error.
type form struct {
	url.Values
	err error
}

func (f *form) refuse(key, cause, mend string) {
	if f.err == nil {
		f.err = &dot.InputError{Key: key, Cause: cause, Mend: mend}
	}
}

// number returns low after an error.
func (f *form) number(key string, low, high float64) float64 {
	mend := fmt.Sprintf("use %g to %g", low, high)
	value, err := strconv.ParseFloat(f.Get(key), 64)
	switch inside := value >= low && value <= high; {
	case !f.Has(key):
		f.refuse(key, "missing", mend)
	case err != nil:
		f.refuse(key, fmt.Sprintf("%q is not a number", f.Get(key)), mend)
	case !inside:
		f.refuse(key, fmt.Sprintf("%g is outside the explorer's range", value), mend)
	default:
		return rounded(value)
	}
	return low
}

func (f *form) whole(key string, low, high int) int {
	value := f.number(key, float64(low), float64(high))
	if value != float64(int(value)) {
		f.refuse(key, fmt.Sprintf("%g is not a whole number", value), fmt.Sprintf("use %d to %d", low, high))
	}
	return int(value)
}

// choice returns the place of a key's word, or −1 after an error.
func (f *form) choice(key string, words ...string) int {
	place := slices.Index(words, f.Get(key))
	if place < 0 {
		f.refuse(key, fmt.Sprintf("%q is not a choice", f.Get(key)), "use "+strings.Join(words, ", "))
	}
	return place
}

// readQuery demands the dot, whose barrier and tilt default to 0, and allows the optional keys. Its errors are *dot.InputError.
func readQuery(raw string, optional []string, ranges []reach) (query, error) {
	values, err := url.ParseQuery(raw)
	if err != nil {
		return query{}, &dot.InputError{Cause: "the query cannot be read: " + err.Error(), Mend: "write it as key=value&key=value"}
	}
	f, names := &form{Values: values}, axes()
	known := slices.Concat([]string{"electrons"}, names[:], optional)
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(known, key) {
			f.refuse(key, "unknown key", "use "+strings.Join(known, ", "))
		} else if len(values[key]) > 1 {
			f.refuse(key, "given twice", "keep one")
		}
	}
	q := query{electrons: f.whole("electrons", 1, len(ranges)), axis: noAxis, stage: fine}
	q.reach = ranges[q.electrons-1]
	for i, s := range q.spans() {
		if i < barrierAxis || f.Has(names[i]) {
			q.values[i] = f.number(names[i], s.From, s.To)
		}
	}
	if f.Has("basis") && f.choice("basis", "first", "fine") == 0 {
		q.stage = first
	}
	if f.Has("axis") {
		q.axis, q.stage = f.choice("axis", names[:]...), curves
	}
	if q.axis != noAxis && q.spans()[q.axis].Points == 0 {
		f.refuse("axis", fmt.Sprintf("%s is not offered for %d electrons", names[q.axis], q.electrons), "use fewer")
	}
	if q.axis >= barrierAxis || q.values[barrierAxis] > 0 || q.values[tiltAxis] > 0 {
		q.cuts = q.double
	}
	if f.Has("level") {
		q.level = f.whole("level", 0, q.Levels-1)
	}
	if f.Has("pin_x") || f.Has("pin_y") {
		q.pin = &observable.Point{X: f.number("pin_x", -farthestPin, farthestPin), Y: f.number("pin_y", -farthestPin, farthestPin)}
	}
	return q, f.err
}

// rounded keeps six digits, and drops the sign of a zero.
func rounded(x float64) float64 {
	if x == 0 {
		return 0
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64)
	return short
}

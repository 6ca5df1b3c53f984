package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
)

// maxWhole keeps whole numbers inside an int on every platform.
const maxWhole = 1e9

// value holds a key's value in the field that belongs to its Kind.
type value struct {
	number  float64
	word    string
	spins   []float64
	momenta []int
	on      bool
	place   observable.Point
	window  [4]float64
	formula string
}

func (v value) whole() int { return int(v.number) }

func refuse(key, mend, cause string, args ...any) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, args...), Mend: mend}
}

// read checks a TOML value against the key's Kind. Errors name path. The
// ranges that depend on the physics are left to spectrum.
func (k Key) read(path string, raw any) (value, error) {
	text, _ := raw.(string)
	text = strings.TrimSpace(text)
	if i := slices.IndexFunc(k.choices, func(choice string) bool { return strings.EqualFold(choice, text) }); i >= 0 {
		return value{word: k.choices[i]}, nil
	}
	if k.formula != nil && text != "" {
		return value{formula: text}, nil
	}
	switch k.Kind {
	case Formula:
		return value{}, refuse(path, `write a function of x and y in quotes, such as "(x^2 + y^2)/2"`, "%s is not a formula", describe(raw))
	case Window:
		window, err := readWindow(path, raw)
		return value{window: window}, err
	case Word:
		return value{}, refuse(path, Suggest(text, k.choices), "%s is not a choice", describe(raw))
	case Spins:
		spins, err := readSpins(path, raw)
		return value{spins: spins}, err
	case Momenta:
		momenta, err := k.readMomenta(path, raw)
		return value{momenta: momenta}, err
	case Switch:
		on, is := raw.(bool)
		if !is {
			return value{}, refuse(path, "write true or false, without quotes", "%s is not a choice", describe(raw))
		}
		return value{on: on}, nil
	case Place:
		place, err := readPlace(path, raw)
		return value{place: place}, err
	default:
		number, err := k.readNumber(path, raw)
		return value{number: number}, err
	}
}

func (k Key) readNumber(path string, raw any) (float64, error) {
	number, ok := asNumber(raw)
	mend := "give " + k.Meaning
	if len(k.choices) > 0 && path == k.Path() { // a sweep takes only numbers
		mend += ", or " + strconv.Quote(k.choices[0])
	}
	if _, quoted := raw.(string); quoted && k.formula != nil { // under [sweep]
		mend = "give the formula under [dot], and sweep a parameter in it"
	}
	if k.Kind == Sign {
		mend = "give +1 (even) or -1 (odd), or leave the key out for both"
	}
	switch {
	case !ok:
		if text, quoted := raw.(string); quoted {
			if _, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err == nil {
				mend = "write it without quotes, and with a point for any decimals"
			}
		}
		return 0, refuse(path, mend, "%s is not a number", describe(raw))
	case math.IsNaN(number) || math.IsInf(number, 0):
		return 0, refuse(path, mend, "%s is not a finite number", describe(raw))
	case k.Kind == Sign && math.Abs(number) != 1:
		return 0, refuse(path, mend, "%v is not a parity", raw)
	case k.Kind == Whole && number != math.Trunc(number):
		return 0, refuse(path, mend, "%v is not a whole number", raw)
	case k.Kind == Whole && math.Abs(number) > maxWhole:
		return 0, refuse(path, mend, "%v is far out of range", raw)
	case k.positive && number <= 0:
		return 0, refuse(path, mend, "%v is not above zero", raw)
	}
	return number, nil
}

func asNumber(raw any) (float64, bool) {
	switch number := raw.(type) {
	case int64:
		return float64(number), true
	case float64:
		return withoutNegativeZero(number), true
	}
	return 0, false
}

func withoutNegativeZero(x float64) float64 {
	if x == 0 {
		return 0
	}
	return x
}

// readSpins returns the distinct spins in ascending order.
func readSpins(path string, raw any) ([]float64, error) {
	const mend = `give 0, 0.5, "3/2" and so on, or a list of them, or leave the key out for every spin`
	list, ok := raw.([]any)
	if !ok {
		list = []any{raw}
	}
	if len(list) == 0 {
		return nil, refuse(path, mend, "the list is empty")
	}
	spins := make([]float64, len(list))
	for i, item := range list {
		spin, ok := asNumber(item)
		if text, quoted := item.(string); quoted {
			spin, ok = parseFraction(text)
		}
		if halfWhole := spin >= 0 && math.Mod(spin, 0.5) == 0; !ok || !halfWhole {
			return nil, refuse(path, mend, "%s is not a total spin", describe(item))
		}
		spins[i] = spin
	}
	slices.Sort(spins)
	return slices.Compact(spins), nil
}

// parseFraction reads "3/2", "1.5" or "1".
func parseFraction(text string) (float64, bool) {
	top, bottom, divided := strings.Cut(text, "/")
	if !divided {
		bottom = "1"
	}
	numerator, errTop := strconv.ParseFloat(strings.TrimSpace(top), 64)
	denominator, errBottom := strconv.ParseUint(strings.TrimSpace(bottom), 10, 8)
	return withoutNegativeZero(numerator / float64(denominator)), errTop == nil && errBottom == nil
}

// describe names a TOML value in a message.
func describe(raw any) string {
	switch v := raw.(type) {
	case string:
		return strconv.Quote(shorten(v))
	case int64, float64, bool:
		return strings.ToLower(fmt.Sprint(v))
	case []any, []map[string]any:
		return "a list"
	case map[string]any:
		return "a table"
	}
	return "a date or time"
}

// shorten makes the user's text fit into a message of one line.
func shorten(text string) string {
	const most = 100
	runes := []rune(text)
	if len(runes) > most {
		runes = append(runes[:most], '…')
	}
	for i, r := range runes {
		if !strconv.IsPrint(r) {
			runes[i] = ' '
		}
	}
	return string(runes)
}

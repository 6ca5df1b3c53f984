package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/anisodot/anisodot/internal/system/text"
)

// MaxName is the most characters in the name of a parameter or a grid.
const MaxName = 64

func startsName(r rune) bool    { return r == '_' || unicode.IsLetter(r) }
func continuesName(r rune) bool { return startsName(r) || '0' <= r && r <= '9' }

// Reserved tells whether the name is x, y, pi, trap or a function's, in any letter case.
func Reserved(name string) bool {
	return slices.ContainsFunc(append(functionNames(), "x", "y", "pi", "trap"),
		func(taken string) bool { return strings.EqualFold(name, taken) })
}

// CheckName refuses what cannot be the name of a parameter or a grid.
func CheckName(name string) error {
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case !startsName(first) || strings.ContainsFunc(name, func(r rune) bool { return !continuesName(r) }):
		return refuse("use letters, digits and _, and begin with a letter", "a formula cannot spell the name %s", text.Quote(name))
	case utf8.RuneCountInString(name) > MaxName:
		return refuse("shorten it", "the name %s has more than %d characters", text.Quote(name), MaxName)
	case Reserved(name):
		return refuse("choose another, such as "+name+"_0", "the name %s has its own meaning in formulas", text.Quote(name))
	}
	return nil
}

func functionNames() (names []string) {
	for _, f := range functions() {
		names = append(names, f.name)
	}
	return names
}

func suggestName(wrong string, names []string) string {
	known := append([]string{"x", "y", "pi"}, slices.Sorted(slices.Values(names))...)
	if right, ok := nearest(wrong, known); ok {
		return "did you mean " + text.Quote(right) + "?"
	}
	switch wrong {
	case "π":
		return "write pi"
	case "e":
		return "write exp(a) for e^a, or define e under [parameters]"
	case "r":
		return "write hypot(x, y) for the radius, or define r under [parameters]"
	case "xy":
		return "write x*y"
	}
	const most = 12
	var shown []string
	for _, name := range known[:min(most, len(known))] {
		shown = append(shown, text.Quote(name))
	}
	if len(known) > most {
		shown = append(shown, "…")
	}
	return "define it under [parameters] or [grids], or use one of " + strings.Join(shown, ", ")
}

func suggestFunction(wrong string) string {
	lower := strings.ToLower(wrong)
	switch lower {
	case "ln":
		return "write log for the natural logarithm"
	case "step", "heaviside", "theta":
		return "write a step as a comparison, such as (x > 0)"
	case "if", "where":
		return choice
	case "sech":
		return "write 1/cosh(…)"
	}
	// NumPy's arctan and minimum are atan and min.
	short := strings.TrimSuffix(strings.Replace(lower, "arc", "a", 1), "imum")
	if right, ok := nearest(short, functionNames()); ok {
		return "did you mean " + text.Quote(right) + "?"
	}
	return "use one of " + strings.Join(functionNames(), ", ")
}

// nearest allows another letter case, and one slip in every three letters.
func nearest(wrong string, known []string) (right string, ok bool) {
	length := utf8.RuneCountInString(wrong)
	if length > 2*MaxName {
		return "", false
	}
	best := length/3 + 1
	for _, name := range known {
		a, b := strings.ToLower(wrong), strings.ToLower(name)
		distance := levenshtein.ComputeDistance(a, b)
		if distance == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
			distance = 1 // two letters changed places
		}
		if distance < best {
			right, best, ok = name, distance, true
		}
	}
	return right, ok
}

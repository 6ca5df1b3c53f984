package formula

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/anisodot/anisodot/internal/system/text"
)

type kind int

const (
	symbolToken kind = iota
	numberToken
	nameToken
)

type token struct {
	kind  kind
	text  string
	value float64
	start int // characters before it
}

func (t token) String() string {
	return fmt.Sprintf("%s at character %d", text.Quote(t.text), t.start+1)
}

// scan admits only the words of arithmetic, so that the parser meets none of its other syntax.
func scan(source string) ([]token, error) {
	runes := []rune(source)
	var tokens []token
	for i := 0; i < len(runes); {
		rest := runes[i:]
		t, size := token{start: i}, 0
		switch r := rest[0]; {
		case unicode.IsSpace(r):
			i++
			continue
		case digits(rest) > 0 || r == '.' && digits(rest[1:]) > 0:
			t.kind, size = numberToken, numberLength(rest)
		case startsName(r):
			t.kind = nameToken
			for size < len(rest) && continuesName(rest[size]) {
				size++
			}
		default:
			size = symbolLength(rest)
		}
		t.text = string(rest[:max(size, 1)])
		if size == 0 {
			return nil, refuse(replacement(rest[0]), "%v has no meaning in a formula", t)
		}
		if t.kind == numberToken {
			var err error
			if t.value, err = strconv.ParseFloat(t.text, 64); err != nil {
				return nil, refuse("keep numbers below 1e308", "the number %v is too large", t)
			}
		}
		tokens = append(tokens, t)
		i += size
	}
	return tokens, nil
}

func digits(runes []rune) (n int) {
	for n < len(runes) && '0' <= runes[n] && runes[n] <= '9' {
		n++
	}
	return n
}

func numberLength(runes []rune) int {
	n := digits(runes)
	if n < len(runes) && runes[n] == '.' {
		n += 1 + digits(runes[n+1:])
	}
	if n+1 < len(runes) && unicode.ToLower(runes[n]) == 'e' {
		exponent := n + 1
		if runes[exponent] == '+' || runes[exponent] == '-' {
			exponent++
		}
		if count := digits(runes[exponent:]); count > 0 {
			return exponent + count
		}
	}
	return n
}

func symbolLength(runes []rune) int {
	switch string(runes[:min(2, len(runes))]) {
	case "**", "<=", ">=", "==", "!=", "&&", "||":
		return 2
	}
	if strings.ContainsRune("+-*/^<>!?:(),", runes[0]) {
		return 1
	}
	return 0
}

// replacement says what to type for a character that formulas lack.
func replacement(r rune) string {
	for _, slip := range [][2]string{
		{"−‐‑‒–—", "type the plain minus, -"},
		{"⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "write a power with ^, as in x^2"},
		{"×·⋅∙∗", "multiply with *"},
		{"÷∕⁄", "divide with /"},
		{"√", "write sqrt(…)"},
		{"≤≥≠", "write <=, >= or !="},
		{"[]{}", "use round brackets"},
		{"=", "give only the right-hand side, and compare with =="},
		{"|", "write abs(…) for a magnitude, and || for \"or\""},
		{"&", "write && for \"and\""},
		{"%", "write a - b*floor(a/b) for a remainder"},
		{".", "write names and operators without a dot: exp(x) and x^2, not np.exp(x) or x.^2"},
		{";", "give one expression, with commas between a function's arguments"},
	} {
		if strings.ContainsRune(slip[0], r) {
			return slip[1]
		}
	}
	return "remove it: a formula has numbers, names, functions, round brackets, + - * / ^ and comparisons"
}

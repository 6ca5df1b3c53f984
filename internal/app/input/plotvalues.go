package input

import (
	"math"
	"strconv"
	"strings"
)

// items splits a list, with or without its brackets.
func items(text string) []string {
	return strings.FieldsFunc(strings.Trim(text, "[]"), func(r rune) bool { return r == ',' || r == ':' || r == ' ' })
}

func readLevels(p *Plot, text string) error {
	for _, item := range items(text) {
		level, err := strconv.Atoi(item)
		if err != nil || level < 0 || strings.Contains(text, ":") {
			return refuse("", "list their numbers, counted from 0, such as [1, 2]", "%s is not a list of levels", describe(text))
		}
		p.Levels = append(p.Levels, level)
	}
	return nil
}

func readReference(p *Plot, text string) error {
	if level, err := strconv.Atoi(text); err == nil && level >= 0 {
		p.Reference.Level = level
		return nil
	}
	number, isSpin := strings.CutPrefix(strings.ToUpper(strings.ReplaceAll(text, " ", "")), "S=")
	if spin, ok := parseFraction(number); isSpin && ok && spin >= 0 && math.Mod(spin, 0.5) == 0 {
		p.Reference.Spin = &spin
		return nil
	}
	return refuse("", `give a level's number, counted from 0, or a spin such as "S=0" or "S=1/2"`, "%s is not a level", describe(text))
}

// moderate reads a number that an axis can hold without overflowing.
func moderate(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return x, err == nil && (x == 0 || math.Abs(x) >= 1e-30 && math.Abs(x) <= 1e30)
}

func readEnds(text string) ([]float64, error) {
	const mend = "give the lower end and the upper, such as [0, 2.5]"
	parts := items(text)
	if len(parts) != 2 {
		return nil, refuse("", mend, "%s is not two numbers", describe(text))
	}
	low, lowOK := moderate(parts[0])
	high, highOK := moderate(parts[1])
	if !lowOK || !highOK || high-low <= 1e-12*math.Abs(high) {
		return nil, refuse("", mend, "%s is not a rising range", describe(text))
	}
	return []float64{low, high}, nil
}

func readFactor(p *Plot, text string) error {
	var ok bool
	if p.XFactor, ok = moderate(text); !ok || p.XFactor <= 0 {
		return refuse("", "give a number above zero", "%s is not a factor", describe(text))
	}
	return nil
}

// readLength returns points. A bare number is in centimetres.
func readLength(text string) (float64, error) {
	const cm, least, most = 72 / 2.54, 4, 50
	lower := strings.ToLower(text)
	if width, named := map[string]float64{"column": 8.6, "page": 17.8}[lower]; named {
		return width * cm, nil
	}
	digits := strings.TrimRight(lower, "cminpt")
	number, ok := moderate(digits)
	length := number * map[string]float64{"": cm, "cm": cm, "mm": cm / 10, "in": 72, "pt": 1}[lower[len(digits):]]
	if !ok || length < least*cm-1e-9 || length > most*cm+1e-9 {
		return 0, refuse("", `use "column", "page", or a length such as "89mm", "8.6cm", "3.4in" or "246pt"`, "%s is not a length from %d to %d cm", describe(text), least, most)
	}
	return length, nil
}

package grid

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

// choose returns which of a file's quantities is wanted. A label may be empty.
func choose(labels []string, wanted string) (int, error) {
	const mend = "set column to one of these names or numbers"
	wanted = squeeze(wanted)
	if wanted == "" {
		if len(labels) == 1 {
			return 0, nil
		}
		return 0, refuse("column", mend, "the file holds %d quantities: %s", len(labels), list(labels))
	}
	spellings := []func(string) string{
		func(label string) string { return label },
		func(label string) string { name, _ := splitUnit(label, valueUnit); return name },
		func(label string) string { _, setting, _ := strings.Cut(label, "@"); return setting },
	}
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, spell := range spellings {
			found, count := 0, 0
			for i, label := range labels {
				if same(squeeze(spell(label)), wanted) {
					found, count = i, count+1
				}
			}
			if count == 1 {
				return found, nil
			} else if count > 1 {
				return 0, refuse("column", mend, "%s fits %d of the file's quantities: %s", text.Quote(wanted), count, list(labels))
			}
		}
	}
	if number, err := strconv.Atoi(wanted); err == nil && 1 <= number && number <= len(labels) {
		return number - 1, nil
	}
	return 0, refuse("column", mend, "the file has no quantity %s, only %s", text.Quote(wanted), list(labels))
}

func squeeze(s string) string { return strings.Join(strings.Fields(s), " ") }

func list(labels []string) string {
	const most = 24
	var shown []string
	for i, label := range labels[:min(most, len(labels))] {
		name := "(no name)"
		if label != "" {
			name = text.Quote(label)
		}
		shown = append(shown, fmt.Sprintf("%d %s", i+1, name))
	}
	if len(labels) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(labels)-most))
	}
	return strings.Join(shown, ", ")
}

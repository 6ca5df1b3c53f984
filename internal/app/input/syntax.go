package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// maxDepth bounds nesting, for which the TOML parser takes quadratic time.
const maxDepth = 8

// entry is one assignment of the file.
type entry struct {
	table string // in lower case
	name  string // as typed
	raw   any
}

// parse returns the file's assignments in their order.
func parse(source, bare string) ([]entry, error) {
	if err := checkDepth(bare); err != nil {
		return nil, err
	}
	var tree map[string]any
	meta, err := toml.Decode(source, &tree)
	if err != nil {
		return nil, syntaxError(err, source, bare)
	}
	if err := checkDecimalCommas(bare); err != nil {
		return nil, err
	}
	var entries []entry
	spelling := map[string]string{} // of each table
	seen := map[[2]string]bool{}
	for _, path := range meta.Keys() {
		table := strings.ToLower(path[0])
		contents, isTable := tree[path[0]].(map[string]any)
		switch known := slices.Contains(tables(), table); {
		case known && !isTable:
			return nil, refuse(table, fmt.Sprintf("put its keys under a line [%s]", table), "%s is not a table", describe(tree[path[0]]))
		case !isTable:
			return nil, unknownKey("", path[0])
		case !known:
			return nil, unknownTable(path[0])
		case spelling[table] != "" && spelling[table] != path[0]:
			return nil, refuse("["+table+"]", "merge the two", "given twice, as [%s] and [%s]", spelling[table], path[0])
		}
		spelling[table] = path[0]
		if len(path) > 1 && !seen[[2]string{table, path[1]}] {
			seen[[2]string{table, path[1]}] = true
			entries = append(entries, entry{table, path[1], contents[path[1]]})
		}
	}
	return entries, nil
}

func lineName(number int) string { return fmt.Sprintf("line %d", number) }

func checkDepth(bare string) error {
	brackets, dots, line := 0, 0, 1
	for _, r := range bare {
		switch r {
		case '[', '{':
			brackets++
		case ']', '}':
			brackets--
		case '.':
			dots++
		case '\n':
			line, dots = line+1, 0
		case ',', ';', '=':
			dots = 0
		}
		if brackets > maxDepth || dots > maxDepth {
			return refuse(lineName(line), "check the brackets and commas", "keys or lists are nested more than %d deep", maxDepth)
		}
	}
	return nil
}

// checkDecimalCommas refuses a list such as [0,5, 1,5]. It is valid TOML for
// four numbers, but its spacing shows that two were meant.
func checkDecimalCommas(bare string) error {
	pair := regexp.MustCompile(`\[\s*([-+]?\d+,\d+),\s|,\s+([-+]?\d+,\d+)(?:,\s|\s*\])`)
	match := pair.FindStringSubmatchIndex(bare)
	if match == nil {
		return nil
	}
	start, end := max(match[2], match[4]), max(match[3], match[5])
	return refuse(lineName(1+strings.Count(bare[:start], "\n")),
		"write decimals with a point, or put a space after every comma of the list",
		"%s looks like a number with a decimal comma", shorten(bare[start:end]))
}

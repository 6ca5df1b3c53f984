package input

import (
	"errors"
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

// syntaxError turns the parser's complaint into the slip that likely caused it.
func syntaxError(err error, source, bare string) error {
	var syntax toml.ParseError
	if !errors.As(err, &syntax) {
		return refuse("", "", "the input is not valid TOML: %v", err)
	}
	// The byte offset is used since the parser's line is one too far after a line feed.
	index := strings.Count(source[:min(max(syntax.Position.Start, 0), len(source))], "\n")
	line := strings.TrimSpace(strings.Split(source, "\n")[index])
	code := strings.TrimSpace(strings.Split(bare, "\n")[index])
	if regexp.MustCompile(`^file\s*=\s*".*\\`).MatchString(line) {
		return refuse(lineName(index+1), "write the path with / or in 'single quotes'", "`%s` has a backslash between double quotes", shorten(line))
	}
	for _, slip := range []struct{ pattern, cause, mend string }{
		{`^potential\s*=\s*[^\s"']`, "has a formula without quotes", `put it in quotes, as in potential = "(x^2 + y^2)/2"`},
		{`=\s*[-+]?\d+,\d|\d,\d+\s*;`, "has a decimal comma", "write decimals with a point, as in 0.8"},
		{`\d\s*/\s*\d`, "has a bare fraction", `write a decimal such as 1.5, or for a spin "3/2" in quotes`},
		{`[=\[,\s][-+]?\.\d|\d\.(?:[\s,\]}eE]|$)`, "has a decimal point without a digit on each side", "write 0.5 or 2.0"},
		{`^\w+\s*=\s*[-+]?[\d.]+\s*(?:[mµμ]?eV|m?T|nm|Å)$`, "has a unit", "leave it out; the key's name holds the unit, as in field_T = 1"},
		{`^\w+\s*=\s*[A-Za-z]\w*$`, "has a word without quotes", `put words in quotes, as in hold = "x"`},
		{`^\w+\s*=$`, "has no value", "give one, or remove the line"},
		{`^\w+\s*:`, "has a colon", "write key = value"},
		{`^[^\x00-\x7f]\s*=`, "has a symbol as its key", "spell it out, as in gamma or lambda"},
	} {
		if !strings.Contains(syntax.Message, "already") && regexp.MustCompile(slip.pattern).MatchString(code) {
			return refuse(lineName(index+1), slip.mend, "`%s` %s", shorten(line), slip.cause)
		}
	}
	return refuse(lineName(index+1), "", "`%s` is not valid TOML: %s", shorten(line), shorten(syntax.Message))
}

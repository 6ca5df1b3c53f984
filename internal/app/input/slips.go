package input

import (
	"errors"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"
)

// slip is a common way to break TOML's syntax.
type slip struct {
	pattern, cause, mend string
	// Replacing each wrong by right may mend the line. Where it does not, the example is shown.
	wrong, right, example string
}

func slips() []slip {
	const value, quoted = `=\s*(\S.*)`, `= "$1"`
	return []slip{
		{`^potential\s*=\s*[^\s"']`, "has a formula without quotes", "put it in quotes", value, quoted, `potential = "(x^2 + y^2)/2"`},
		{`^file\s*=\s*[^\s"']`, "has a path without quotes", "put it in quotes", value, `= '$1'`, `file = "gate.txt"`},
		{`=\s*[-+]?\d+,\d|\d,\d+\s*;`, "has a decimal comma", "write decimals with a point", `(=\s*[-+]?\d+),(\d)`, "$1.$2", "0.8"},
		{`^(?i:spin)\s*=.*\d\s*/\s*\d`, "has a bare fraction", "put it in quotes", `\d+\s*/\s*\d+`, `"$0"`, `spin = "3/2"`},
		{`\d\s*/\s*\d`, "has a bare fraction", "write a decimal", "", "", "1.5"},
		{`[=\[,\s][-+]?\.\d`, "has a decimal point without a digit on each side", "add one", `([=\[,\s][-+]?)\.(\d)`, "${1}0.$2", "0.5 or 2.0"},
		{`\d\.(?:[\s,\]}eE]|$)`, "has a decimal point without a digit on each side", "add one", `(\d)\.([\s,\]}eE]|$)`, "$1.0$2", "0.5 or 2.0"},
		{`(?i)^\w+_(?:meV\s*=\s*[-+]?[\d.]+\s*meV|nm\s*=\s*[-+]?[\d.]+\s*nm|T\s*=\s*[-+]?[\d.]+\s*T)$`, "has a unit", "leave it out, since the key's name holds it", `\s*[A-Za-z]+$`, "", "field_T = 1"},
		{`^\w+\s*=\s*[-+]?[\d.]+\s*(?:[mµμu]?eV|m?T|[nµμu]m|Å|[GM]Hz|K)$`, "has a unit", "convert the number to the unit in the key's name, and leave the unit out", "", "", "field_T = 0.5 for 500 mT"},
		{`^\w+\s*=\s*(?:True|TRUE)$`, "has a capital letter", "write true in lower case", value, "= true", "maps = true"},
		{`^\w+\s*=\s*(?:False|FALSE)$`, "has a capital letter", "write false in lower case", value, "= false", "maps = false"},
		{`^\w+\s*=\s*[A-Za-z]\w*$`, "has a word without quotes", "put it in quotes", value, quoted, `hold = "x"`},
		{`^\w+\s*=$`, "has no value", "give one, or remove the line", "", "", ""},
		{`^\w+\s*:`, "has a colon", "write an equals sign", `^(\w+)\s*:\s*`, "$1 = ", "electrons = 2"},
		{`^[^\x00-\x7f]\s*=`, "has a symbol as its key", "spell it out", "", "", "gamma or lambda"},
	}
}

// advice shows the user's own line mended, if that makes it valid.
func (s slip) advice(code string) string {
	if s.wrong != "" && !strings.ContainsAny(code, `"'`) { // code lacks the contents of strings
		mended := regexp.MustCompile(s.wrong).ReplaceAllString(code, s.right)
		mended = regexp.MustCompile(`^(\w+)\s*=\s*`).ReplaceAllString(mended, "$1 = ")
		if _, err := toml.Decode(mended, new(map[string]any)); err == nil && shorten(mended) == mended {
			return s.mend + ": " + mended
		}
	}
	if s.example == "" {
		return s.mend
	}
	return s.mend + ", as in " + s.example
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
	for _, slip := range slips() {
		if !strings.Contains(syntax.Message, "already") && regexp.MustCompile(slip.pattern).MatchString(code) {
			return refuse(lineName(index+1), slip.advice(code), "`%s` %s", shorten(line), slip.cause)
		}
	}
	return refuse(lineName(index+1), "", "`%s` is not valid TOML: %s", shorten(line), shorten(syntax.Message))
}

package input

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
)

// manualRows returns the cells of each key's row in docs/input.md, by the key's path.
func manualRows(t *testing.T) map[string][]string {
	t.Helper()
	manual, err := os.ReadFile("../../../docs/input.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string][]string{}
	table := ""
	for line := range strings.Lines(string(manual)) {
		if heading, ok := strings.CutPrefix(line, "## "); ok {
			table = strings.Trim(heading, "[]\r\n")
		}
		if cells := strings.Split(line, " | "); len(cells) == 5 && strings.HasPrefix(line, "| `") {
			rows[table+"."+strings.Trim(cells[0], "| `")] = cells[1:]
		}
	}
	return rows
}

func TestManualListsEveryKey(t *testing.T) {
	rows := manualRows(t)
	for _, key := range keys() {
		row, listed := rows[key.Path()]
		if !listed {
			t.Errorf("%s is not in the manual", key.Path())
			continue
		}
		delete(rows, key.Path())
		kind, fallback, sweep, meaning := row[0], row[1], row[2], row[3]
		var typed struct{ Value any }
		if literal, ok := strings.CutPrefix(fallback, "`"); ok {
			if _, err := toml.Decode("value = "+strings.TrimSuffix(literal, "`"), &typed); err != nil {
				t.Fatal(err)
			}
			if number, ok := asNumber(typed.Value); ok {
				typed.Value = number
			}
		}
		if key.Kind == Number && key.formula != nil {
			key.Kind += " or formula"
		}
		if kind != string(key.Kind) || typed.Value != key.fallback || (fallback == "required") != key.required ||
			(sweep == "yes") != key.Sweepable || !strings.Contains(meaning, key.Unit) {
			t.Errorf("%s: the manual says %q", key.Path(), row)
		}
		for _, choice := range key.choices {
			if !strings.Contains(meaning, strconv.Quote(choice)) {
				t.Errorf("%s: the manual lacks %q", key.Path(), choice)
			}
		}
	}
	for path := range rows {
		t.Errorf("the manual lists %s, which is no key", path)
	}
}

func TestTemplateShowsEveryKey(t *testing.T) {
	mustRead(t, Template)
	uncommented := regexp.MustCompile(`(?m)^# (\w+ = )`).ReplaceAllString(Template, "$1")
	names := map[system][]string{dimensionless: {trapX, trapY}}
	for _, key := range keys() {
		names[key.system] = append(names[key.system], key.Name)
	}
	for _, unwanted := range []system{laboratory, dimensionless} {
		mustRead(t, regexp.MustCompile(`(?m)^(`+strings.Join(names[unwanted], "|")+`) = .*`).ReplaceAllString(uncommented, ""))
	}
	meta, err := toml.Decode(uncommented, new(map[string]any))
	if err != nil {
		t.Fatal(err)
	}
	for _, key := range keys() {
		if !meta.IsDefined(key.Table, key.Name) {
			t.Errorf("%s is not in the template", key.Path())
		}
		for _, choice := range key.choices {
			if !strings.Contains(Template, strconv.Quote(choice)) {
				t.Errorf("%s: the template lacks %q", key.Path(), choice)
			}
		}
	}
}

func TestEverySpellingLeadsToItsKey(t *testing.T) {
	for _, key := range keys() {
		for _, spelling := range slices.Concat([]string{key.Name, key.Name + "s"}, key.synonyms) {
			if got, _ := nearestKey(key.Table, spelling); got.Path() != key.Path() {
				t.Errorf("%s leads to %s, not %s", spelling, got.Path(), key.Path())
			}
		}
	}
}

package input

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// nearest returns the index of the candidate that typed most likely misspells, or −1.
func nearest(typed string, candidates []string) int {
	typed = strings.ToLower(shorten(typed))
	best, least := -1, min(3, (utf8.RuneCountInString(typed)+1)/3)+1
	for i, candidate := range candidates {
		if distance := levenshtein.ComputeDistance(typed, strings.ToLower(candidate)); distance < least {
			best, least = i, distance
		}
	}
	return best
}

// nearestKey returns the key that a name misspells or is a synonym of. A tie
// goes to the keys of the table where the name stands. A symbol such as a_z_nm
// must match to the letter, since one other letter makes another quantity.
func nearestKey(table, name string) (Key, bool) {
	word := regexp.MustCompile(`\pL{5}`)
	var spellings []string
	var owners []Key
	for _, key := range append(keysOf(table), keys()...) {
		for _, spelling := range append([]string{key.Name}, key.synonyms...) {
			if spelling == key.Name || word.MatchString(spelling) || strings.EqualFold(spelling, name) {
				spellings, owners = append(spellings, spelling), append(owners, key)
			}
		}
	}
	if i := nearest(name, spellings); i >= 0 {
		return owners[i], true
	}
	return Key{}, false
}

// unknownKey refuses a name that is no key of its table; "" is the top of the file.
func unknownKey(table, name string) error {
	path := strings.TrimPrefix(table+"."+shorten(name), ".")
	key, found := nearestKey(table, name)
	exact := found && strings.EqualFold(key.Name, name)
	switch {
	case !exact && mistaken(name) != "":
		return refuse(path, mistaken(name), "unknown key")
	case !found && table == "":
		return refuse(path, "keys stand under "+tableList(), "unknown key")
	case table == sweepTable && !key.Sweepable:
		return refuse(path, "sweep "+oneOf(keyNames(table)), "this is not a key that can be swept")
	case !found:
		return refuse(path, fmt.Sprintf("[%s] takes %s", table, oneOf(keyNames(table))), "unknown key")
	case exact:
		return refuse(path, fmt.Sprintf("move it under [%s]", key.Table), "this key is in the wrong place")
	case table == key.Table || table == sweepTable:
		return refuse(path, fmt.Sprintf("did you mean %s, %s?", key.Name, key.Meaning), "unknown key")
	}
	return refuse(path, fmt.Sprintf("did you mean %s under [%s], %s?", key.Name, key.Table, key.Meaning), "unknown key")
}

func unknownTable(name string) error {
	mend := "use " + tableList()
	if i := nearest(name, tables()); i >= 0 {
		mend = fmt.Sprintf("did you mean [%s]?", tables()[i])
	}
	return refuse("["+shorten(name)+"]", mend, "unknown table")
}

// Suggest is the mend for a word that is none of the choices.
func Suggest(typed string, choices []string) string {
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = strconv.Quote(choice)
	}
	if i := nearest(typed, choices); i >= 0 {
		return fmt.Sprintf("did you mean %s?", quoted[i])
	}
	return "use " + oneOf(quoted)
}

func keyNames(table string) []string {
	var names []string
	for _, key := range keysOf(table) {
		names = append(names, key.Name)
	}
	return names
}

func tableList() string {
	names := slices.Clone(tables())
	for i, name := range names {
		names[i] = "[" + name + "]"
	}
	return oneOf(names)
}

// oneOf writes "a, b or c".
func oneOf(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}

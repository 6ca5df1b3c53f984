// Package formula reads arithmetic in x and y, and turns it into Go functions.
package formula

import (
	"maps"
	"slices"
	"unicode/utf8"
)

// The limits of a formula.
const (
	MaxLength    = 20000 // characters
	MaxNodes     = 4000  // numbers, names and operations
	MaxDepth     = 100   // brackets within brackets
	MaxArguments = 32    // of min and max
)

// Formula is checked arithmetic whose names have no values yet. It never changes.
type Formula struct {
	text string
	root *node
	uses []string
}

// Parse reads a formula that may use x, y, pi and the given names.
func Parse(text string, names []string) (*Formula, error) {
	if length := utf8.RuneCountInString(text); length > MaxLength {
		return nil, refuse(shorten, "the formula has %d characters, and the limit is %d", length, MaxLength)
	}
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	if err := checkOrder(tokens); err != nil {
		return nil, err
	}
	w := walker{tokens: tokens, names: names, uses: map[string]bool{}}
	root, err := w.tree()
	if err != nil {
		return nil, err
	}
	return &Formula{text: text, root: root, uses: slices.Sorted(maps.Keys(w.uses))}, nil
}

// Text returns the formula as it was given.
func (f *Formula) Text() string { return f.text }

// Uses returns the sorted names that the formula reads, with x and y but without pi.
func (f *Formula) Uses() []string { return slices.Clone(f.uses) }

const shorten = "shorten it, or give the function as a grid"

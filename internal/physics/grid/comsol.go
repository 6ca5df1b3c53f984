package grid

import (
	"context"
	"strconv"
	"strings"
)

// comsol is what the lines above an export's numbers state.
type comsol struct {
	dimension, nodes int
	lengthUnit       string
}

func comsolHeader(preamble []line) (c comsol) {
	for _, l := range preamble {
		body, isComment := l.comment()
		if !isComment {
			continue
		}
		const marks = " \t:,;|\""
		body = strings.Trim(body, marks)
		entry := func(key string) (string, bool) {
			if len(body) <= len(key) || !strings.EqualFold(body[:len(key)], key) || !strings.Contains(marks, body[len(key):][:1]) {
				return "", false
			}
			return strings.Trim(body[len(key):], marks), true
		}
		if s, ok := entry("Dimension"); ok {
			c.dimension, _ = strconv.Atoi(s) // a remark of another kind leaves 0
		} else if s, ok := entry("Nodes"); ok {
			c.nodes, _ = strconv.Atoi(s)
		} else if s, ok := entry("Length unit"); ok {
			c.lengthUnit = s
		}
	}
	return c
}

func hasSection(source lines, name string) bool {
	for range 4 { // it follows at most three axes
		if l, ok := source.next(); ok && l.heading() == name {
			return true
		}
	}
	return false
}

// readComsolGrid reads what follows "% Grid": a line for each axis, and for each
// quantity "% Data", its label, and rows along x that go through y and then z.
func readComsolGrid(ctx context.Context, source lines, header comsol, options Options) (plane, error) {
	var s scanner
	var v volume
	var shape, starts []int
	var labels []string
	for l, ok := source.next(); ok; l, ok = source.next() {
		if ctx.Err() != nil {
			return plane{}, ctx.Err()
		}
		if body, isComment := l.comment(); l.heading() == "data" {
			labels, starts = append(labels, ""), append(starts, len(s.numbers))
			continue
		} else if isComment {
			if n := len(labels) - 1; n >= 0 && labels[n] == "" {
				labels[n] = strings.Trim(body, " \t,;|\"")
			}
			continue
		}
		if len(shape) == 0 || shape[0] == 1 {
			s.separator, _ = separatorOf(l.text)
		}
		count, err := s.row(l)
		switch {
		case err != nil:
			return plane{}, err
		case len(labels) == 0:
			v.axes, v.units = append(v.axes, s.numbers[len(s.numbers)-count:]), append(v.units, header.lengthUnit)
			shape = append(shape, count)
		case len(shape) == 0:
			return plane{}, badFile(exportAgain, "no axes come before the values in line %d", l.number)
		case count != shape[0]:
			return plane{}, badFile(exportAgain, "line %d has %d values for %d values of x", l.number, count, shape[0])
		}
	}
	if err := s.checkMarks(); err != nil {
		return plane{}, err
	}
	chosen, err := choose(labels, options.Column)
	if err != nil {
		return plane{}, err
	}
	starts = append(starts, len(s.numbers))
	v.values, v.label, v.strides = s.numbers[starts[chosen]:starts[chosen+1]], labels[chosen], stridesOf(shape)
	if size, _ := product(shape...); size != len(v.values) {
		return plane{}, badFile(exportAgain, "the file has %d values for axes of %d nodes", len(v.values), shape)
	}
	return v.plane(options.Z)
}

package grid

import (
	"cmp"
	"context"
	"errors"
	"slices"
)

// columns reads a node from each row.
func (s *sheet) columns(ctx context.Context, labels []string, options Options) (plane, error) {
	comsol := comsolHeader(s.preamble)
	if len(s.rows) < comsol.nodes {
		return plane{}, badFile(exportAgain+`; if you removed rows, remove the line "% Nodes" too`,
			"the header promises %d nodes, but the file ends after %d, in line %d", comsol.nodes, len(s.rows), s.rows[len(s.rows)-1])
	}
	unnamed := labels == nil
	if unnamed {
		labels = make([]string, s.width)
	}
	places, err := placeColumns(labels, comsol.dimension, options.Z != nil)
	if err != nil {
		return plane{}, err
	}
	var quantities []int
	var names []string
	for i, label := range labels {
		if !slices.Contains(places, i) && label != rowIndex {
			quantities, names = append(quantities, i), append(names, label)
		}
	}
	if len(quantities) == 0 {
		return plane{}, lineCut("its rows are too short for two coordinates and a value")
	}
	chosen, unclear := choose(names, options.Column)
	c := cloud{points: make([]point, len(s.rows)), label: names[chosen], rowName: "line"}
	for _, i := range places {
		_, unit := coordinate(labels[i])
		c.units = append(c.units, cmp.Or(unit, comsol.lengthUnit))
	}
	for row, number := range s.rows {
		cells := s.cellsOf(row)
		c.points[row] = point{value: cells[quantities[chosen]], row: number}
		for k, i := range places {
			c.points[row].at[k] = cells[i]
		}
	}
	if unclear == nil {
		return c.plane(ctx, options.Z)
	}
	if _, _, err := c.survey(options.Z); err != nil { // no column would mend a line cut
		return plane{}, err
	}
	if refusal := (*Error)(nil); errors.As(unclear, &refusal) && unnamed {
		refusal.Mend += "; if the third column is a height, set z; " + tableLayout
	}
	return plane{}, unclear
}

// placeColumns returns the columns of the coordinates: by their names, or else the first ones.
func placeColumns(labels []string, dimension int, sliced bool) ([]int, error) {
	var places []int
	for k := range 3 {
		if i := slices.IndexFunc(labels, func(label string) bool { j, _ := coordinate(label); return j == k }); i >= 0 {
			places = append(places, i)
		}
	}
	first := 0
	if labels[0] == rowIndex {
		first = 1
	}
	switch width := len(labels) - first; {
	case dimension == 1:
		return nil, lineCut("it has one dimension")
	case len(places) == 3 && (width == 3 || dimension == 2): // z is the value
		return places[:2], nil
	case len(places) >= 2:
		return places, nil
	case len(places) == 1 && places[0] > first+1:
		return nil, badFile("name both coordinates, x and y", "the header names only one coordinate, in column %d", places[0]+1)
	case width < 3:
		return nil, lineCut("its rows are too short for two coordinates and a value")
	case width > 3 && (dimension == 3 || dimension == 0 && sliced):
		return []int{first, first + 1, first + 2}, nil
	}
	return []int{first, first + 1}, nil
}

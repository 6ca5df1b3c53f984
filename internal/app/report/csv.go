package report

import (
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strconv"
)

// WriteCSV writes one row for each level, with every digit. A cut that was not
// applied, a label that is not conserved and an error that was not estimated are empty.
func (d *Document) WriteCSV(w io.Writer) error {
	basisNames := []string{"shells", "excitations", "interaction", "scale", "weight_x", "weight_y"}
	var names []string
	if len(d.Points) > 0 {
		names = without(slices.Sorted(maps.Keys(d.Points[0].Parameters)), basisNames)
	}
	header := slices.Concat(names, []string{"hold"}, basisNames,
		[]string{"level", "energy", "gap", "basis_error", "energy_unit", "spin"}, parityNames(), []string{"index", "residual"})
	observed, occupations := d.Observes(nil), d.leadingOccupations()
	if observed {
		header = append(header, observableNames(occupations)...)
	}
	additions := map[int][]string{}
	for _, a := range d.Additions() {
		additions[a.Point] = a.cells(exact(a.GroundSpin), exact, unlessZero)
	}
	if slices.Contains(d.Swept, "electrons") {
		header = append(header, additionNames()...)
	}
	rows := [][]string{header}
	for n, point := range d.Points {
		var common []string
		for _, name := range names {
			common = append(common, exact(point.Parameters[name]))
		}
		b, cut := point.Basis, ""
		if b.Excitations != nil {
			cut = strconv.Itoa(*b.Excitations)
		}
		common = append(common, d.Hold, unlessZero(b.Shells), cut, string(b.Interaction), exact(b.Scale), strconv.Itoa(b.WeightX), strconv.Itoa(b.WeightY))
		for i, level := range point.Levels {
			row := slices.Concat(common, []string{
				strconv.Itoa(i), exact(level.Energy), exact(point.Gap(level)), unlessZero(level.BasisError), d.EnergyUnit, exact(level.Spin),
				unlessZero(level.ParityX), unlessZero(level.ParityY), unlessZero(level.Parity),
				strconv.Itoa(level.Index), exact(level.Residual),
			})
			if observed {
				row = append(row, level.Observables.cells(d.LengthUnit, occupations)...)
			}
			if i == 0 {
				row = append(row, additions[n]...)
			}
			rows = append(rows, append(row, make([]string, len(header)-len(row))...))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// exact writes the shortest decimal that reads back as x.
func exact(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func unlessZero[T int | float64](x T) string {
	if x == 0 {
		return ""
	}
	return exact(float64(x))
}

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
		names = without(slices.Sorted(maps.Keys(d.Points[0].Parameters)), slices.Concat(basisNames, d.placeholders()))
	}
	header := slices.Concat(names, []string{"hold"}, basisNames,
		[]string{"level", "energy", "gap", "basis_error", "energy_unit", "spin"}, parityNames(), []string{"index", "residual"})
	observed, occupations := d.Observes(nil), d.leadingOccupations()
	if observed {
		header = append(header, observableNames(occupations)...)
		if i := slices.Index(names, momentumKey); i >= 0 { // the swept value is the level's too
			header, names = slices.Delete(header, i, i+1), slices.Delete(names, i, i+1)
		}
	}
	additions := map[int][]string{}
	for _, a := range d.Additions() {
		additions[a.Point] = a.cells(a.GroundSpin.text(exact), func(x, _ float64) string { return exact(x) }, unlessZero)
	}
	if slices.Contains(d.Swept, "electrons") {
		header = append(header, additionNames()...)
	}
	extras := d.extraColumns(slices.DeleteFunc(slices.Clone(header), func(name string) bool { return name != momentumKey && name != "landau_levels" }))
	rows := [][]string{slices.Clone(header)}
	for _, c := range extras {
		rows[0] = append(rows[0], c.name)
	}
	for i, name := range names { // one from [parameters] may be called gap or level
		if slices.Contains(rows[0][len(names):], name) && Key(name).Table == "parameters" {
			rows[0][i] = "parameters." + name
		}
	}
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
				strconv.Itoa(i), exact(level.Energy), exact(point.Gap(level)), unlessZero(level.BasisError), d.EnergyUnit, level.spinCell(exact),
				unlessZero(level.ParityX), unlessZero(level.ParityY), unlessZero(level.Parity),
				strconv.Itoa(level.Index), exact(level.Residual),
			})
			if observed {
				row = append(row, level.observedCells(d.LengthUnit, occupations)...)
			}
			if i == 0 {
				row = append(row, additions[n]...)
			}
			row = append(row, make([]string, len(header)-len(row))...)
			for _, c := range extras {
				row = append(row, c.cell(point, level))
			}
			rows = append(rows, row)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// column is one that only some jobs have.
type column struct {
	name string
	cell func(Point, Level) string
}

// extraColumns are those that some level fills, except for those that are already shown. They stand last,
// so that no other column moves.
func (d *Document) extraColumns(shown []string) []column {
	columns := []column{
		{"gap_error", func(_ Point, l Level) string { return l.GapError.text(exact) }},
		{"spin_uncertain", func(p Point, l Level) string {
			return when(l.BasisError > 0 && !l.MixedSpin, strconv.FormatBool(d.SpinUncertain(p)))
		}},
		{momentumKey, func(_ Point, l Level) string { return l.L.text(exact) }},
		{"spin_z", func(_ Point, l Level) string { return l.SpinZ.text(exact) }},
		{"landau_levels", func(p Point, _ Level) string { return unlessZero(p.Basis.LandauLevels) }},
		{"normal_modes", func(_ Point, l Level) string { return when(l.Observables != nil && l.Observables.NormalModes, "true") }},
		{"cut_energy", func(_ Point, l Level) string {
			return when(l.CutEnergy != 0 && l.CutEnergy != l.Energy, exact(l.CutEnergy))
		}},
	}
	for i, name := range errorNames() {
		columns = append(columns, column{name, func(_ Point, l Level) string {
			if l.Observables == nil || l.Observables.Errors == (Errors{}) {
				return ""
			}
			return exact(l.Observables.Errors.List()[i])
		}})
	}
	return slices.DeleteFunc(append(columns, d.termColumns()...), func(c column) bool {
		return slices.Contains(shown, c.name) || !slices.ContainsFunc(d.Points, func(p Point) bool {
			return slices.ContainsFunc(p.Levels, func(l Level) bool { return c.cell(p, l) != "" })
		})
	})
}

// termColumns are those that come with potentials, valleys and mixed spins.
func (d *Document) termColumns() []column {
	observed := func(name string, cell func(*Observables) string) column {
		return column{name, func(_ Point, l Level) string {
			if l.Observables == nil {
				return ""
			}
			return cell(l.Observables)
		}}
	}
	columns := []column{
		{"spin_squared", func(_ Point, l Level) string { return l.SpinSquared.text(exact) }},
		{"upper_valley", func(_ Point, l Level) string { return l.UpperValley.text(exact) }},
		{"effective_g_factor", func(p Point, _ Level) string { return p.GFactor.text(exact) }},
		{"effective_g_factor_error", func(p Point, _ Level) string { return unlessZero(p.GFactorError) }},
		observed("spin_orbit_energy", func(o *Observables) string { return when(d.SpinOrbit, exact(o.SpinOrbit)) }),
		observed("valley_energy", func(o *Observables) string { return when(d.Valleys, exact(o.Valley)) }),
		observed("dipole_x", func(o *Observables) string { return o.DipoleX.text(exact) }),
		observed("dipole_y", func(o *Observables) string { return o.DipoleY.text(exact) }),
	}
	for i := range d.mostWells() {
		for k, part := range []string{"x", "y", "electrons"} {
			columns = append(columns, observed("well_"+strconv.Itoa(i)+"_"+part, func(o *Observables) string {
				if i >= len(o.Wells) {
					return ""
				}
				return exact([]float64{o.Wells[i].X, o.Wells[i].Y, o.Wells[i].Electrons}[k])
			}))
		}
	}
	columns = append(columns,
		observed("well_electrons_error", func(o *Observables) string { return when(d.Potential, unlessZero(o.Errors.Wells)) }),
		column{"grid_error", func(p Point, _ Level) string { return unlessZero(p.GridError) }},
		column{"grid_gap_error", func(p Point, _ Level) string { return unlessZero(p.GridGapError) }})
	for _, key := range slices.Sorted(maps.Keys(d.Formulas)) {
		text := strconv.Quote(d.Formulas[key]) // so that no spreadsheet evaluates it
		columns = append(columns, column{key + "_formula", func(Point, Level) string { return text }})
	}
	return columns
}

// exact writes the shortest decimal that reads back as x.
func exact(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func unlessZero[T int | float64](x T) string {
	if x == 0 {
		return ""
	}
	return exact(float64(x))
}

package grid

import (
	"archive/zip"
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

const (
	maxArrays  = 4096
	saveArrays = "save it with numpy.savez(file, x=x, y=y, potential=values)"
)

func readNPZ(ctx context.Context, data []byte, options Options) (plane, error) {
	arrays, err := openArrays(data)
	if err != nil {
		return plane{}, err
	}
	places, quantities, err := sortArrays(arrays)
	if err != nil {
		return plane{}, err
	}
	chosen, err := choose(namesOf(quantities), options.Column)
	if err != nil {
		return plane{}, err
	}
	quantity := quantities[chosen]
	v := volume{label: quantity.name}
	if len(quantity.shape) > 3 {
		return plane{}, misfit(quantity, places)
	}
	if len(places) == 3 && len(quantity.shape) == 2 && len(places[2].shape) != 2 {
		places = places[:2] // a plane beside a volume
	}
	if v.values, err = quantity.read(ctx); err != nil {
		return plane{}, err
	}
	for _, place := range places {
		numbers, err := place.read(ctx)
		if err != nil {
			return plane{}, err
		}
		_, unit := coordinate(place.name)
		v.axes, v.units = append(v.axes, numbers), append(v.units, unit)
	}
	if len(v.values) == 0 {
		return plane{}, badFile(saveArrays, "the array %s is empty", text.Quote(quantity.name))
	}
	if len(quantity.shape) == len(places) {
		if ok, err := v.orient(quantity, places); err != nil {
			return plane{}, err
		} else if ok {
			return v.plane(options.Z)
		}
	}
	if slices.ContainsFunc(places, func(a array) bool { return !slices.Equal(a.shape, quantity.shape) }) {
		return plane{}, misfit(quantity, places)
	}
	if len(v.values) > MaxNodes {
		return plane{}, badFile(exportLess, "the file lists %d nodes, and the limit is %d", len(v.values), MaxNodes)
	}
	return v.cloud(quantity, places).plane(ctx, options.Z)
}

func openArrays(data []byte) (arrays []array, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, badFile(exportAgain, "the archive is damaged or cut short")
	}
	if len(archive.File) > maxArrays {
		return nil, badFile("save fewer in one file", "the archive has %d arrays, and the limit is %d", len(archive.File), maxArrays)
	}
	header := newNpyHeader()
	for _, file := range archive.File {
		if strings.HasPrefix(file.Name, "__MACOSX/") || strings.HasSuffix(file.Name, "/") {
			continue
		}
		a, err := header.open(file)
		if err == nil {
			arrays = append(arrays, a)
		} else if strings.HasSuffix(file.Name, ".npy") {
			return nil, err
		}
	}
	if len(arrays) == 0 {
		return nil, badFile("unpack it, or save a spreadsheet as CSV", "the file is an archive without NumPy arrays")
	}
	return arrays, nil
}

func namesOf(arrays []array) (names []string) {
	for _, a := range arrays {
		names = append(names, a.name)
	}
	return names
}

// sortArrays tells the coordinates from the quantities, and leaves out notes such as a list of voltages.
func sortArrays(arrays []array) (places, quantities []array, err error) {
	var named [3][]array
	for _, a := range arrays {
		if k, _ := coordinate(a.name); k >= 0 && len(a.shape) > 0 {
			named[k] = append(named[k], a)
		} else if len(a.shape) > 0 {
			quantities = append(quantities, a)
		}
	}
	if len(named[0]) == 0 || len(named[1]) == 0 {
		if !slices.ContainsFunc(arrays, func(a array) bool { return len(a.shape) > 1 }) && len(named[0])+len(named[1]) > 0 {
			return nil, nil, lineCut("it has only one of the axes x and y")
		}
		return nil, nil, badFile(saveArrays, "the archive lacks an array x or y, and has %s", list(namesOf(arrays)))
	}
	places = []array{named[0][0], named[1][0]}
	for _, z := range named[2] { // z is often the name of the values
		if len(z.shape) == 2 || len(quantities) == 0 {
			quantities = append(quantities, z)
		} else if len(places) == 2 {
			places = append(places, z)
		}
	}
	hasPlane := slices.ContainsFunc(quantities, func(a array) bool { return len(a.shape) > 1 })
	quantities = slices.DeleteFunc(quantities, func(a array) bool {
		return len(a.shape) == 1 && (hasPlane || !slices.Equal(a.shape, places[0].shape))
	})
	if len(quantities) == 0 {
		return nil, nil, badFile(saveArrays, "the archive has no values for its axes, only %s", list(namesOf(arrays)))
	}
	return places, quantities, nil
}

func misfit(quantity array, places []array) error {
	var shapes [][]int
	for _, a := range places {
		shapes = append(shapes, a.shape)
	}
	return badFile("give it the shape (ny, nx), or (nz, ny, nx) beside an array z",
		"the array %s has the shape %d, which does not fit the axes' %d", text.Quote(quantity.name), quantity.shape, shapes)
}

// orient finds the dimension of the values that belongs to each axis. It is not ok if they form no lattice.
func (v *volume) orient(quantity array, places []array) (ok bool, err error) {
	axes, fixed := slices.Clone(v.axes), slices.Repeat([]int{-1}, len(places))
	for k, a := range places {
		if len(a.shape) == 1 {
			continue
		}
		if len(a.shape) != len(places) {
			return false, nil
		}
		if axes[k], fixed[k], ok = meshAxis(a, v.axes[k]); !ok {
			return false, nil
		}
	}
	// The dimensions of x, y and z, as people save them: of two that fit, y comes before x.
	orders := [][]int{{1, 0}, {0, 1}}
	if len(places) == 3 {
		orders = [][]int{{2, 1, 0}, {1, 0, 2}, {0, 1, 2}}
		if slices.Max(fixed) >= 0 {
			orders = append(orders, []int{1, 2, 0}, []int{2, 0, 1}, []int{0, 2, 1})
		}
	}
	orders = slices.DeleteFunc(orders, func(order []int) bool {
		for k, d := range order {
			if quantity.shape[d] != len(axes[k]) || fixed[k] >= 0 && fixed[k] != d {
				return true
			}
		}
		return false
	})
	if len(orders) == 0 {
		return false, nil
	}
	if len(places) == 3 && len(axes[2]) > 1 && orders[0][2] != orders[len(orders)-1][2] {
		return false, badFile("save x, y and z as numpy.meshgrid returns them, or save one plane",
			"the shape %d of %s leaves open which of its axes is z", quantity.shape, text.Quote(quantity.name))
	}
	v.axes = axes
	for _, d := range orders[0] {
		v.strides = append(v.strides, quantity.strides()[d])
	}
	return true, nil
}

// meshAxis returns the one dimension along which an array from meshgrid varies, and its values there.
func meshAxis(a array, numbers []float64) (nodes []float64, dimension int, ok bool) {
	if len(numbers) == 0 {
		return nil, 0, false
	}
	if slices.Min(numbers) == slices.Max(numbers) {
		return numbers[:1], -1, true
	}
next:
	for d, stride := range a.strides() {
		for i, v := range numbers {
			if v != numbers[i/stride%a.shape[d]*stride] {
				continue next
			}
		}
		for i := range a.shape[d] {
			nodes = append(nodes, numbers[i*stride])
		}
		return nodes, d, true
	}
	return nil, 0, false
}

// cloud pairs arrays of one shape element by element, each in its own order of storage.
func (v *volume) cloud(quantity array, places []array) cloud {
	c := cloud{points: make([]point, len(v.values)), units: v.units, label: v.label, rowName: "node"}
	own := quantity.strides()
	for k, a := range places {
		strides := a.strides()
		for i := range c.points {
			at := 0
			for d, n := range a.shape {
				at += i / own[d] % n * strides[d]
			}
			c.points[i].at[k], c.points[i].value, c.points[i].row = v.axes[k][at], v.values[i], i+1
		}
	}
	return c
}

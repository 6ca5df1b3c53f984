package gridtest

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
)

// Array is one entry of a NumPy archive.
type Array struct {
	Name    string
	Shape   []int
	Values  any    // a slice of numbers of a fixed size, in the order of storage
	Type    string // NumPy's name for them; "<f8" if empty
	Fortran bool
}

// NPZ returns a compressed archive. It checks nothing, so it can make a damaged one.
func NPZ(arrays ...Array) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, a := range arrays {
		var order binary.ByteOrder = binary.LittleEndian
		if a.Type == "" {
			a.Type = "<f8"
		} else if a.Type[0] == '>' {
			order = binary.BigEndian
		}
		fortran, shape := "False", ""
		if a.Fortran {
			fortran = "True"
		}
		for _, n := range a.Shape {
			shape += fmt.Sprint(n, ", ")
		}
		header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }", a.Type, fortran, shape)
		header += strings.Repeat(" ", 63-(10+len(header))%64) + "\n"
		entry := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
		entry = must(binary.Append(append(entry, header...), order, a.Values))
		must(must(archive.Create(a.Name + ".npy")).Write(entry))
	}
	must(0, archive.Close())
	return data.Bytes()
}

// must is for writes to memory, which fail only if Values holds no numbers.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Vector returns an array of one dimension.
func Vector(name string, values []float64) Array {
	return Array{Name: name, Shape: []int{len(values)}, Values: values}
}

func (s sample) npz() []byte {
	return NPZ(Vector("x", s.x), Vector("y", s.y), Array{Name: "potential", Shape: []int{len(s.y), len(s.x)}, Values: s.values()})
}

// npzMeshgrid has x as the first index, in Fortran's order.
func (s sample) npzMeshgrid() []byte {
	mesh := func(name string, f func(x, y float64) float64) Array {
		return Array{Name: name, Shape: []int{len(s.x), len(s.y)}, Values: sample{s.x, s.y, f}.values(), Fortran: true}
	}
	return NPZ(mesh("X", func(x, _ float64) float64 { return x }), mesh("Y", func(_, y float64) float64 { return y }), mesh("potential", s.f))
}

func (s sample) npzVolume() []byte {
	z := heights()
	return NPZ(Vector("x", s.x), Vector("y", s.y), Vector("z", z),
		Array{Name: "potential", Shape: []int{len(z), len(s.y), len(s.x)}, Values: s.values(z...)})
}

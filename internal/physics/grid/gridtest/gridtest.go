// Package gridtest writes one function in every format that package grid reads.
package gridtest

import (
	"fmt"
	"os"
	"path/filepath"
)

// Write saves f, in eV, on the axes x and y, in nm, and returns each format's file.
// The axes ascend, with at least four nodes each. Every file reads with Unit "eV"
// and LengthUnit "nm" and needs no other option, except that a format whose name
// ends in "-3d" needs Z = 0. All have the same nodes but "comsol-scattered",
// whose inner nodes are moved at random.
func Write(dir string, x, y []float64, f func(x, y float64) float64) (map[string]string, error) {
	s := sample{x, y, f}
	const ascii, binary = false, true
	split, coordinates, values := s.splitField("fld-split")
	files := []struct {
		format, extension string
		data              []byte
	}{
		{"npz", ".npz", s.npz()},
		{"npz-meshgrid", ".npz", s.npzMeshgrid()},
		{"npz-3d", ".npz", s.npzVolume()},
		{"table", ".txt", s.table()},
		{"columns", ".dat", s.rows("", " ", s.nodes())},
		{"columns-header", ".csv", s.rows("x (nm),y (nm),potential (eV)\n", ",", s.nodes())},
		{"fld-ascii", ".fld", s.field("fld-ascii.fld", ascii, nil)},
		{"fld-binary", ".fld", s.field("fld-binary.fld", binary, nil)},
		{"fld-3d", ".fld", s.field("fld-3d.fld", ascii, heights())},
		{"fld-split", ".fld", split},
		{"fld-split", ".coord", coordinates},
		{"fld-split", ".dat", values},
		{"comsol", ".txt", s.comsolSheet(s.nodes())},
		{"comsol-scattered", ".txt", s.comsolSheet(s.scattered())},
		{"comsol-csv", ".csv", s.comsolCSV()},
		{"comsol-grid", ".txt", s.comsolGrid()},
	}
	paths := map[string]string{}
	for _, file := range files {
		path := filepath.Join(dir, file.format+file.extension)
		if err := os.WriteFile(path, file.data, 0o644); err != nil {
			return nil, fmt.Errorf("writing the format %s: %w", file.format, err)
		}
		if paths[file.format] == "" {
			paths[file.format] = path
		}
	}
	return paths, nil
}

type sample struct {
	x, y []float64
	f    func(x, y float64) float64
}

func heights() []float64 { return []float64{-3, 0, 1} }

// values has x running fastest. Away from z = 0 they are tilted, so that a wrong plane shows.
func (s sample) values(heights ...float64) (values []float64) {
	if len(heights) == 0 {
		heights = []float64{0}
	}
	for _, z := range heights {
		for _, y := range s.y {
			for _, x := range s.x {
				values = append(values, s.f(x, y)+1e-3*z*x)
			}
		}
	}
	return values
}

func (s sample) nodes() (nodes [][2]float64) {
	for _, y := range s.y {
		for _, x := range s.x {
			nodes = append(nodes, [2]float64{x, y})
		}
	}
	return nodes
}

package gridtest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

func doubles(numbers []float64) (data []byte) {
	for _, v := range numbers {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
	}
	return data
}

func fieldHeader(axes ...[]float64) []byte {
	header := fmt.Appendf(nil, "# AVS/Express field file\nndim = %d\n", len(axes))
	for k, axis := range axes {
		header = fmt.Appendf(header, "dim%d = %d\n", k+1, len(axis))
	}
	return fmt.Appendf(header, "nspace = %d\nveclen = 1\ndata = double\nfield = rectilinear\nlabel = band[eV]\n\n", len(axes))
}

// A skip has a fixed width, so that the header's length does not depend on it.
const blockLine = "%s file=%s filetype=%s skip=%-10d offset=0 stride=1\n"

// field holds its axes and values itself.
func (s sample) field(name string, isBinary bool, z []float64) []byte {
	blocks := [][]float64{s.x, s.y}
	if z != nil {
		blocks = append(blocks, z)
	}
	header := fieldHeader(blocks...)
	blocks = append(blocks, s.values(z...))
	var lines, body []byte
	for range 2 { // the first pass measures the header
		above := append(bytes.Clone(header), lines...)
		lines, body = nil, nil
		for k, numbers := range blocks {
			role := fmt.Sprint("coord ", k+1)
			if k == len(blocks)-1 {
				role = "variable 1"
			}
			if isBinary {
				lines = fmt.Appendf(lines, blockLine, role, name, "binary", len(above)+len(body))
				body = append(body, doubles(numbers)...)
				continue
			}
			body = append(body, '\n')
			lines = fmt.Appendf(lines, blockLine, role, name, "ascii", bytes.Count(above, []byte{'\n'})+bytes.Count(body, []byte{'\n'}))
			body = append(body, join("\n", numbers...)...)
		}
	}
	return bytes.Join([][]byte{header, lines, body}, nil)
}

// splitField has its axes as text in name.coord, and its values as doubles in name.dat.
func (s sample) splitField(name string) (header, coordinates, values []byte) {
	header = fmt.Appendf(fieldHeader(s.x, s.y), blockLine, "variable 1", name+".dat", "binary", 0)
	header = fmt.Appendf(header, blockLine, "coord 1", name+".coord", "ascii", 0)
	header = fmt.Appendf(header, blockLine, "coord 2", name+".coord", "ascii", len(s.x))
	return header, []byte(join("\n", s.x...) + join("\n", s.y...)), doubles(s.values())
}

package grid

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
)

// A stored grid is little-endian:
//
//	8 bytes        "ADOTGRID"
//	3 × uint32     the version, nx and ny
//	2 × 4 bytes    Unit and LengthUnit, padded with zeros
//	float64s       x, y, and the values with x running fastest
//	32 bytes       the SHA-256 of all that precedes
const (
	magic      = "ADOTGRID"
	version    = 1
	headerSize = 28
)

func (g *Grid) content() []byte {
	data := make([]byte, 0, headerSize+8*(len(g.x.nodes)+len(g.y.nodes)+len(g.knots))+sha256.Size)
	data = append(data, magic...)
	for _, n := range []int{version, len(g.x.nodes), len(g.y.nodes)} {
		data = binary.LittleEndian.AppendUint32(data, uint32(n))
	}
	for _, name := range []string{g.Unit, g.LengthUnit} {
		data = append(data, (name + "\x00\x00\x00\x00")[:4]...)
	}
	for _, numbers := range [][]float64{g.x.nodes, g.y.nodes, g.plane().values} {
		for _, v := range numbers {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
		}
	}
	return data
}

// Sum returns the SHA-256 of the units, axes and values in hexadecimal. Each call hashes them anew.
func (g *Grid) Sum() string {
	sum := sha256.Sum256(g.content())
	return hex.EncodeToString(sum[:])
}

// MarshalBinary returns the grid as Unmarshal reads it.
func (g *Grid) MarshalBinary() ([]byte, error) {
	data := g.content()
	sum := sha256.Sum256(data)
	return append(data, sum[:]...), nil
}

// Unmarshal returns a stored grid, with the Sum and the values that it had.
func Unmarshal(data []byte) (*Grid, error) {
	damaged := func(why string) (*Grid, error) {
		return nil, badFile("restore it, or run the input again from the grid's own file", "the stored grid is damaged: %s", why)
	}
	if len(data) < headerSize+sha256.Size || !bytes.HasPrefix(data, []byte(magic)) {
		return damaged("it lacks its header")
	}
	content := data[:len(data)-sha256.Size]
	if sha256.Sum256(content) != [sha256.Size]byte(data[len(content):]) {
		return damaged("its checksum differs")
	}
	word := func(at int) int { return int(min(binary.LittleEndian.Uint32(content[at:]), math.MaxInt32)) }
	if word(8) != version {
		return nil, badFile("use a newer anisodot", "the stored grid has format %d, and this release reads %d", word(8), version)
	}
	nx, ny := word(12), word(16)
	if checkSize(nx, ny) != nil || len(content) != headerSize+8*(nx+ny+nx*ny) {
		return damaged("its size does not fit its axes")
	}
	unit, length := string(bytes.TrimRight(content[20:24], "\x00")), string(bytes.TrimRight(content[24:28], "\x00"))
	u, _ := valueUnit(unit)
	if l, _ := lengthUnit(length); u.target != unit || l.target != length {
		return damaged("its units are unknown")
	}
	numbers := element{'f', 8, binary.LittleEndian}.decode(nil, content[headerSize:])
	p := plane{x: append([]float64(nil), numbers[:nx]...), y: append([]float64(nil), numbers[nx:nx+ny]...), values: numbers[nx+ny:]}
	if p.checkRange() != nil || !ascends(p.x) || !ascends(p.y) {
		return damaged("its numbers are out of range or order")
	}
	return p.finish(unit, length)
}

func ascends(nodes []float64) bool {
	for i := 1; i < len(nodes); i++ {
		if nodes[i]-nodes[i-1] < 1/largest {
			return false
		}
	}
	return true
}

package grid

import (
	"encoding/binary"
	"math"
	"slices"
)

// element is the type of a binary number.
type element struct {
	kind  byte // 'f', 'i' or 'u', as NumPy has them
	size  int
	order binary.ByteOrder
}

// decode appends the numbers in data.
func (e element) decode(numbers []float64, data []byte) []float64 {
	numbers = slices.Grow(numbers, len(data)/e.size)
	for ; len(data) >= e.size; data = data[e.size:] {
		bits := uint64(data[0])
		switch e.size {
		case 2:
			bits = uint64(e.order.Uint16(data))
		case 4:
			bits = uint64(e.order.Uint32(data))
		case 8:
			bits = e.order.Uint64(data)
		}
		switch unused := 64 - 8*e.size; {
		case e.kind == 'u':
			numbers = append(numbers, float64(bits))
		case e.kind == 'i':
			numbers = append(numbers, float64(int64(bits<<unused)>>unused))
		case e.size == 4:
			numbers = append(numbers, float64(math.Float32frombits(uint32(bits))))
		default:
			numbers = append(numbers, math.Float64frombits(bits))
		}
	}
	return numbers
}

// product returns the size of an array, if it is within MaxNumbers.
func product(shape ...int) (size int, ok bool) {
	size = 1
	for _, n := range shape {
		if n < 0 || n > 0 && size > MaxNumbers/n {
			return 0, false
		}
		size *= n
	}
	return size, true
}

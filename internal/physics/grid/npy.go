package grid

import (
	"archive/zip"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

const npyMagic = "\x93NUMPY"

// array is one .npy of an archive. Its header is read here because npyio
// trusts it: a damaged one makes that panic, or allocate whatever it claims.
type array struct {
	name    string
	file    *zip.File
	offset  int // of the numbers
	dtype   string
	shape   []int
	fortran bool
}

// npyHeader finds the type, the order and the shape.
type npyHeader [3]*regexp.Regexp

func newNpyHeader() npyHeader {
	return npyHeader{
		regexp.MustCompile(`'descr':\s*(?:'([^']*)'|\[)`),
		regexp.MustCompile(`'fortran_order':\s*(True|False)`),
		regexp.MustCompile(`'shape':\s*\(([^)]*)\)`),
	}
}

func (a array) damaged(why any) error {
	return badFile(exportAgain, "the array %s is damaged: %v", text.Quote(a.name), why)
}

func (h npyHeader) open(file *zip.File) (array, error) {
	a := array{name: strings.TrimSuffix(file.Name, ".npy"), file: file}
	r, err := file.Open()
	if err != nil {
		return a, a.damaged(err)
	}
	defer func() { _ = r.Close() }()
	head, err := io.ReadAll(io.LimitReader(r, 1<<14))
	if err != nil {
		return a, a.damaged(err)
	}
	if len(head) < 12 || string(head[:6]) != npyMagic {
		return a, a.damaged("it has no header")
	}
	a.offset = 10 + int(binary.LittleEndian.Uint16(head[8:]))
	if head[6] > 1 {
		a.offset = 12 + int(min(binary.LittleEndian.Uint32(head[8:]), 1<<20))
	}
	var fields [3]string
	for i, pattern := range h {
		match := pattern.FindSubmatch(head[:min(a.offset, len(head))])
		if match == nil {
			return a, a.damaged("its header is incomplete")
		}
		fields[i] = string(match[1])
	}
	a.dtype, a.fortran = fields[0], fields[1] == "True"
	for _, word := range strings.FieldsFunc(fields[2], func(r rune) bool { return r == ',' || r == ' ' || r == 'L' }) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 0 || len(a.shape) == 32 {
			return a, a.damaged("its shape is no list of sizes")
		}
		a.shape = append(a.shape, n)
	}
	return a, nil
}

func (a array) element() (element, error) {
	if len(a.dtype) != 3 || !slices.Contains(strings.Fields("f4 f8 i1 i2 i4 i8 u1 u2 u4 u8"), a.dtype[1:]) {
		return element{}, badFile("save it as real numbers, with .astype(float)", "the array %s has the type %s", text.Quote(a.name), text.Quote(a.dtype))
	}
	e := element{a.dtype[1], int(a.dtype[2] - '0'), binary.LittleEndian}
	if a.dtype[0] == '>' {
		e.order = binary.BigEndian
	}
	return e, nil
}

// read unpacks no more than the shape asks for, and takes memory only as the numbers arrive.
func (a array) read(ctx context.Context) ([]float64, error) {
	e, err := a.element()
	if err != nil {
		return nil, err
	}
	size, ok := product(a.shape...)
	if !ok {
		return nil, tooManyNumbers()
	}
	if a.file.UncompressedSize64 != uint64(a.offset+size*e.size) {
		return nil, a.damaged("its size does not fit its shape")
	}
	r, err := a.file.Open()
	if err != nil {
		return nil, a.damaged(err)
	}
	defer func() { _ = r.Close() }()
	_, err = io.CopyN(io.Discard, r, int64(a.offset))
	var numbers []float64
	buffer := make([]byte, 1<<15)
	for err == nil && len(numbers) < size {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		chunk := buffer[:min(len(buffer), (size-len(numbers))*e.size)]
		_, err = io.ReadFull(r, chunk)
		numbers = e.decode(numbers, chunk)
	}
	if err == nil {
		_, err = io.CopyN(io.Discard, r, 1) // the checksum is compared at the end
		if errors.Is(err, io.EOF) {
			return numbers, nil
		}
	}
	return nil, a.damaged(err)
}

func (a array) strides() []int {
	if a.fortran {
		return stridesOf(a.shape)
	}
	reversed := slices.Clone(a.shape)
	slices.Reverse(reversed)
	strides := stridesOf(reversed)
	slices.Reverse(strides)
	return strides
}

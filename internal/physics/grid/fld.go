package grid

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

// readField reads a rectilinear AVS field, in which the first axis runs fastest.
func readField(ctx context.Context, data []byte, options Options, beside func(string) ([]byte, error)) (plane, error) {
	f, err := readFieldHeader(data)
	if err != nil {
		return plane{}, err
	}
	shape, labels, err := f.layout()
	if err != nil {
		return plane{}, err
	}
	chosen, err := choose(labels, options.Column)
	if err != nil {
		return plane{}, err
	}
	r := fieldReader{field: f, own: data, beside: beside, texts: map[string][]float64{}}
	v := volume{strides: stridesOf(shape), label: labels[chosen], axes: make([][]float64, len(shape))}
	for k := range shape {
		if v.axes[k], err = r.numbers(ctx, fmt.Sprint("coord ", k+1)); err != nil {
			return plane{}, err
		}
	}
	if v.values, err = r.numbers(ctx, fmt.Sprint("variable ", chosen+1)); err != nil {
		return plane{}, err
	}
	return v.plane(options.Z)
}

// layout returns the sizes of the axes and the variables' labels, and gives each block its count.
func (f field) layout() (shape []int, labels []string, err error) {
	dimensions, err := f.count("ndim")
	switch {
	case err != nil:
		return nil, nil, err
	case dimensions == 1:
		return nil, nil, lineCut("it has one dimension")
	case dimensions > 3:
		return nil, nil, badFile("export a 2D or 3D field", "the field has %d dimensions", dimensions)
	case f.entries["field"] != "rectilinear":
		return nil, nil, badFile("export a rectilinear field, or columns of x, y and a value", "the field is %s and not rectilinear", text.Quote(f.entries["field"]))
	}
	counts := map[string]int{}
	shape = make([]int, dimensions)
	for k := range shape {
		if shape[k], err = f.count(fmt.Sprint("dim", k+1)); err != nil {
			return nil, nil, err
		}
		counts[fmt.Sprint("coord ", k+1)] = shape[k]
	}
	size, ok := product(shape...)
	if !ok {
		return nil, nil, tooManyNumbers()
	}
	variables, err := f.count("veclen")
	if err != nil {
		return nil, nil, err
	}
	if dimensions+variables != len(f.blocks) {
		return nil, nil, badFile(exportAgain, "the header says where to find %d axes and variables, but declares %d", len(f.blocks), dimensions+variables)
	}
	for i := range variables {
		counts[fmt.Sprint("variable ", i+1)] = size
	}
	for i, b := range f.blocks {
		if f.blocks[i].count = counts[b.name]; counts[b.name] == 0 {
			return nil, nil, badFile(exportAgain, "the header has %s twice, or does not declare it", text.Quote(b.name))
		}
		delete(counts, b.name)
	}
	return shape, f.quantities(variables), nil
}

type fieldReader struct {
	field
	own    []byte
	beside func(name string) ([]byte, error)
	texts  map[string][]float64 // every number of each text file read so far
}

// isOwn holds for a .fld's name for itself, which is out of date once it is renamed.
func isOwn(file string) bool { return strings.HasSuffix(strings.ToLower(file), ".fld") }

func (r fieldReader) load(file string) ([]byte, error) {
	if isOwn(file) {
		return r.own, nil
	}
	data, err := r.beside(file)
	if refusal := (*Error)(nil); errors.As(err, &refusal) {
		refusal.Mend = "keep the files that a .fld names beside it"
	}
	return data, err
}

func (r fieldReader) numbers(ctx context.Context, name string) ([]float64, error) {
	b := r.blocks[slices.IndexFunc(r.blocks, func(b block) bool { return b.name == name })] // layout has found each
	// The blocks of that file in their order, one for each place: interleaved ones share theirs.
	siblings := slices.DeleteFunc(slices.Clone(r.blocks), func(other block) bool { return other.file != b.file })
	slices.SortStableFunc(siblings, func(a, b block) int { return cmp.Compare(a.skip, b.skip) })
	siblings = slices.CompactFunc(siblings, func(a, b block) bool {
		return a.skip == b.skip && a.offset != b.offset && a.count == b.count && a.stride == b.stride && a.binary == b.binary
	})
	read := r.fromText
	if b.binary {
		read = r.fromBinary
	}
	all, err := read(ctx, b, siblings)
	if err != nil {
		return nil, err
	}
	if b.offset+(b.count-1)*b.stride >= len(all) {
		return nil, badFile(exportAgain, "%s ends within %s", text.Quote(b.file), b.name)
	}
	numbers := make([]float64, b.count)
	for i := range numbers {
		numbers[i] = all[b.offset+i*b.stride]
	}
	return numbers, nil
}

// fromText takes skip only for the order of the blocks, and demands that they
// hold every number of the file. An added or lost line then cannot shift them.
func (r fieldReader) fromText(ctx context.Context, b block, siblings []block) ([]float64, error) {
	start, total := 0, 0
	for _, other := range siblings {
		if !other.binary {
			if total = min(total+other.count*other.stride, 2*MaxNumbers); other.skip < b.skip {
				start = total
			} else if other.skip == b.skip && total > start+b.count*b.stride {
				return nil, badFile(exportAgain, "%s overlaps another block of %s", b.name, text.Quote(b.file))
			}
		}
	}
	all, known := r.texts[b.file]
	if !known {
		var err error
		if all, err = r.scan(ctx, b.file, siblings); err != nil {
			return nil, err
		}
		r.texts[b.file] = all
	}
	if len(all) != total {
		return nil, badFile(exportAgain, "%s has %d numbers, where the header declares %d", text.Quote(b.file), len(all), total)
	}
	return all[start:], nil
}

func (r fieldReader) scan(ctx context.Context, file string, siblings []block) ([]float64, error) {
	data, err := r.load(file)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(siblings, func(b block) bool { return b.binary }); i >= 0 {
		data = data[:min(len(data), siblings[i].skip)]
	}
	above := siblings[0].skip
	if isOwn(file) {
		above = r.end
	}
	source, err := decode(data)
	s := scanner{separator: ' '}
	for l, ok := source.next(); ok && err == nil; l, ok = source.next() {
		if l.number%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if _, isComment := l.comment(); l.number > above && !isComment {
			_, err = s.row(l)
		}
	}
	err = cmp.Or(err, s.checkMarks())
	if refusal := (*Error)(nil); errors.As(err, &refusal) && !isOwn(file) {
		refusal.Cause = "in " + text.Quote(file) + ", " + refusal.Cause
	}
	return s.numbers, err
}

// fromBinary demands that a block fills the room up to the next one, so that a wrong type or a shift is noticed.
func (r fieldReader) fromBinary(_ context.Context, b block, siblings []block) ([]float64, error) {
	kind, isXDR := strings.CutPrefix(r.entries["data"], "xdr_")
	e, known := map[string]element{
		"double": {kind: 'f', size: 8}, "float": {kind: 'f', size: 4},
		"integer": {kind: 'i', size: 4}, "short": {kind: 'i', size: 2}, "byte": {kind: 'u', size: 1},
	}[kind]
	if !known {
		return nil, badFile("export doubles, or ASCII", "the data type %s is unknown", text.Quote(r.entries["data"]))
	}
	if e.order = binary.LittleEndian; isXDR {
		e.order = binary.BigEndian
	}
	count := b.count * b.stride
	if count > MaxNumbers {
		return nil, tooManyNumbers()
	}
	data, err := r.load(b.file)
	if err != nil {
		return nil, err
	}
	end := len(data)
	if i := slices.IndexFunc(siblings, func(other block) bool { return other.skip > b.skip }); i >= 0 {
		end = min(end, siblings[i].skip)
	}
	room := data[min(b.skip, end):end]
	if strings.HasPrefix(b.name, "coord") { // floats or doubles, whatever the values are
		if e.kind, e.size = 'f', 4; len(room) >= 8*count {
			e.size = 8
		}
	}
	size := count * e.size
	if len(room) < size || len(room) > size+2 || len(bytes.Trim(room[size:], "\r\n")) > 0 {
		return nil, badFile(exportAgain+", unchanged by any editor", "%s has %d bytes for %s, which needs %d", text.Quote(b.file), len(room), b.name, size)
	}
	return e.decode(nil, room[:size]), nil
}

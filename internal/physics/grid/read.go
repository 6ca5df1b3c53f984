package grid

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/anisodot/anisodot/internal/system/text"
)

// Options says what to take from a file. Each may be left out where the file leaves no doubt.
type Options struct {
	Column     string   // a quantity's name, or its number from 1, not counting the coordinates
	Z          *float64 // the plane of a 3D file, in the file's unit of length
	Unit       string   // "meV", "eV", "J", "V", "mV", or "1" to keep the numbers whatever the file states
	LengthUnit string   // "nm", "um" or "µm", "mm", "cm", "m", "angstrom", or "1" for none
}

func (o Options) check() error {
	if _, known := valueUnit(o.Unit); !known && o.Unit != "" {
		return refuse("unit", "use "+valueUnits, "the unit %s is unknown", text.Quote(o.Unit))
	}
	if _, known := lengthUnit(o.LengthUnit); !known && o.LengthUnit != "" {
		return refuse("length_unit", "use "+lengthUnits, "the unit %s is unknown", text.Quote(o.LengthUnit))
	}
	if o.Z != nil && !(math.Abs(*o.Z) <= largest) {
		return refuse("z", "give the height of the dot's plane", "z is %g", *o.Z)
	}
	return nil
}

// Read returns the grid in a file, whose content tells its format. Its error is an *Error or the context's.
func Read(ctx context.Context, path string, options Options) (*Grid, error) {
	data, err := load(path)
	if err != nil {
		return nil, err
	}
	return parse(ctx, data, options, func(name string) ([]byte, error) { return load(filepath.Join(filepath.Dir(path), name)) })
}

// parse calls beside for a further file in the same folder.
func parse(ctx context.Context, data []byte, options Options, beside func(name string) ([]byte, error)) (*Grid, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	var p plane
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06")):
		p, err = readNPZ(ctx, data, options)
	case bytes.HasPrefix(data, []byte(npyMagic)):
		err = badFile(saveArrays, "the file is a single NumPy array, without axes")
	case isField(data):
		p, err = readField(ctx, data, options, beside)
	default:
		p, err = readText(ctx, data, options)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return p.grid(options)
}

func load(path string) ([]byte, error) {
	name := strconv.Quote(path)
	if len(path) > 300 {
		name = text.Quote(path)
	}
	unreadable := func(err error) ([]byte, error) {
		if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
			err = inner.Err
		}
		return nil, badFile("check its name and folder", "cannot read %s: %v", name, err)
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return unreadable(err)
	case !info.Mode().IsRegular(): // a pipe or a device may never end
		return nil, badFile("name a file", "%s is no regular file", name)
	case info.Size() > MaxBytes:
		return nil, badFile(exportLess, "%s has %d bytes, and the limit is 1 GiB", name, info.Size())
	}
	file, err := os.Open(path)
	if err != nil {
		return unreadable(err)
	}
	defer func() { _ = file.Close() }()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return unreadable(err)
	}
	return data, nil
}

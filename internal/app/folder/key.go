package folder

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

// Key spells out the question that a record answers.
type Key string

// KeyOf lists the fields of a struct as "Path=value", sorted and separated by
// spaces. Zero fields are left out, so a field that a later release adds changes no
// key until it is used. Numbers have 13 digits, as the last bits of a converted
// one can differ between processors.
func KeyOf(question any) Key {
	fields := appendFields(nil, "", reflect.ValueOf(question))
	slices.Sort(fields)
	return Key(strings.Join(fields, " "))
}

func appendFields(fields []string, path string, v reflect.Value) []string {
	if v.Type() == reflect.TypeFor[dot.Formula]() {
		return append(fields, fmt.Sprintf("%s=%v", path, v))
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			field, own := v.Type().Field(i), path
			if !field.Anonymous {
				own = strings.TrimPrefix(path+"."+field.Name, ".")
			}
			if value := v.Field(i); !value.IsZero() {
				fields = appendFields(fields, own, value)
			}
		}
		return fields
	case reflect.Pointer: // it tells a zero from no value
		if inner := appendFields(nil, path, v.Elem()); len(inner) > 0 {
			return append(fields, inner...)
		}
		return append(fields, path+"=0")
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			fields = appendFields(fields, path+"."+strconv.Itoa(i), v.Index(i))
		}
		return fields
	case reflect.Float64:
		return append(fields, path+"="+strconv.FormatFloat(v.Float(), 'g', 13, 64))
	default:
		return append(fields, fmt.Sprintf("%s=%v", path, v))
	}
}

// Name is the stem of a record's file name.
func (k Key) Name() string {
	sum := sha256.Sum256([]byte(k))
	return fmt.Sprintf("%x", sum[:16])
}

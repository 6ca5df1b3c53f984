package report

import "encoding/json"

// Optional is a number whose zero means something. Unlike a pointer, it compares by value.
type Optional[T int | float64] struct {
	Value T
	Known bool
}

func optional[T int | float64](value T, known bool) Optional[T] {
	if !known {
		return Optional[T]{}
	}
	return Optional[T]{value, true}
}

// MarshalJSON writes the number. A field's omitzero leaves out one that is not known.
func (o Optional[T]) MarshalJSON() ([]byte, error) { return json.Marshal(o.Value) }

// UnmarshalJSON implements json.Unmarshaler.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	o.Known = true
	return json.Unmarshal(data, &o.Value)
}

// text is empty for a number that is not known.
func (o Optional[T]) text(format func(float64) string) string {
	return when(o.Known, format(float64(o.Value)))
}

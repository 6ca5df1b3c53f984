package input

import "slices"

// readMomenta returns the distinct angular momenta in ascending order.
func (k Key) readMomenta(path string, raw any) ([]int, error) {
	list, ok := raw.([]any)
	if !ok {
		list = []any{raw}
	}
	if len(list) == 0 {
		return nil, refuse(path, `give a whole number, a list of them, or "all"`, "the list is empty")
	}
	k.Kind = Whole
	momenta := make([]int, len(list))
	for i, item := range list {
		number, err := k.readNumber(path, item)
		if err != nil {
			return nil, err
		}
		momenta[i] = int(number)
	}
	slices.Sort(momenta)
	return slices.Compact(momenta), nil
}

// selected is the listed angular momenta, or the one of a sweep's point. It is nil for a word.
func (v value) selected() []int {
	if v.momenta == nil && v.word == "" {
		return []int{v.whole()}
	}
	return v.momenta
}

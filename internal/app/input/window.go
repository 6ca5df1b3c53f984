package input

// readWindow reads [x0, x1, y0, y1].
func readWindow(path string, raw any) (window [4]float64, err error) {
	const mend = "write [x0, x1, y0, y1] with x0 < x1 and y0 < y1"
	list, isList := raw.([]any)
	if !isList {
		return window, refuse(path, mend, "%s is not a window", describe(raw))
	}
	if len(list) != len(window) {
		return window, refuse(path, mend, "a window has four numbers, and this list has %d", len(list))
	}
	for i, item := range list {
		if window[i], err = (Key{Kind: Number, Meaning: "the window as [x0, x1, y0, y1]"}).readNumber(path, item); err != nil {
			return window, err
		}
	}
	if window[0] >= window[1] || window[2] >= window[3] {
		return window, refuse(path, mend, "it is empty")
	}
	return window, nil
}

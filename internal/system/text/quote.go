package text

import "strconv"

// Quote returns a user's text for a message: short, in quotes, and with escapes for what cannot be printed.
func Quote(text string) string {
	const longest = 48
	count := 0
	for i := range text {
		if count++; count > longest {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}

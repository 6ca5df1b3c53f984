package cli

import (
	"fmt"
	"io"

	"github.com/rs/zerolog"

	"github.com/anisodot/anisodot/internal/system/screen"
)

// jsonLog marks a standard error that takes one JSON object for each message.
type jsonLog struct{ io.Writer }

// newLog returns a log of plain lines, such as "error: what went wrong", unless w is a jsonLog.
func newLog(w io.Writer) *zerolog.Logger {
	if _, is := w.(jsonLog); is {
		return new(zerolog.New(w))
	}
	return new(zerolog.New(zerolog.ConsoleWriter{
		Out: wrapping{w}, NoColor: true,
		PartsOrder: []string{zerolog.LevelFieldName, zerolog.MessageFieldName},
		FormatLevel: func(level any) string {
			if level == zerolog.LevelInfoValue {
				return ""
			}
			return fmt.Sprint(level, ":")
		},
	}))
}

// wrapping takes whole lines, and on a terminal breaks them between words.
type wrapping struct{ w io.Writer }

func (w wrapping) Write(text []byte) (int, error) {
	const indent = 2
	_, err := io.WriteString(w.w, screen.Wrap(string(text), screen.Columns(w.w), indent))
	return len(text), err
}

package cli

import (
	"fmt"
	"strings"

	"github.com/anisodot/anisodot/internal/system/memory"
)

// nameLimit adds to a message about a lack of memory the setting that limits it, if there is one.
func nameLimit(message string, limit memory.Limit) string {
	if limit.Name == "" || !strings.Contains(message, " of memory and ") {
		return message
	}
	return fmt.Sprintf("%s (%s leaves %s)", message, limit.Name, memory.Size(limit.Bytes))
}

package results

import (
	"strings"

	"github.com/algent/algent/kahanmap"
)

// NameOf is what records call a system: its name, or else its equations on one line.
func NameOf(system *kahanmap.System) string {
	const longest = 200
	if name := system.Options().Name; name != "" {
		return name
	}
	joined := strings.ReplaceAll(strings.TrimSpace(system.Describe().Text), "\n", "; ")
	letters := []rune(strings.Join(strings.Fields(joined), " "))
	if len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return string(letters)
}

package results

import (
	"strings"

	"github.com/algent/algent/kahanmap"
)

// NameOf is what records call a system: its name, or else its equations on one line.
func NameOf(system *kahanmap.System) string {
	name := system.Options().Name
	if name != "" {
		return name
	}
	return NameOfText(system.Describe().Text)
}

// NameOfText is what records call equations that have no name.
func NameOfText(equations string) string {
	const longest = 200
	joined := strings.ReplaceAll(strings.TrimSpace(equations), "\n", "; ")
	letters := []rune(strings.Join(strings.Fields(joined), " "))
	if len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return string(letters)
}

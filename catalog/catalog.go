package catalog

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

//go:embed systems/*.txt claims/*.json
var files embed.FS

// Names returns the names of the built-in systems, in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir("systems") // embedded, so it is there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".txt")
	}
	slices.Sort(names)
	return names
}

// Text returns a built-in system as text for kahanmap.Parse. The error for an
// unknown name suggests the nearest.
func Text(name string) (string, error) {
	if text, err := files.ReadFile("systems/" + name + ".txt"); err == nil {
		return string(text), nil
	}
	const longest = 60
	typed := []rune(strings.ToLower(name))
	wanted := string(typed[:min(len(typed), longest)])
	distance := func(candidate string) int {
		if strings.Contains(candidate, wanted) {
			return len(candidate) - longest
		}
		return levenshtein.ComputeDistance(wanted, candidate)
	}
	nearest := slices.MinFunc(Names(), func(a, b string) int { return distance(a) - distance(b) })
	return "", fmt.Errorf("the catalog has no system %q; did you mean %s?", wanted, nearest)
}

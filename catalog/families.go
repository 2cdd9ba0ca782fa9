package catalog

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
)

//go:embed families.json
var familyTitles []byte

// Family is the systems that one section of the paper treats.
type Family struct {
	Section string   `json:"section"` // empty for the systems that are not in the paper
	Title   string   `json:"title"`
	Systems []string `json:"-"` // in alphabetical order
}

// Families sorts every built-in system into one family: one that names it, or that of
// the first claim about it. They come in the paper's order, with the systems from elsewhere last.
func Families() ([]Family, error) {
	var listed []struct {
		Family
		Members []string `json:"members"`
	}
	if err := json.Unmarshal(familyTitles, &listed); err != nil {
		return nil, fmt.Errorf("families.json: %w", err)
	}
	var families []Family
	var placed []string
	for _, f := range listed {
		f.Systems = f.Members
		families = append(families, f.Family)
		placed = append(placed, f.Members...)
	}
	claims, err := loadClaims()
	if err != nil {
		return nil, err
	}
	sections := map[string]string{}
	for _, c := range slices.Backward(claims) {
		sections[c.System] = c.Section
	}
	for _, name := range Names() {
		if slices.Contains(placed, name) {
			continue
		}
		i := slices.IndexFunc(families, func(f Family) bool { return f.Section == sections[name] })
		if i < 0 {
			return nil, fmt.Errorf("families.json lacks section %s, where %s belongs", sections[name], name)
		}
		families[i].Systems = append(families[i].Systems, name)
	}
	return families, nil
}

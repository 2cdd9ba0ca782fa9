package catalog

import (
	"slices"
	"strings"
	"testing"
)

func TestFamiliesPartitionTheCatalog(t *testing.T) {
	families, err := Families()
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, family := range families {
		if len(family.Systems) == 0 {
			t.Errorf("%s is empty", family.Title)
		}
		for _, name := range family.Systems {
			text, _ := Text(name)
			if family.Section != "" && !strings.Contains(text, "section "+family.Section) {
				t.Errorf("%s is under section %s, which its source does not name", name, family.Section)
			}
		}
		all = append(all, family.Systems...)
	}
	slices.Sort(all)
	if !slices.Equal(all, Names()) {
		t.Errorf("the families hold %v", all)
	}
}

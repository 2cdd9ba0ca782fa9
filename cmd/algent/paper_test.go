package main

import (
	"os"
	"strings"
	"testing"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/results"
)

func TestBaselineCoversTheCatalog(t *testing.T) {
	text, err := os.ReadFile("../../results/baseline.json")
	if err != nil {
		t.Fatal(err)
	}
	baseline, err := results.ParseReport(text)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, s := range baseline.Systems {
		names = append(names, s.Name)
	}
	if strings.Join(names, " ") != strings.Join(catalog.Names(), " ") {
		t.Error("the baseline has other systems than the catalog: run make baseline")
	}
}

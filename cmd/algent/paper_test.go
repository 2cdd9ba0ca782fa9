package main

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/results"
)

func TestPaperFitsATerminal(t *testing.T) {
	t.Parallel()
	var stdout, stderr bytes.Buffer
	if code := run(t.Context(), []string{"paper", "--trials", "1"}, nil, &stdout, &stderr); code != exitDone {
		t.Fatalf("exit code %d: %s", code, &stderr)
	}
	for line := range strings.SplitSeq(stdout.String(), "\n") {
		if len([]rune(line)) > 100 {
			t.Errorf("too wide: %s", line)
		}
	}
}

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

//go:build slow

package main

import (
	"bytes"
	"strings"
	"testing"
)

func TestSlowPaperFitsATerminal(t *testing.T) {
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

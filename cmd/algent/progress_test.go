package main

import (
	"testing"
	"time"
)

func TestProgressLine(t *testing.T) {
	var p progress
	p.set("iterating", 20, 60)
	if got, want := p.line("", time.Second), "iterating  33% |█████          | (20/60)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := p.line("samples", 2*time.Second), "10 samples/s, 4s left  33% |█████          | (20/60)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	p.set("solving", 3, 0) // the total is not known
	if got, want := p.line("", time.Second), "solving  75% |███████████    | (3/4)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

package main

import (
	"strings"
	"testing"

	"github.com/vbauerster/mpb/v8"
)

// frames passes on what is drawn, as long as there is room.
type frames chan string

func (f frames) Write(frame []byte) (int, error) {
	select {
	case f <- string(frame):
	default:
	}
	return len(frame), nil
}

func TestProgressLine(t *testing.T) {
	for _, c := range []struct {
		unit        string
		done, total int64
		want        string
	}{
		{"", 20, 60, "working 33% |█████          | (20/60)"},
		{"samples", 20, 60, " samples/s, 0s left 33% |█████          | (20/60)"},
		{"", 3, 0, "working 75% |███████████    | (3/4)"}, // the total is not known
	} {
		drawn := make(frames, 1)
		refresh := make(chan any)
		p := newProgress(c.unit, mpb.WithOutput(drawn), mpb.WithManualRefresh(refresh))
		p.set("working", c.done, c.total)
		refresh <- nil
		got := <-drawn
		p.stop()
		before, after, _ := strings.Cut(c.want, " 0s")
		if !strings.Contains(got, before) || !strings.Contains(got, after) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestNotesStandUnderTheBar(t *testing.T) {
	drawn := make(frames, 1)
	refresh := make(chan any)
	p := newProgress("", mpb.WithOutput(drawn), mpb.WithManualRefresh(refresh))
	defer p.stop()
	p.note("first")
	p.note("second")
	refresh <- nil
	if got := <-drawn; !strings.HasSuffix(got, "(0/0)\nfirst\nsecond\n") {
		t.Errorf("got %q", got)
	}
}

package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
	"unicode/utf8"
)

// quietFor keeps a bar from flashing up on work that is over at once.
const quietFor = 300 * time.Millisecond

// A line that wrapped could not be drawn over, so it stays within 80 columns.
const (
	barWidth   = 15
	labelWidth = 36
)

// progress shows long work on a terminal, and nothing anywhere else.
type progress struct {
	mu          sync.Mutex
	label       string
	done, total int64
	stop        func()
}

// startProgress returns a bar; call stop before printing. Work that comes in
// even units names them, and gets a rate and the time left.
func (a *app) startProgress(unit string) *progress {
	p := &progress{stop: func() {}}
	if !isTerminal(a.stderr) {
		return p
	}
	quit := make(chan struct{})
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		p.draw(a.stderr, unit, quit)
	}()
	p.stop = sync.OnceFunc(func() {
		close(quit)
		<-finished
	})
	return p
}

func (p *progress) set(label string, done, total int64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.label = label
	p.done = done
	p.total = total
}

// draw ignores write errors: a bar that cannot be shown is no reason to stop.
func (p *progress) draw(w io.Writer, unit string, quit <-chan struct{}) {
	start := time.Now()
	tick := time.Tick(quietFor)
	shown := 0 // characters on the line
	for {
		select {
		case <-quit:
			if shown > 0 {
				_, _ = fmt.Fprintf(w, "\r%*s\r", shown, "")
			}
			return
		case <-tick:
			line := p.line(unit, time.Since(start))
			shown = max(shown, utf8.RuneCountInString(line))
			_, _ = fmt.Fprintf(w, "\r%-*s", shown, line)
		}
	}
}

func (p *progress) line(unit string, elapsed time.Duration) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	done := max(p.done, 0)
	total := max(p.total, done+1) // the work is not over while the bar shows
	label := p.label
	if unit != "" && done > 0 {
		rate := float64(done) / elapsed.Seconds()
		left := time.Duration(float64(total-done)/rate) * time.Second
		label = fmt.Sprintf("%.0f %s/s, %v left", rate, unit, left)
	}
	share := float64(done) / float64(total)
	filled := strings.Repeat("█", int(share*barWidth))
	return fmt.Sprintf("%.*s %3d%% |%-*s| (%d/%d)", labelWidth, label, int(100*share), barWidth, filled, done, total)
}

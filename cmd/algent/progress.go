package main

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// quietFor keeps a bar from flashing up on work that is over at once.
const quietFor = 300 * time.Millisecond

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
	quit, finished := make(chan struct{}), make(chan struct{})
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
	p.label, p.done, p.total = label, done, total
}

// draw ignores write errors: a bar that cannot be shown is no reason to stop.
func (p *progress) draw(w io.Writer, unit string, quit <-chan struct{}) {
	var bar *progressbar.ProgressBar
	start := time.Now()
	for tick := time.Tick(quietFor); ; {
		select {
		case <-quit:
			if bar != nil {
				_ = bar.Clear()
			}
			return
		case <-tick:
		}
		p.mu.Lock()
		label, done, total := p.label, p.done, max(p.total, p.done+1)
		p.mu.Unlock()
		if bar == nil {
			bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(15), progressbar.OptionShowCount(),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetDescription(label))
		}
		// The bar's own estimate would count from when it appeared.
		if rate := float64(done) / time.Since(start).Seconds(); unit != "" && done > 0 {
			label = fmt.Sprintf("%.0f %s/s, %v left", rate, unit, time.Duration(float64(total-done)/rate)*time.Second)
		}
		bar.ChangeMax64(total)
		bar.Describe(label)
		_ = bar.Set64(done)
	}
}

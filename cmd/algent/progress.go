package main

import (
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// quietFor keeps a bar from flashing up on work that is over at once.
const quietFor = 300 * time.Millisecond

const barWidth, mostNotes = 17, 10

// progress shows long work on a terminal, and nothing anywhere else.
type progress struct {
	bar   *mpb.Bar // nil if nothing is shown
	label atomic.Pointer[string]
	stop  func()
	// notes are lines under the bar, which go away with it.
	notes atomic.Pointer[[]string]
}

// startProgress returns a bar; call stop before printing. Work that comes in
// even units names them, and gets a rate and the time left.
func (a *app) startProgress(unit string) *progress {
	if !isTerminal(a.stderr) {
		return &progress{stop: func() {}}
	}
	due := make(chan any)
	time.AfterFunc(quietFor, func() { close(due) })
	return newProgress(unit, mpb.WithOutput(a.stderr), mpb.WithRenderDelay(due))
}

func newProgress(unit string, options ...mpb.ContainerOption) *progress {
	p := &progress{}
	p.label.Store(new(string))
	start := time.Now()
	label := decor.Any(func(s decor.Statistics) string {
		if unit == "" || s.Current == 0 {
			return *p.label.Load()
		}
		rate := float64(s.Current) / time.Since(start).Seconds()
		left := time.Duration(float64(s.Total-s.Current)/rate) * time.Second
		return fmt.Sprintf("%.0f %s/s, %v left", rate, unit, left)
	})
	p.notes.Store(new([]string))
	// The library takes a filler for each line.
	var notes []mpb.BarFiller
	for i := range mostNotes {
		notes = append(notes, mpb.BarFillerFunc(func(w io.Writer, s decor.Statistics) (err error) {
			if lines := *p.notes.Load(); i < len(lines) {
				_, err = fmt.Fprintf(w, "%.*s\n", max(1, s.AvailableWidth-1), lines[i])
			}
			return err
		}))
	}
	screen := mpb.New(options...)
	p.bar = screen.New(0, mpb.BarStyle().Lbound("|").Filler("█").Tip("█").Padding(" ").Rbound("|"),
		mpb.BarWidth(barWidth),
		mpb.BarBtmExtender(notes...),
		mpb.PrependDecorators(label, decor.NewPercentage(" %3d")),
		mpb.AppendDecorators(decor.CountersNoUnit("(%d/%d)")),
	)
	p.stop = sync.OnceFunc(func() {
		p.bar.Abort(true)
		screen.Wait()
	})
	return p
}

// set takes a total of 0 if that is not known.
func (p *progress) set(label string, done, total int64) {
	if p.bar == nil {
		return
	}
	if total < max(done, 1) {
		total = done + 1
	}
	p.label.Store(&label)
	p.bar.SetTotal(total, false)
	p.bar.SetCurrent(max(done, 0))
}

// note shows a line under the bar, with the last few before it. Calls must not overlap.
func (p *progress) note(line string) {
	if p.bar != nil {
		notes := append(slices.Clone(*p.notes.Load()), line)
		notes = notes[max(0, len(notes)-mostNotes):]
		p.notes.Store(&notes)
	}
}

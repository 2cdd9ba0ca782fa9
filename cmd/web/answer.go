package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// WebAssembly can address 4 GiB, and a browser may give less.
const (
	engineBytes = 1 << 30
	heapBytes   = 3 << 29
)

// message is what the page hears. The fields Reading and Result are HTML.
type message struct {
	Last bool `json:"last,omitempty"`

	Parameters []parameter `json:"parameters,omitzero"`
	Reading    string      `json:"reading,omitempty"`
	Progress   string      `json:"progress,omitempty"`

	Result  string `json:"result,omitempty"`
	JSON    string `json:"json,omitempty"`
	LaTeX   string `json:"latex,omitempty"`
	Command string `json:"command,omitempty"`

	Fault *fault `json:"fault,omitempty"`
}

// parameter is something that the page offers to set.
type parameter struct {
	Name  string `json:"name"`
	Label string `json:"label"` // HTML
	Value string `json:"value"` // as the text leaves it
	// IsSize says that its value decides what the other parameters are.
	IsSize bool `json:"size,omitempty"`
}

// fault is an error. If it has a place in the text, Marked is not empty, and the
// text is Before, Marked and After joined.
type fault struct {
	Message string `json:"message"`
	Before  string `json:"before"`
	Marked  string `json:"marked"`
	After   string `json:"after"`
	// Methods are those that apply to a field which was refused.
	Methods []kahanmap.Method `json:"methods,omitempty"`
}

// answer does what is asked, with messages on the way, and returns the last message.
func (r request) answer(ctx context.Context, send func(message)) message {
	if r.Action == "read" {
		return r.read()
	}
	actions := map[string]func(context.Context, *kahanmap.System, func(string)) (message, error){
		"analyze":    r.analyze,
		"invariants": r.invariants,
		"solve":      r.solve,
	}
	if actions[r.Action] == nil {
		return r.failure(fmt.Errorf("there is no action %q", r.Action))
	}
	system, err := r.parse(r.Set...)
	if err != nil {
		return r.failure(err)
	}
	reading, err := readingOf(system)
	if err != nil {
		return r.failure(err)
	}
	send(message{Reading: reading})
	last, err := actions[r.Action](ctx, system, func(progress string) { send(message{Progress: progress}) })
	if err != nil {
		return r.failure(err)
	}
	last.Last = true
	return last
}

// read says how the text is understood, and what can be set in it.
func (r request) read() message {
	system, err := r.parseSized()
	if size := (*kahanmap.SizeError)(nil); errors.As(err, &size) {
		answer := r.failure(err)
		for _, name := range slices.Compact(slices.Sorted(slices.Values(append(r.setNames(), size.Name)))) {
			answer.Parameters = append(answer.Parameters, parameter{Name: name, Label: present.InlineHTML(name), IsSize: true})
		}
		return answer
	}
	if err != nil {
		return r.failure(err)
	}
	reading, err := readingOf(system)
	if err != nil {
		return r.failure(err)
	}
	d := system.Describe()
	parameters := []parameter{}
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(d.Parameters)), d.Functions) {
		value := cmp.Or(d.Parameters[name], kahanmap.Generic)
		parameters = append(parameters, parameter{Name: name, Label: present.InlineHTML(name), Value: value, IsSize: slices.Contains(d.Sizes, name)})
	}
	return message{Last: true, Reading: reading, Parameters: parameters}
}

// parseSized reads the text with only those settings that give its sizes.
func (r request) parseSized() (*kahanmap.System, error) {
	var sizes []string
	for {
		system, err := r.parse(sizes...)
		var needed []string
		if size := (*kahanmap.SizeError)(nil); errors.As(err, &size) {
			needed = []string{size.Name}
		} else if err == nil {
			needed = system.Describe().Sizes
		}
		count := len(sizes)
		for i, name := range r.setNames() {
			if slices.Contains(needed, name) && !slices.Contains(sizes, r.Set[i]) {
				sizes = append(sizes, r.Set[i])
			}
		}
		if len(sizes) == count {
			return system, err
		}
	}
}

func (r request) setNames() (names []string) {
	for _, setting := range r.Set {
		name, _, _ := strings.Cut(setting, "=")
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func readingOf(system *kahanmap.System) (string, error) {
	var html strings.Builder
	err := present.SystemHTML(&html, present.NewAnalysis("", system, entropy.Options{}, nil))
	return html.String(), err
}

func (r request) failure(err error) message {
	text, name := r.text()
	var located *kahanmap.Error
	if !errors.As(err, &located) {
		return message{Last: true, Fault: &fault{Message: err.Error()}}
	}
	f := &fault{Message: located.Summary()}
	if refused := (*kahanmap.MethodError)(nil); errors.As(err, &refused) {
		f.Methods = refused.Others
	}
	lines := strings.SplitAfter(text, "\n")
	if located.Source == name && 0 < located.Line && located.Line <= len(lines) {
		// The space gives a fault at the end of the text something to mark.
		rest := []rune(strings.Join(lines[located.Line-1:], "") + " ")
		from := min(located.Column-1, len(rest)-1)
		to := min(from+max(located.Length, 1), len(rest))
		f.Before = strings.Join(lines[:located.Line-1], "") + string(rest[:from])
		f.Marked = string(rest[from:to])
		f.After = string(rest[to:])
	}
	return message{Last: true, Fault: f}
}

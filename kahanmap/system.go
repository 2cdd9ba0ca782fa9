package kahanmap

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// MaxBytes is the length of the longest text that Parse reads.
const MaxBytes = syntax.MaxBytes

// Generic is the value of a parameter that is not fixed.
const Generic = resolve.Generic

// TimeMode says how Kahan's method treats a field that depends on t.
type TimeMode string

// The time modes.
const (
	Autonomize TimeMode = "autonomize" // add t' = 1 before discretizing
	Frozen     TimeMode = "frozen"     // hold t at the midpoint of the step
)

// Errors that Parse wraps, for systems that are well formed but give no map.
var (
	ErrDivisionByZero = expr.ErrDivisionByZero
	ErrNotDominant    = ratmap.ErrNotDominant
)

// Options adjust a system. The zero value takes the text as it is.
type Options struct {
	// Name is what messages call the text, such as its file name.
	Name string
	// Set holds definitions, such as "c = 2/h^2" or "c = generic", that override
	// those in the text. A later one overrides an earlier one.
	Set []string
	// Time overrides the mode in the text. By default it is Autonomize where the
	// field is quadratic in t and the variables together, and else Frozen.
	Time TimeMode
	// Start fixes the first t and n, which are otherwise generic.
	Start string
	// Seed chooses the points at which formulas are checked.
	Seed uint64
	// Independent is the name of time, or of the index. It overrides the one in
	// the text. By default the notation tells, as in dw/dz or x[k+1].
	Independent string
}

// Description says how a system was understood.
type Description struct {
	Title, Source string // from the text, if it has them
	Text          string // decoded
	IsODE         bool
	Variables     []string          // the first-order variables, in order
	Parameters    map[string]string // each is Generic or a formula
	Functions     []string          // arbitrary functions
	Time          TimeMode          // empty unless an ODE depends on t
	Start         string            // Generic or a formula; empty if the map is autonomous
	Warnings      []string

	// Equations holds the definitions and equations as they were understood, in
	// the core language, one to a string. Options.Set is not among them.
	Equations []string
	// Dialect says what the text was read as, such as "LaTeX" or "MATLAB". It is
	// empty for the core language.
	Dialect string
	// TimeName and IndexName are "t" and "n" unless the text has its own names.
	// TimeName is empty if the index is called t.
	TimeName, IndexName string
	// Notes say what was set aside, such as initial values.
	Notes []string
	// Cautions are those of the Warnings that could change the verdict.
	Cautions []string
}

// Error is a fault in a text, with its place. Find it with errors.As.
//
// Source is the name of the text. Line and Column count from 1, and are 0 if
// the fault has no one place. Column and Length count the code points of the
// text in Unicode's composed form. Cause is the fault without its place.
type Error = syntax.Error

type handle = ratmap.Handle

// System is a rational map, or a sequence of them. It is safe for concurrent use.
type System struct {
	handle
	options     Options
	description Description
	resolved    *resolve.System
	frame       ratmap.Frame
	bilinear    ratmap.Bilinear // of an ODE
}

// Parse reads a system, in UTF-8, UTF-16 or Windows-1252, and forms its map.
func Parse(text string, options Options) (*System, error) {
	source, err := syntax.NewSource(options.Name, text)
	if err != nil {
		return nil, err
	}
	file, err := syntax.Parse(source)
	if err != nil {
		return nil, err
	}
	settings, err := parseSettings(options.Set)
	if err != nil {
		return nil, err
	}
	options.Set = slices.Clone(options.Set)
	s := &System{options: options, description: Description{Text: string(source.Text)}}
	if s.resolved, err = resolve.New(source, file, settings); err != nil {
		return nil, err
	}
	if err := s.readDirectives(file.Directives); err != nil {
		return nil, err
	}
	if err := s.resolved.Try(s.build); err != nil {
		return nil, err
	}
	s.describe()
	return s, nil
}

// With returns the system with further definitions, as in Options.Set. It keeps
// the time mode, so that the members of a family are discretized alike.
func (s *System) With(set ...string) (*System, error) {
	options := s.options
	options.Set = slices.Concat(options.Set, set)
	if s.description.Time != "" {
		options.Time = s.description.Time
	}
	return Parse(s.description.Text, options)
}

// ParameterName returns a name as Description.Parameters spells it, such as
// theta0 for theta₀. It fails unless the equations have that parameter.
func (s *System) ParameterName(name string) (string, error) {
	freed, err := s.With(name + " = " + Generic)
	if err != nil {
		return "", err
	}
	if plain := freed.resolved.LastSet; freed.description.Parameters[plain] == Generic {
		return plain, nil
	}
	return "", fmt.Errorf("%s is not a constant parameter that the equations use", name)
}

// FunctionName returns an arbitrary function as Description.Functions spells
// it, such as a[n] for a, a_n or a[n]. It reports false for any other name.
func (s *System) FunctionName(name string) (string, bool) {
	source, err := syntax.NewSource("the name", name)
	if err != nil {
		return "", false
	}
	list, err := syntax.ParseList(source, nil)
	if err != nil || len(list) != 1 {
		return "", false
	}
	for _, function := range s.description.Functions {
		if function[:strings.IndexAny(function, "([")] == list[0].Name {
			return function, true
		}
	}
	return "", false
}

// Options returns the options that the system was read with.
func (s *System) Options() Options {
	options := s.options
	options.Set = slices.Clone(options.Set)
	return options
}

// Describe says how the system was understood.
func (s *System) Describe() Description {
	d := s.description
	d.Variables, d.Functions, d.Warnings = slices.Clone(d.Variables), slices.Clone(d.Functions), slices.Clone(d.Warnings)
	d.Equations = slices.Clone(d.Equations)
	d.Notes = slices.Clone(d.Notes)
	d.Cautions = slices.Clone(d.Cautions)
	d.Parameters = maps.Clone(d.Parameters)
	return d
}

func parseSettings(settings []string) ([]*syntax.File, error) {
	var files []*syntax.File
	for _, setting := range settings {
		source, err := syntax.NewSource("the setting", setting)
		if err != nil {
			return nil, err
		}
		file, err := syntax.Parse(source)
		if err != nil {
			return nil, err
		}
		if len(file.Statements) == 0 {
			return nil, fmt.Errorf("the setting %q is not of the form NAME=VALUE", setting)
		}
		files = append(files, file)
	}
	return files, nil
}

func (s *System) readDirectives(directives map[string]syntax.Span) error {
	text := func(name string) string {
		if span, ok := directives[name]; ok {
			return span.String()
		}
		return ""
	}
	d := &s.description
	d.Title, d.Source, d.Time, d.Start = text("title"), text("source"), TimeMode(text("time")), text("start")
	modes := []TimeMode{"", Autonomize, Frozen}
	if !slices.Contains(modes, d.Time) {
		return directives["time"].Locate(errors.New("the time mode must be autonomize or frozen"))
	}
	if !slices.Contains(modes, s.options.Time) {
		return fmt.Errorf("the time mode must be autonomize or frozen, not %q", s.options.Time)
	}
	if s.options.Time != "" {
		d.Time = s.options.Time
	}
	if s.options.Start != "" {
		d.Start = s.options.Start
	}
	if d.Start == "" || d.Start == Generic {
		d.Start = Generic
		return nil
	}
	start, strangers, err := s.formula("the start", d.Start)
	switch {
	case err != nil:
		return err
	case start.Has(expr.Variables|expr.Steps) || len(strangers) > 0:
		return fmt.Errorf("the start %q must be a constant made of numbers and the system's parameters", d.Start)
	}
	s.frame.Start = start
	return nil
}

func (s *System) formulas(name, text string) ([]*expr.Node, []string, error) {
	source, err := syntax.NewSource(name, text)
	if err != nil {
		return nil, nil, err
	}
	return s.resolved.Formulas(source)
}

func (s *System) formula(name, text string) (*expr.Node, []string, error) {
	values, strangers, err := s.formulas(name, text)
	if err != nil {
		return nil, nil, err
	}
	if len(values) > 1 {
		return nil, nil, fmt.Errorf("%s: expected one formula, found a list", name)
	}
	return values[0], strangers, nil
}

// build forms the map. It fails through expr.Fail.
func (s *System) build() {
	r := s.resolved
	s.frame.Graph, s.frame.Step = r.Graph, r.Step
	s.checkRoots()
	images := s.solveEquations()
	var m *ratmap.Map
	if r.IsODE {
		s.bilinear = s.discretize(images)
		m = ratmap.NewKahan(s.frame, s.bilinear)
	} else {
		s.description.Time = ""
		s.checkImages(images)
		m = ratmap.NewExplicit(s.frame, images)
	}
	r.At(r.Equations[0].Span)
	if start := s.frame.Start; start != nil && m.Pointwise.Uses(expr.Geometrics) && (start.Op != expr.Number || !start.Value.IsInt() || start.Value.Num().BitLen() > 60) {
		expr.Fail(errors.New("a power of n needs an integer start"))
	}
	switch err := m.Check(); {
	case errors.Is(err, ErrNotDominant):
		expr.Fail(fmt.Errorf("%w: its Jacobian determinant is zero, so it collapses space onto a lower dimension", err))
	case errors.Is(err, ErrDivisionByZero):
		expr.Fail(fmt.Errorf("the first step is undefined: %w", err))
	case err != nil:
		expr.Fail(err)
	}
	s.handle = ratmap.NewHandle(m)
	r.Next = s.next
}

func (s *System) checkRoots() {
	formulas := []*expr.Node{s.frame.Step}
	for _, e := range s.resolved.Equations {
		formulas = append(formulas, e.Left, e.Right)
	}
	if root := expr.AmbiguousRoot(formulas...); root != nil {
		s.resolved.At(s.resolved.RootPlaces[root])
		expr.Fail(errors.New("this root is ambiguous: its polynomial factors over the other numbers and parameters, so write the root that is meant in terms of them"))
	}
}

func (s *System) describe() {
	d, r := &s.description, s.resolved
	d.IsODE, d.Variables, d.Parameters, d.Functions = r.IsODE, s.frame.Names, maps.Clone(r.Values), slices.Sorted(maps.Keys(r.Functions))
	if ratmap.Of(s).Autonomous {
		d.Start = ""
	}
	d.TimeName = r.Graph.TimeName()
	d.IndexName = r.Graph.IndexName()
	for _, e := range r.Equations {
		d.Equations = append(d.Equations, e.String())
	}
	for _, warning := range r.Warnings {
		d.Warnings = append(d.Warnings, strings.TrimSpace(warning.Summary()))
	}
	d.Cautions = d.Warnings
}

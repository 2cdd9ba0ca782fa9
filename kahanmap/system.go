package kahanmap

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/expand"
	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// MaxBytes is the length of the longest text that Parse reads.
const MaxBytes = syntax.MaxBytes

// Generic is the value of a parameter that is not fixed.
const Generic = resolve.Generic

// TimeMode says how a method treats a field that depends on t.
type TimeMode string

// The time modes.
const (
	Autonomize TimeMode = "autonomize" // add t' = 1 before discretizing
	Frozen     TimeMode = "frozen"     // hold t at the midpoint of the step
)

// Meaning says what the results of a pasted program are.
type Meaning string

// The meanings.
const (
	AsODE Meaning = syntax.AsODE // derivatives
	AsMap Meaning = syntax.AsMap // the next values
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
	// As says what a program's results are, where its text does not tell. A text
	// that tells otherwise is refused.
	As Meaning
	// Method discretizes an ODE. It overrides the one in the text, and is Kahan by default.
	Method Method
	// New holds definitions, such as "w = (x + y)^2", of the variables of a lift, which is
	// then not searched for. They imply the method Lift.
	New []string
	// Direction is the only one in which a lattice equation is iterated. By default all are
	// in which it determines the corner.
	Direction Direction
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
	// the core language, one to a string. Arrays and ranges are written out. Options.Set
	// is not among them, except where it replaces a definition in a text with arrays.
	Equations []string
	// Formulas is Equations without directives such as "independent: z".
	Formulas []string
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
	// Sizes are the Parameters that give the length of a vector or a range. They cannot be generic.
	Sizes []string
	// Method is empty unless the text is an ODE.
	Method Method
	// IsKahan reports that the map is Kahan's, of the field or of its lift.
	IsKahan bool
	// New holds the Variables that a lift adds.
	New []NewVariable
	// Lattice is nil unless the text is a lattice equation. The Variables are then its fields.
	Lattice *Lattice
}

// IsRewritten reports whether the Equations differ from the Text by more than spaces
// and signs of products.
func (d Description) IsRewritten() bool {
	bare := strings.NewReplacer(" ", "", "\t", "", "*", "")
	text := bare.Replace(d.Text)
	return slices.ContainsFunc(d.Equations, func(equation string) bool { return !strings.Contains(text, bare.Replace(equation)) })
}

// Error is a fault in a text, with its place. Find it with errors.As.
//
// Source is the name of the text. Line and Column count from 1, and are 0 if
// the fault has no one place. Column and Length count the code points of the
// text in Unicode's composed form. Cause is the fault without its place.
type Error = syntax.Error

// SizeError is the Cause of an Error for a size, such as the N of vector(N), that has no value.
type SizeError = expand.SizeError

type handle = ratmap.Handle

// System is a rational map, a sequence of them, or a lattice equation. It is safe for concurrent use.
type System struct {
	handle
	options     Options
	description Description
	file        *syntax.File      // shared with the systems that With returns
	expansion   *expand.Expansion // nil unless the text has vectors, matrices or ranges
	resolved    *resolve.System
	frame       ratmap.Frame
	field       []*expr.Node    // of an ODE
	fractions   []expr.Fraction // its first components, multiplied out
	quadratic   []expr.Poly     // the field of a Kahan map, which may be a lift
	bilinear    ratmap.Bilinear // of a Kahan map
	polarized   []*expr.Node    // the left and right sides in turn, of a method of several steps
	leading     []*expr.Node    // the coefficients that decide how many steps Polarize takes
	lifted      *lifted
}

// Parse reads a system, in UTF-8, UTF-16 or Windows-1252, and forms its map. The
// text is in the core language or in one of its dialects.
func Parse(text string, options Options) (*System, error) {
	file, err := readFile(text, options)
	if err != nil {
		return nil, err
	}
	return newSystem(file, options, model{})
}

// With returns the system with further definitions, as in Options.Set. It keeps
// the time mode, the number of steps of Polarize and the lift, so that the members of
// a family are discretized alike. Parse would choose them for the member alone.
func (s *System) With(set ...string) (*System, error) {
	options := s.options
	options.Set = slices.Concat(options.Set, set)
	if s.description.Time != "" {
		options.Time = s.description.Time
	}
	return newSystem(s.file, options, model{reach: s.frame.Reach, lifted: s.lifted})
}

// A model is what a member takes over from its family.
type model struct {
	reach  int
	lifted *lifted
}

func newSystem(file *syntax.File, options Options, family model) (*System, error) {
	options.Set = slices.Clone(options.Set)
	options.New = slices.Clone(options.New)
	settings, err := readSettings(file, options.Set)
	if err != nil {
		return nil, err
	}
	resolved, expansion, err := expand.Resolve(file, settings)
	if err != nil {
		return nil, err
	}
	if err := checkMeaning(options.As, resolved.IsODE); err != nil {
		return nil, err
	}
	s := &System{options: options, file: file, expansion: expansion, resolved: resolved}
	if err := cmp.Or(s.checkDirection(), s.readDirectives()); err != nil {
		return nil, err
	}
	if err := resolved.Try(func() { s.build(family) }); err != nil {
		return nil, err
	}
	s.describe()
	return s, nil
}

// Options returns the options that the system was read with.
func (s *System) Options() Options {
	options := s.options
	options.Set = slices.Clone(options.Set)
	options.New = slices.Clone(options.New)
	return options
}

// Describe says how the system was understood.
func (s *System) Describe() Description {
	d := s.description
	for _, list := range []*[]string{&d.Variables, &d.Functions, &d.Warnings, &d.Notes, &d.Cautions, &d.Sizes} {
		*list = slices.Clone(*list)
	}
	d.New = slices.Clone(d.New)
	if l := d.Lattice; l != nil {
		d.Lattice = &Lattice{Indices: l.Indices, Directions: slices.Clone(l.Directions), LeftOut: slices.Clone(l.LeftOut)}
	}
	directives, formulas := s.resolved.Understood()
	d.Equations = slices.Concat(directives, formulas)
	d.Formulas = formulas
	d.Parameters = maps.Clone(d.Parameters)
	return d
}

// maxStartBits keeps the exponent in q^n within an int64.
const maxStartBits = 60

// build forms the map. It fails through expr.Fail.
func (s *System) build(family model) {
	r := s.resolved
	s.frame.Graph = r.Graph
	s.frame.Step = r.Step
	s.checkRoots()
	if s.file.Clock.IsLattice() {
		s.buildLattice()
		return
	}
	images := s.solveEquations()
	var m *ratmap.Map
	if r.IsODE {
		s.field = images
		m = s.applyMethod(family)
	} else {
		s.description.Time = ""
		s.checkImages(images)
		m = ratmap.NewExplicit(s.frame, images)
	}
	r.At(r.Equations[0].Span)
	s.checkMap(m)
	s.handle = ratmap.NewHandle(m)
	r.Next = s.next
}

func (s *System) checkRoots() {
	root := expr.AmbiguousRoot(append(s.resolved.Sides(), s.frame.Step)...)
	if root != nil {
		s.resolved.At(s.resolved.Places[root])
		expr.Fail(errors.New("this root is ambiguous: its polynomial factors over the other numbers and parameters, " +
			"so write the root that is meant in terms of them"))
	}
}

func (s *System) checkMap(m *ratmap.Map) {
	start := s.frame.Start
	if start != nil && m.Pointwise.Uses(expr.Geometrics) {
		if start.Op != expr.Number || !start.Value.IsInt() || start.Value.Num().BitLen() > maxStartBits {
			expr.Fail(fmt.Errorf("a power of %s needs an integer start", s.file.Clock.Index))
		}
	}
	err := m.Check()
	switch {
	case errors.Is(err, ErrNotDominant):
		expr.Fail(fmt.Errorf("%w: its Jacobian determinant is zero, so it collapses space onto a lower dimension", err))
	case errors.Is(err, ErrDivisionByZero):
		expr.Fail(fmt.Errorf("the first step is undefined: %w", err))
	case err != nil:
		expr.Fail(err)
	}
}

// describe completes the description, but for the equations, which Describe
// writes when it is asked.
func (s *System) describe() {
	d := &s.description
	r := s.resolved
	d.Text = string(s.file.Source.Text)
	d.Dialect = s.file.Dialect
	d.IsODE = r.IsODE
	d.IsKahan = s.bilinear != nil
	d.Variables = s.frame.Names
	d.Parameters = maps.Clone(r.Values)
	d.Functions = slices.Sorted(maps.Keys(r.Functions))
	d.TimeName = s.file.Clock.Time
	d.IndexName = s.file.Clock.Index
	d.Notes = r.Remarks.Texts(syntax.Note)
	d.Warnings = r.Remarks.Texts(syntax.Warning, syntax.Caution)
	d.Cautions = r.Remarks.Texts(syntax.Caution)
	if s.expansion != nil {
		d.Sizes = s.expansion.Sizes()
	}
	if d.Lattice == nil && ratmap.Of(s).Autonomous {
		d.Start = ""
	}
}

// Package resolve gives meaning to a parsed system: it decides which names are
// variables, definitions and parameters, and turns the trees into formulas.
//
// It works in four steps. Statements are sorted into definitions and equations
// (classify.go). Each equation is matched with the variable that it determines
// (match.go). Settings override definitions (settings.go). Then the trees are
// evaluated into the formula graph (value.go, call.go), and every name that is
// left over is a parameter, unless it looks like a slip of the pen (slips.go).
package resolve

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// Limits on formulas.
const (
	MaxDimension = 64
	MaxExponent  = 1000
	MaxHeight    = 10_000
	maxChain     = 2000 // of definitions that use one another
)

// Generic is the value that frees a parameter.
const Generic = "generic"

// Equation says that Left equals Right, and is there to determine Variable.
type Equation struct {
	syntax.Span
	Variable    string
	Left, Right *expr.Node
}

// Identity says that Difference is zero once the equations are solved, and else has the Fault.
type Identity struct {
	syntax.Span
	Difference *expr.Node
	Fault      string
}

// Window is the range of shifts, or derivatives, at which a variable occurs.
type Window struct{ Low, High int }

// System is a set of equations with every name resolved.
type System struct {
	Graph      *expr.Graph
	IsODE      bool
	Equations  []Equation
	Identities []Identity
	Windows    map[string]Window
	Step       *expr.Node        // h
	Values     map[string]string // of the parameters: Generic, or a formula
	Functions  map[string]bool   // the arbitrary ones
	LastSet    string            // the name that the last setting gives a value
	Remarks    syntax.Remarks
	// Places holds where each algebraic number, and each exp, sin or cos, first occurs.
	Places map[*expr.Node]syntax.Span
	// Next gives the value of a formula one step later, once the map is known.
	Next func(*expr.Node) *expr.Node

	file         *syntax.File
	clock        syntax.Clock
	definitions  map[string]*definition
	variables    map[string]bool
	set          map[string]bool // the names that settings give values
	uses         map[string]use
	indexUses    map[string]indexUse
	sequences    map[*expr.Node]string // after AsRecurrence, the name of each first-order variable
	chain        []string              // the definitions being resolved
	bound        map[string]*expr.Node // arguments and unknowns in scope
	at           syntax.Span
	maybeComplex *syntax.Expr // the first number in the equations that is not surely real
	recording    bool         // whether what is resolved now belongs to the equations
	inAngle      bool         // whether it is the argument of cos, sin or exp
}

type definition struct {
	syntax.Statement
	rewritten bool // whether the user typed it in a dialect
	freed     bool
	value     *expr.Node
}

// use is the first occurrence of a name that has no equation or definition.
type use struct {
	*syntax.Expr
	function bool
}

// indexUse counts the occurrences of a name at the index n, and at others.
type indexUse struct{ plain, shifted int }

// New resolves a file. Each setting is a file of definitions that override it.
func New(file *syntax.File, settings []*syntax.File) (*System, error) {
	if file.Chart != "" {
		err := checkHomogeneous(file)
		if err != nil {
			return nil, err
		}
	}
	s := newSystem(file)
	s.set = namesSet(settings)
	return s, s.Try(func() {
		equations, variables := s.findEquations()
		s.applySettings(settings)
		s.resolveEquations(equations, variables)
		for _, identity := range file.Identities {
			difference := s.Graph.Sub(s.value(identity.Left), s.value(identity.Right))
			s.Identities = append(s.Identities, Identity{Span: identity.Left.Span, Difference: difference, Fault: identity.Fault})
		}
		// A fault in a definition is a fault even if nothing uses it.
		for _, name := range slices.Sorted(maps.Keys(s.definitions)) {
			d := s.definitions[name]
			if !d.freed {
				s.definitionValue(name, d.Left.Span)
			}
		}
		for _, name := range file.Sizes {
			s.Values[name] = s.describe(s.definitions[name])
		}
		delete(s.Values, file.Chart)
		s.checkNames()
	})
}

// Variables returns the names that have an equation, or none if that is not clear.
func Variables(file *syntax.File) (names []string, isODE bool) {
	s := newSystem(file)
	_ = s.Try(func() { _, names = s.findEquations() }) // New reports the fault
	return names, s.IsODE
}

func newSystem(file *syntax.File) *System {
	s := &System{
		Graph:       expr.NewGraph(),
		Windows:     map[string]Window{},
		Values:      map[string]string{},
		Functions:   map[string]bool{},
		Remarks:     slices.Clone(file.Remarks),
		Places:      map[*expr.Node]syntax.Span{},
		file:        file,
		clock:       file.Clock,
		definitions: map[string]*definition{},
		variables:   map[string]bool{},
		uses:        map[string]use{},
		indexUses:   map[string]indexUse{},
		at:          file.Source.Span(0, 0),
	}
	if file.Clock != syntax.Usual {
		s.Graph.NameClock(file.Clock.Time, file.Clock.Index)
	}
	return s
}

// findEquations returns the equations, and the variable that each determines.
func (s *System) findEquations() ([]syntax.Statement, []string) {
	equations := s.classify(s.file.Statements)
	if len(equations) == 0 {
		cause := errors.New("there are no equations; write an ODE such as x' = x^2 + t, " +
			"or a recurrence such as x[n+1] = x[n]^2 + c")
		expr.Fail(&syntax.Error{Source: s.file.Source.Name, Cause: cause})
	}
	return equations, s.assignVariables(equations)
}

func (s *System) resolveEquations(equations []syntax.Statement, variables []string) {
	s.recording = true
	for i, e := range equations {
		s.Equations = append(s.Equations, Equation{
			Span:     e.Span(),
			Variable: variables[i],
			Left:     s.value(e.Left),
			Right:    s.value(e.Right),
		})
	}
	s.recordAngleNames()
	s.resolveStep()
	s.recording = false
}

// Sides returns both sides of every equation.
func (s *System) Sides() (sides []*expr.Node) {
	for _, e := range s.Equations {
		sides = append(sides, e.Left, e.Right)
	}
	return sides
}

func (s *System) usesTime() bool {
	return slices.ContainsFunc(s.Sides(), func(side *expr.Node) bool { return side.Has(expr.Times) })
}

// Try runs work, and places any failure that has no place yet.
func (s *System) Try(work func()) (err error) {
	defer func() {
		var located *syntax.Error
		if err != nil && !errors.As(err, &located) {
			err = s.at.Locate(s.explain(err))
		}
	}()
	defer expr.Catch(&err)
	work()
	return nil
}

// At sets the place that Try reports.
func (s *System) At(span syntax.Span) { s.at = span }

// explain adds the values that led to a division by zero.
func (s *System) explain(err error) error {
	if !errors.Is(err, expr.ErrDivisionByZero) {
		return err
	}
	var values []string
	for _, name := range slices.Sorted(maps.Keys(s.Values)) {
		if s.Values[name] != Generic && strings.Contains(s.at.String(), name) {
			values = append(values, name+" = "+s.Values[name])
		}
	}
	if len(values) == 0 {
		return err
	}
	return fmt.Errorf("%w when %s", err, strings.Join(values, ", "))
}

// resolveStep finds the value of h, which is the step of an ODE and of time.
func (s *System) resolveStep() {
	s.Step = s.Graph.Leaf(expr.Parameter, "h", 0)
	if !s.IsODE && !s.usesTime() {
		return
	}
	h := &syntax.Expr{Span: s.Equations[0].Span, Kind: syntax.Name, Name: "h"}
	if s.variables["h"] || s.clock.Index == "h" {
		h.Failf("h is the step size, so it cannot be a variable; rename the variable")
	}
	if s.definitions["h"] != nil {
		h.Span = s.definitions["h"].Right.Span
	}
	s.Step = s.value(h)
	if s.Step.Has(expr.Variables | expr.Steps) {
		h.Failf("the step size h must be a constant")
	}
	if s.IsODE && s.Graph.IsZero(s.Step) {
		h.Failf("%w: the step size h is zero, and the method divides by it", expr.ErrDivisionByZero)
	}
}

// Formulas resolves expressions that may use the system's names, and some further
// definitions. It also returns the names that the system lacks, which become new
// generic parameters.
func (s *System) Formulas(list []*syntax.Expr, definitions []syntax.Statement) (values []*expr.Node, strangers []string, err error) {
	before := maps.Clone(s.uses)
	err = s.Try(func() {
		for _, definition := range definitions {
			s.define(definition)
		}
		values = s.values(list)
		for _, name := range slices.Sorted(maps.Keys(s.uses)) {
			_, old := before[name]
			if !old && name != "I" && name != s.clock.Index {
				s.checkName(name)
				strangers = append(strangers, name)
			}
		}
	})
	return values, strangers, err
}

func (s *System) printer() syntax.Printer {
	return syntax.Printer{Clock: s.clock, IsODE: s.IsODE, Variables: s.variables}
}

// Understood writes the file's statements in the core language, so that they
// can be read again with the same meaning. The directives go before them.
func (s *System) Understood() (directives, lines []string) {
	if s.clock.Time != syntax.Usual.Time && s.clock.Time != "" {
		directives = append(directives, "independent: "+s.clock.Time)
	}
	for _, statement := range s.file.Statements {
		// A dialect declares every parameter, but only a few names need that.
		name := statement.Left.Name
		needed := name == "I" || name == s.clock.Index || len(s.split(name)) > 1
		if s.file.Time == "" || !statement.Right.IsName(Generic) || needed {
			lines = append(lines, s.printer().Statement(statement))
		}
	}
	return directives, lines
}

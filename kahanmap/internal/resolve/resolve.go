// Package resolve gives meaning to a parsed system: it decides which names are
// variables, definitions and parameters, and turns the trees into formulas.
package resolve

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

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

// Window is the range of shifts, or derivatives, at which a variable occurs.
type Window struct{ Low, High int }

// System is a set of equations with every name resolved.
type System struct {
	Graph     *expr.Graph
	IsODE     bool
	Equations []Equation
	Windows   map[string]*Window
	Step      *expr.Node        // h
	Values    map[string]string // of the parameters: Generic, or a formula
	Functions map[string]bool   // the arbitrary ones
	LastSet   string            // the name that the last setting gives a value
	Warnings  []*syntax.Error
	// RootPlaces holds where each algebraic number first occurs.
	RootPlaces map[*expr.Node]syntax.Span
	// Next gives the value of a formula one step later, once the map is known.
	Next func(*expr.Node) *expr.Node

	file        *syntax.File
	definitions map[string]*definition
	variables   map[string]bool
	uses        map[string]use
	indexUses   map[string]indexUse
	chain       []string              // the definitions being resolved
	bound       map[string]*expr.Node // arguments and unknowns in scope
	at          syntax.Span
	recording   bool // whether what is resolved now belongs to the equations
}

type definition struct {
	syntax.Statement
	freed bool
	value *expr.Node
}

// use is the first occurrence of a name that has no equation or definition.
type use struct {
	*syntax.Expr
	function bool
}

// indexUse counts the occurrences of a name at the index n, and at others.
type indexUse struct{ plain, shifted int }

// New resolves a file. Each setting is a file of definitions that override it.
func New(source *syntax.Source, file *syntax.File, settings []*syntax.File) (s *System, err error) {
	s = &System{
		Graph: expr.NewGraph(), Windows: map[string]*Window{}, Values: map[string]string{}, Warnings: file.Warnings,
		file: file, definitions: map[string]*definition{}, variables: map[string]bool{}, uses: map[string]use{},
		at: syntax.Span{Source: source}, Functions: map[string]bool{}, indexUses: map[string]indexUse{}, RootPlaces: map[*expr.Node]syntax.Span{},
	}
	return s, s.Try(func() {
		equations := s.classify(file.Statements)
		if len(equations) == 0 {
			expr.Fail(&syntax.Error{Source: source.Name, Cause: errors.New("there are no equations; write an ODE such as x' = x^2 + t, or a recurrence such as x[n+1] = x[n]^2 + c")})
		}
		names := s.assignVariables(equations)
		s.applySettings(settings)
		s.recording = true
		for i, e := range equations {
			s.Equations = append(s.Equations, Equation{e.Left.Through(e.Right.Span), names[i], s.value(e.Left), s.value(e.Right)})
		}
		s.resolveStep()
		s.recording = false
		for _, name := range slices.Sorted(maps.Keys(s.definitions)) {
			if d := s.definitions[name]; !d.freed {
				s.definitionValue(name, d.Left.Span)
			}
		}
		s.checkNames()
	})
}

// Try runs work, and places any failure that has no place yet.
func (s *System) Try(work func()) (err error) {
	defer func() {
		if located := (*syntax.Error)(nil); err != nil && !errors.As(err, &located) {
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

func (s *System) resolveStep() {
	h := &syntax.Expr{Span: s.Equations[0].Span, Kind: syntax.Name, Name: "h"}
	s.recording = s.IsODE || slices.ContainsFunc(s.Equations, func(e Equation) bool { return e.Left.Has(expr.Times) || e.Right.Has(expr.Times) })
	if s.Step = s.Graph.Leaf(expr.Parameter, "h", 0); !s.recording {
		return
	}
	if s.variables["h"] {
		h.Failf("h is the step size, so it cannot be a variable; rename the variable")
	}
	if d := s.definitions["h"]; d != nil {
		h.Span = d.Right.Span
	}
	if s.Step = s.value(h); s.Step.Has(expr.Variables | expr.Steps) {
		h.Failf("the step size h must be a constant")
	}
	if s.IsODE && s.Graph.IsZero(s.Step) {
		h.Failf("%w: the step size h is zero, and Kahan's method divides by it", expr.ErrDivisionByZero)
	}
}

func (s *System) applySettings(settings []*syntax.File) {
	known := map[string]bool{"h": s.IsODE}
	for i, file := range append([]*syntax.File{s.file}, settings...) {
		for _, statement := range file.Statements {
			note := func(e *syntax.Expr) {
				known[e.Name] = known[e.Name] || e.Kind != syntax.Call || !syntax.IsBuiltin(e.Name)
			}
			if statement.Right.Visit(note); i == 0 {
				statement.Left.Visit(note)
			}
		}
	}
	known["h"] = known["h"] || known["t"]
	for _, file := range settings {
		for _, setting := range file.Statements {
			target := setting.Left
			if target.Kind == syntax.Indexed && target.Mark == '_' && s.IsODE {
				target = &syntax.Expr{Span: target.Span, Kind: syntax.Name, Name: target.Name + "_n"}
				known[target.Name] = known[setting.Left.Name]
			}
			switch name := target.Name; {
			case name == "" || target.Primes > 0:
				target.Failf("expected NAME=VALUE")
			case s.variables[name]:
				target.Failf("%s is a variable, and only a parameter can be given a value", name)
			case name == "t" || name == "n" && s.definitions[name] == nil:
				target.Failf("%s changes at every step; --start fixes its first value", name)
			case !known[name]:
				target.Failf("the system has no parameter %s%s", name, s.suggest(name, known))
			}
			s.LastSet = target.Name
			s.definitions[target.Name] = &definition{Statement: syntax.Statement{Left: target, Right: setting.Right}, freed: setting.Right.IsName(Generic)}
		}
	}
}

func (s *System) suggest(name string, known map[string]bool) string {
	var names []string
	for _, other := range slices.Sorted(maps.Keys(known)) {
		if known[other] && !s.variables[other] && !slices.Contains([]string{"", "t", "n", Generic}, other) {
			names = append(names, other)
		}
	}
	if len(names) == 0 {
		return "; it has none at all"
	}
	slices.SortStableFunc(names, func(a, b string) int {
		return levenshtein.ComputeDistance(name, a) - levenshtein.ComputeDistance(name, b)
	})
	return "; the nearest it has: " + strings.Join(names[:min(len(names), 4)], ", ")
}

// Formulas resolves expressions, separated by commas, that may use the system's
// names. It also returns the names that the system lacks, which become new
// generic parameters.
func (s *System) Formulas(source *syntax.Source) (values []*expr.Node, strangers []string, err error) {
	list, err := syntax.ParseList(source, s.file.Functions)
	if err != nil {
		return nil, nil, err
	}
	before := maps.Clone(s.uses)
	err = s.Try(func() {
		for _, e := range list {
			values = append(values, s.value(e))
		}
		for _, name := range slices.Sorted(maps.Keys(s.uses)) {
			if _, old := before[name]; !old && name != "I" && name != "n" {
				s.checkName(name)
				strangers = append(strangers, name)
			}
		}
	})
	return values, strangers, err
}

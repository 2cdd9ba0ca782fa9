package kahanmap

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/lift"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// NewVariable is a variable that a lift adds, with its Value in the old ones.
type NewVariable struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

func (v NewVariable) String() string { return v.Name + " = " + v.Value }

// lifted is a lift of a field, with its free constants at 0. It never changes.
type lifted struct {
	lift.Lift
	variables, field []*expr.Node // before the lift
	names            []string     // of the new variables
	search           *liftSearch  // nil for the user's variables
}

// liftSearch is how a lift was found. Its field belongs to the graph of the system that Parse returned.
type liftSearch struct {
	lift.Found
	field        *lift.Field
	isPolynomial bool
}

// liftedMap takes over the family's lift, if that is one of this field too.
func (s *System) liftedMap(family *lifted) *ratmap.Map {
	g := s.frame.Graph
	s.resolved.At(s.resolved.Equations[0].Span)
	switch {
	case family != nil && s.isMemberOf(family):
		s.lifted = s.importLift(family)
	case len(s.options.New) > 0:
		s.lifted = s.givenLift()
	default:
		field := lift.NewField(g, s.frame.Variables, s.field, nil)
		s.lifted = s.foundLift(&liftSearch{Found: field.Search(maxDimension), field: field, isPolynomial: field.IsPolynomial()})
	}
	s.layOutLift()
	constants := s.resolved.FreeConstants(s.freeConstants())
	rates := make([]expr.Poly, len(s.lifted.Rates))
	for i, rate := range s.lifted.Rates {
		rates[i] = maps.Clone(rate)
		for j, relation := range s.lifted.Relations {
			if c := constants[i*len(s.lifted.Relations)+j]; !g.IsZero(c) {
				g.AddMultiple(rates[i], c, "", relation)
			}
		}
	}
	return s.kahanMap(rates)
}

// freeConstants names the multiple of each relation in the first equation, then in the second, and so on.
func (s *System) freeConstants() []string {
	return numbered(s.file.ConstantStem, len(s.lifted.Rates)*len(s.lifted.Relations))
}

func numbered(stem string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}

// unusedStem returns the first of the letters that is free, doubled if none is.
func unusedStem(isUsed func(stem string) bool, letters ...string) string {
	for length := 1; ; length++ {
		for _, letter := range letters {
			if stem := strings.Repeat(letter, length); !isUsed(stem) {
				return stem
			}
		}
	}
}

// foundLift returns the first of those that a search has found.
func (s *System) foundLift(search *liftSearch) *lifted {
	l := &lifted{Lift: search.field.By(search.Lifts[0]), variables: s.frame.Variables, field: s.field, search: search}
	isUsed := func(stem string) bool {
		return s.file.HasStem(stem) || slices.ContainsFunc(s.resolved.Names(), func(name string) bool { return syntax.Stem(name) == stem })
	}
	stem := unusedStem(isUsed, "w", "u", "v")
	l.names = numbered(stem, len(l.Values))
	if len(l.names) == 1 {
		l.names[0] = stem
	}
	return l
}

func (s *System) givenLift() *lifted {
	l := &lifted{variables: s.frame.Variables, field: s.field}
	given := map[*expr.Node]*expr.Node{}
	var values []*expr.Node
	for _, text := range s.options.New {
		file := expr.Must(s.file.ParseSetting(expr.Must(readFormula("the new variable", text))))
		if len(file.Statements) == 0 {
			expr.Fail(&Error{Cause: fmt.Errorf("the new variable %q is not of the form NAME=EXPR", text)})
		}
		for _, statement := range file.Statements {
			value := s.frame.Graph.Substitute(given, s.newVariable(statement))[0]
			given[s.resolved.AddVariable(statement.Left.Name)] = value
			l.names = append(l.names, statement.Left.Name)
			values = append(values, value)
			s.checkNewValue(statement.Right.Span, value)
		}
	}
	s.resolved.At(s.resolved.Equations[0].Span)
	if len(s.field)+len(values) > maxDimension {
		expr.Fail(fmt.Errorf("there are too many new variables: the limit is dimension %d", maxDimension))
	}
	err := expr.Try(func() { l.Lift = lift.NewField(s.frame.Graph, l.variables, l.field, values).ByGiven() })
	if rest := (*lift.NotQuadratic)(nil); errors.As(err, &rest) {
		err = fmt.Errorf("%w: the derivative of %s has the term %s, which is no sum of products of two variables",
			err, slices.Concat(s.frame.Names, l.names)[rest.Place], s.formatFlow(rest.Term)[0])
		s.resolved.At(s.equationOf(l.variables[min(rest.Place, len(l.variables)-1)]).Span)
	}
	expr.Check(err)
	l.Values = values // as the user wrote them
	return l
}

// newVariable resolves the value in NAME = EXPR.
func (s *System) newVariable(statement syntax.Statement) *expr.Node {
	name := statement.Left
	isClock := name.Name == s.file.Clock.Time || name.Name == s.file.Clock.Index
	for _, x := range s.frame.Variables { // a printed lift calls a derivative x_p
		isPrinted := func(e *syntax.Expr) bool { return x.K > 0 && e.IsName(s.firstOrderName(x)) }
		if isPrinted(name) {
			name.Failf("the name %s is that of %s; give the new variable another", name.Name, s.label(x))
		}
		for _, e := range syntax.Find(isPrinted, statement.Right) {
			e.Name, e.Primes = x.Name, x.K
		}
	}
	switch {
	case !name.IsBare():
		name.Failf("expected NAME=EXPR")
	case slices.Contains(s.resolved.Names(), name.Name) || isClock || name.Name == "I" || s.file.IsFreeConstant(name.Name),
		syntax.IsBuiltin(name.Name) || syntax.IsTranscendental(name.Name):
		name.Failf("the name %s is taken; give the new variable another", name.Name)
	}
	values, strangers, err := s.resolveFormulas([]*syntax.Expr{statement.Right})
	expr.Check(err)
	switch {
	case len(values) != 1:
		statement.Right.Failf("a new variable is one number, and this has %d entries", len(values))
	case len(strangers) > 0:
		statement.Right.Failf("the system has no %s", strangers[0])
	}
	return values[0]
}

func (s *System) checkNewValue(at syntax.Span, value *expr.Node) {
	if refusal := s.refusalOfCalls(true, value); refusal != nil {
		at.Failf("%s", refusal.cause)
	}
	if !value.Has(expr.Variables | expr.Calls) {
		at.Failf("a new variable must depend on the old ones")
	}
	for _, n := range expr.Walk(nil, value) {
		if n.Op == expr.Variable && !slices.Contains(s.frame.Variables, n) {
			at.Failf("%s is not one of the variables %s", s.label(n), strings.Join(s.frame.Names, ", "))
		}
	}
}

// isMemberOf reports whether the field is the family's, with values for some of its parameters.
func (s *System) isMemberOf(family *lifted) (same bool) {
	if slices.ContainsFunc(s.resolved.Names(), func(name string) bool { return slices.Contains(family.names, name) }) {
		return false
	}
	g := s.frame.Graph
	_ = expr.Try(func() { // a root that these values make rational, say, leaves it false
		same = slices.Equal(g.Import(s.resolved.ValueOf, family.variables...), s.frame.Variables) &&
			slices.EqualFunc(g.Import(s.resolved.ValueOf, family.field...), s.field, func(a, b *expr.Node) bool { return g.IsZero(g.Sub(a, b)) })
	})
	return same
}

func (s *System) importLift(family *lifted) *lifted {
	g := s.frame.Graph
	polynomials := func(list []expr.Poly) (imported []expr.Poly) {
		for _, a := range list {
			b := expr.Poly{}
			for _, monomial := range a.Monomials() {
				if c := g.Import(s.resolved.ValueOf, a[monomial])[0]; !g.IsZero(c) {
					b[monomial] = c
				}
			}
			imported = append(imported, b)
		}
		return imported
	}
	l := *family
	l.variables, l.field = s.frame.Variables, s.field
	l.Values = g.Import(s.resolved.ValueOf, family.Values...)
	l.Rates = polynomials(family.Rates)
	l.Relations = polynomials(family.Relations)
	return &l
}

// layOutLift makes the coordinates of the lift those of the map.
func (s *System) layOutLift() {
	l := s.lifted
	s.frame.Variables, s.frame.Names = nil, nil
	for i, x := range l.variables {
		if !slices.Contains(l.Kept, i) {
			s.note("%s is dropped, since no equation of the lift needs it", s.label(x))
			continue
		}
		s.frame.Variables = append(s.frame.Variables, x)
		s.frame.Names = append(s.frame.Names, s.label(x))
	}
	for i, value := range s.formatFlow(l.Values...) {
		s.frame.Variables = append(s.frame.Variables, s.resolved.AddVariable(l.names[i]))
		s.frame.Names = append(s.frame.Names, l.names[i])
		s.description.New = append(s.description.New, NewVariable{Name: l.names[i], Value: value.String()})
	}
	switch {
	case l.search == nil:
	case !l.search.Least:
		s.note("the lift is not shown to be least: the search ended at its budget")
	case !l.search.isPolynomial:
		s.note("the lift is not shown to be least, since the field is not a polynomial")
	}
}

func (s *System) note(format string, args ...any) {
	s.resolved.Remarks = append(s.resolved.Remarks, syntax.Remark{Weight: syntax.Note, Text: fmt.Sprintf(format, args...)})
}

// withoutCalls writes the exp, sin and cos in a formula about the map as variables of the lift.
func (s *System) withoutCalls(f *expr.Node) *expr.Node {
	g := s.resolved.Graph
	return g.Rewrite(expr.Calls, func(call *expr.Node) *expr.Node {
		if s.lifted != nil {
			if i := slices.IndexFunc(s.lifted.Values, func(v *expr.Node) bool { return g.IsZero(g.Sub(v, call)) }); i >= 0 {
				return g.Leaf(expr.Variable, s.lifted.names[i], 0)
			}
		}
		s.resolved.At(s.placeOf(call))
		expr.Fail(fmt.Errorf("the function %s is not rational, and this value of it is not a variable of the map", call.Name))
		return nil
	}, f)[0]
}

package coefficient

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring/mpoly"
)

// Relation is a polynomial that vanishes for all n.
type Relation struct {
	Polynomial mpoly.Poly
	Symbols    []string
}

// Family is an irreducible set of solutions on which the degrees drop.
type Family struct {
	Relations       []Relation
	Within          int // the index of a wider family, or -1
	FirstDrop       int // below the degrees of that one
	Steps           int // how deep the search looked within it
	Set             []string
	GeneralSolution []string
	Analysis        *entropy.Result
}

// Exception is a set of solutions on which there is no dominant map.
type Exception struct {
	Relations   []Relation
	IsUndefined bool // or else degenerate
}

// Result is what a search found.
type Result struct {
	Steps      int // how deep it looked among all functions
	Generic    *entropy.Result
	Families   []Family
	Complete   bool
	Exceptions []Exception
	Unresolved []string
}

func (s *search) result(ctx context.Context) *Result {
	r := &Result{Steps: s.root.depth, Generic: s.root.analysis, Unresolved: s.root.problems}
	complain := func(f *family, problem string) {
		r.Unresolved = append(r.Unresolved, "the family "+s.describe(f)+" "+problem)
	}
	var listed, exceptions []*family
	for _, f := range s.confirmed {
		switch {
		case f.isException:
			exceptions = append(exceptions, f)
		case (f.failure != nil || f.isPolynomial()) && s.isInsidePolynomial(ctx, f):
		case f.failure == nil:
			r.Unresolved = append(r.Unresolved, f.problems...)
			if s.isWorthListing(ctx, f) {
				listed = append(listed, f)
			}
		case f.isNeeded && !f.isTrial():
			complain(f, "could not be analyzed: "+f.failure.Error())
		}
	}
	for _, f := range listed {
		r.Families = append(r.Families, s.publish(f, listed))
	}
	for _, f := range s.queue { // only an interruption leaves any
		if f.isNeeded && !f.isTrial() {
			complain(f, "was not reached")
		}
	}
	if s.skipped > 0 {
		r.Unresolved = append(r.Unresolved, fmt.Sprintf("an integrable family may be missing: the search had too many branches, and left out %d", s.skipped))
	}
	for _, f := range exceptions {
		if !slices.ContainsFunc(exceptions, func(other *family) bool { return s.contains(ctx, other, f) }) {
			r.Exceptions = append(r.Exceptions, s.exception(f))
		}
	}
	return r
}

func (m *model) exception(f *family) Exception {
	return Exception{Relations: m.relations(f), IsUndefined: errors.Is(f.failure, expr.ErrDivisionByZero)}
}

func (m *model) relations(f *family) (relations []Relation) {
	for _, p := range f.chain.Relations() {
		relations = append(relations, m.relation(p))
	}
	return relations
}

// isWorthListing leaves out a family whose degrees are those of a wider one, and
// a trial that did not succeed.
func (s *search) isWorthListing(ctx context.Context, f *family) bool {
	if f.isPolynomial() {
		return true
	}
	if f.isTrial() || entropy.DegreesAgree(f.analysis.Degrees, s.root.analysis.Degrees) {
		return false
	}
	return !slices.ContainsFunc(s.confirmed, func(wider *family) bool {
		return wider.failure == nil && !wider.isTrial() &&
			entropy.DegreesAgree(f.analysis.Degrees, wider.analysis.Degrees) && s.contains(ctx, wider, f)
	})
}

func (s *search) publish(f *family, listed []*family) Family {
	wider := f.parent
	for wider != s.root && !slices.Contains(listed, wider) {
		wider = wider.parent
	}
	return Family{
		Relations:       s.relations(f),
		Within:          slices.Index(listed, wider),
		FirstDrop:       max(0, entropy.FirstDifference(f.analysis.Degrees, wider.analysis.Degrees)),
		Steps:           f.depth,
		Set:             f.set,
		GeneralSolution: f.general,
		Analysis:        f.analysis,
	}
}

// relation shifts a polynomial so that its earliest value of a function is at n.
// It numbers the symbols so that the latest value leads.
func (m *model) relation(p recurrence.Poly) Relation {
	first := 0
	for _, s := range p.Symbols {
		if s.Kind != recurrence.Clock {
			first = min(first, s.Shift)
		}
	}
	// Putting t + h for t is never long.
	p = m.clocks.Reduce(p.Shifted(-first), meter.New(context.Background(), meter.Unlimited))
	p = m.atMidpoint(p)
	r := Relation{Polynomial: p.Terms}
	for _, s := range p.Symbols {
		r.Symbols = append(r.Symbols, m.name(s))
	}
	return r
}

// atMidpoint makes t the time at which a method reads a function a(t), which
// is in the middle of the steps that its equations span.
func (m *model) atMidpoint(p recurrence.Poly) recurrence.Poly {
	frame, _ := m.m.Formulas()
	for _, rule := range m.clockRelations {
		t := rule.Leader().Sequence
		if frame.Reach > 0 && m.leaves[t].Op == expr.Time && p.Degree(t.At(0)) > 0 {
			// The rule is scale·(t[1] - t[0]) - scale·h.
			c := rule.Coefficients(t.At(1))
			twice := c[1].Add(c[1])
			lessStep := c[0].Coefficients(t.At(0))[0]
			earlier := twice.Mul(t.At(0).Poly())
			for range frame.Reach {
				earlier = earlier.Add(lessStep)
			}
			return p.Substitute(t.At(0), earlier, twice).Primitive()
		}
	}
	return p
}

// describe names a family in a message.
func (m *model) describe(f *family) string {
	var equations []string
	for _, p := range f.chain.Relations() {
		equations = append(equations, m.equation(p))
	}
	return strings.Join(equations, " and ")
}

// equation writes a relation for a message, and cuts it short if it is long.
func (m *model) equation(p recurrence.Poly) string {
	const longest = 100 // characters
	r := m.relation(p)
	text := mpoly.Style{Names: r.Symbols}.Format(r.Polynomial)
	if len(text) > longest {
		text = text[:strings.LastIndexAny(text[:longest], " *")+1] + "..."
	}
	return text + " = 0"
}

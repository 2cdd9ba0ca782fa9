package coefficient

import (
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve/internal/coefficient/closedform"
	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/formula"
)

const (
	// comparedSteps is how far a written member must have its family's degrees.
	comparedSteps = 30
	// maxDraws bounds the primes tried for a family that needs a root to exist.
	maxDraws = 200
)

var namePattern = regexp.MustCompile(`\pL[\pL\d]*`)

var (
	errNoMember      = errors.New("no solution of it could be formed")
	errIndeterminate = errors.New("it leaves a root to choose at every step")
)

// drawMember returns a member of a family on a new prime.
func (m *model) drawMember(source *ratmap.Source, chain recurrence.Chain, budget *meter.Meter) *member {
	for range maxDraws {
		drawn := m.memberAt(expr.Must(source.Draw()).Point, chain, budget)
		err := expr.Try(func() { findRoots(chain, drawn.solution()) })
		if !errors.Is(err, recurrence.ErrNoValue) {
			return expr.Must(drawn, err)
		}
	}
	expr.Fail(errNoMember)
	return nil
}

// obeys reports whether the member lies in a family.
func (m *member) obeys(chain recurrence.Chain) bool {
	solution := m.solution()
	return !slices.ContainsFunc(chain.Relations(), func(p recurrence.Poly) bool { return solution.Evaluate(p)[0] != 0 })
}

// checkMap fails unless the member's first step is defined and dominant. It
// reports whether a coefficient vanishes that in general does not.
func (m *member) checkMap() (losesTerm bool) {
	formulas := m.m.Pointwise.Coefficients()
	solution := m.solution()
	for i, c := range m.coefficients(m.m.Pointwise, solution, 0) {
		losesTerm = losesTerm || c == 0 && !formulas[i].Is(0)
	}
	point := m.point.Ring.Randoms(m.rng, m.m.Dimension())
	forms := m.programs.Forms
	num, den := ratmap.NewDifferentiator(forms, m.point.Ring.Field).Jacobian(m.coefficients(forms, solution, 0), point)
	switch {
	case den == 0:
		expr.Fail(expr.ErrDivisionByZero)
	case num == 0:
		expr.Fail(ratmap.ErrNotDominant)
	}
	return losesTerm
}

// confirm analyzes a family along its generic solution, and looks for a member
// that can be written down and has the same degrees.
func (s *search) confirm(ctx context.Context, f *family) {
	if !f.chain.IsDeterminate() {
		f.failure = errIndeterminate
		return
	}
	budget := meter.New(ctx, algebraBudget)
	losesTerm := false
	f.failure = expr.Try(func() {
		drawn := s.drawMember(s.m.NewSource(s.seed, "member "+f.chain.String()), f.chain, budget)
		losesTerm = drawn.checkMap()
	})
	if f.failure != nil {
		f.isException = errors.Is(f.failure, expr.ErrDivisionByZero) || errors.Is(f.failure, ratmap.ErrNotDominant)
		return
	}
	answer := s.closedForm(ctx, f.chain, f.known)
	f.general = answer.General
	// The engines take a vanishing coefficient for bad luck, unless a formula says so.
	f.failure = errNoMember
	if !losesTerm {
		f.analysis, f.failure = s.analyzeAlong(ctx, f.chain)
	}
	if errors.Is(f.failure, errNoMember) && len(answer.Members) > 0 {
		s.standIn(ctx, f, answer)
	} else if f.failure == nil {
		f.set = s.typicalMember(ctx, f, answer.Members)
	}
}

func (s *search) closedForm(ctx context.Context, chain recurrence.Chain, known []recurrence.Poly) (answer closedform.Answer) {
	budget := meter.New(ctx, formulaBudget)
	// A closed form that takes too long is only a closed form less.
	_ = expr.Try(func() { answer = closedform.Solve(s.problem(chain, known), budget) })
	return answer
}

// standIn analyzes a written member for its family. If it is not the general one,
// only exponential growth carries over.
func (s *search) standIn(ctx context.Context, f *family, answer closedform.Answer) {
	system, err := s.system.With(answer.Members[0]...)
	if err != nil {
		return
	}
	result, err := entropy.Analyze(ctx, system, s.analysis)
	if err == nil && (answer.FirstIsGeneral || result.Verdict == entropy.Exponential) {
		f.analysis = result
		f.failure = nil
		f.set = answer.Members[0]
	}
}

// typicalMember returns the first of the members that has the family's degrees.
// Failing those it tries the simple solutions of a polynomial family, since to
// deautonomize is to keep the degrees of a constant.
func (s *search) typicalMember(ctx context.Context, f *family, members [][]string) []string {
	isTypical := func(settings []string) bool { return s.hasDegrees(ctx, settings, f.analysis) }
	typical := slices.IndexFunc(members, isTypical)
	if typical >= 0 {
		return members[typical]
	}
	if !f.isPolynomial() {
		return nil
	}
	for _, simple := range slices.Backward(simpleForms()) {
		for _, chain := range s.partsOfForm(ctx, f.chain, simple) {
			members = s.closedForm(ctx, chain, nil).Members
			if len(members) > 0 && isTypical(members[0]) {
				return members[0]
			}
		}
	}
	return nil
}

func (s *search) hasDegrees(ctx context.Context, settings []string, expected *entropy.Result) bool {
	system, err := s.system.With(settings...)
	if err != nil {
		return false
	}
	steps := min(comparedSteps, len(expected.Degrees)-1)
	options := s.analysis
	options.Steps = &steps
	result, err := entropy.Analyze(ctx, system, options)
	return err == nil && entropy.DegreesAgree(result.Degrees, expected.Degrees)
}

func (s *search) problem(chain recurrence.Chain, known []recurrence.Poly) closedform.Problem {
	d := s.system.Describe()
	p := closedform.Problem{
		Clocks:  s.clockRelations,
		Special: known,
		Labels:  map[string]string{},
		Index:   s.index,
		Taken:   slices.AppendSeq([]string{d.TimeName, d.IndexName}, maps.Keys(d.Parameters)),
	}
	for _, relation := range chain.Relations() {
		p.Relations = append(p.Relations, s.atMidpoint(relation))
	}
	for _, label := range d.Functions {
		p.Labels[baseName(label)] = label
	}
	// A definition that no equation uses is not among the parameters.
	texts := slices.Concat([]string{d.Text}, d.Equations, d.Variables, s.system.Options().Set)
	p.Taken = append(p.Taken, namePattern.FindAllString(strings.Join(texts, " "), -1)...)
	return p
}

// analyzeAlong runs a full analysis in which the unknown functions take the
// values of a generic solution.
func (s *search) analyzeAlong(ctx context.Context, chain recurrence.Chain) (*entropy.Result, error) {
	system, err := s.withConstants(chain)
	if err != nil {
		return nil, err
	}
	solutions := &solutionsByPoint{model: s.model, chain: chain, ctx: ctx, known: map[pointKey]*recurrence.Solution{}}
	err = ratmap.Of(system).WithGraph(func(g *expr.Graph) {
		for _, unknown := range s.unknowns {
			if unknown.Moves() {
				g.Prescribe(s.leaves[unknown].Name, solutions.sequence(unknown))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return entropy.Analyze(ctx, system, s.analysis)
}

// withConstants returns a copy of the system, with the values that the chain
// gives to unknown constants.
func (s *search) withConstants(chain recurrence.Chain) (*kahanmap.System, error) {
	var settings []string
	for _, p := range chain.Relations() {
		if p.Leader().Moves() {
			continue
		}
		if p.Degree(p.Leader()) > 1 {
			return nil, errNoMember
		}
		c := p.Coefficients(p.Leader())
		value := formula.Quotient(c[0].Formula(s.name).Negated(), c[1].Formula(s.name))
		settings = append(settings, p.Leader().Name+" = "+value.String())
	}
	return s.system.With(settings...)
}

// solutionsByPoint keeps a solution for each point at which an analysis reads the map.
type solutionsByPoint struct {
	*model
	chain recurrence.Chain
	ctx   context.Context
	mu    sync.Mutex
	known map[pointKey]*recurrence.Solution
}

type pointKey struct {
	prime      uint32
	seed, path uint64
}

func (s *solutionsByPoint) sequence(unknown recurrence.Sequence) expr.Sequence {
	return func(p *expr.Point, k int) (value polyring.Elem, ok bool) {
		s.mu.Lock()
		defer s.mu.Unlock()
		key := pointKey{prime: p.Ring.Prime(), seed: p.Seed, path: p.Path}
		if s.known[key] == nil {
			// The ring of p belongs to one goroutine, and the analysis heeds the context itself.
			own := &expr.Point{Ring: polyring.NewRing(p.Ring.Field), Seed: p.Seed, Path: p.Path}
			s.known[key] = s.memberAt(own, s.chain, meter.New(context.WithoutCancel(s.ctx), surveyBudget)).solution()
		}
		err := expr.Try(func() {
			findRoots(s.chain, s.known[key])
			value = s.known[key].Value(unknown.At(k + s.offset))[0]
		})
		return value, err == nil
	}
}

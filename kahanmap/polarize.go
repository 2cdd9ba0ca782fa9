package kahanmap

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/polyring/mpoly"
)

// The methods polarize and direct replace a polynomial f of degree k + 1 by F(x[n], ..., x[n+k]).
// Pad a monomial with factors 1 until it has k + 1 of them. Its F is the mean over all ways
// to hand those factors out to the k + 1 points, one each. F is affine in the last point and
// in the first, so the step is birational. With k = 1 both are Kahan's method.

const maxDimension = resolve.MaxDimension

// polarizedMap spans at least so many steps.
func (s *System) polarizedMap(field []expr.Poly, reach int) *ratmap.Map {
	g := s.frame.Graph
	for _, rate := range field {
		reach = max(reach, rate.Degree()-1)
	}
	if reach <= 1 {
		return s.kahanMap(field)
	}
	for _, rate := range field {
		for _, monomial := range rate.Monomials() {
			if monomial.Degree() == reach+1 {
				s.leading = append(s.leading, rate[monomial])
			}
		}
	}
	weights := slices.Repeat([]*expr.Node{g.Int(0)}, reach+1)
	weights[0] = g.Int(-1)
	weights[reach] = g.Int(1)
	return s.multistepMap(s.frame.Variables, field, weights, g.Mul(g.Int(reach), s.frame.Step))
}

func (s *System) orderOf(variable *expr.Node) int { return s.resolved.Windows[variable.Name].High }

// refusalOfDirect looks at the rate of one first-order variable.
func (s *System) refusalOfDirect(variable *expr.Node, rate expr.Poly) *refusal {
	e := s.equationOf(variable)
	order, first := s.orderOf(variable), s.orderOf(s.frame.Variables[0])
	switch {
	case order != first:
		return refuse(e.Span, "the method direct needs equations of one order, but this has order %d and the first has order %d", order, first)
	case variable.K < order-1:
		return nil
	case rate.Degree() > order+1:
		return refuse(e.Span, "the method direct allows degree %d in an equation of order %d, but this one has the %s",
			order+1, order, s.highestTerm(rate))
	}
	for _, monomial := range rate.Monomials() {
		for i, power := range monomial.Exponents(0) {
			if power > 0 && s.frame.Variables[i].K > 0 {
				return refuse(e.Span, "the method direct allows no derivative but the highest, and this equation has %s", s.frame.Names[i])
			}
		}
	}
	return nil
}

func (s *System) directMap(field []expr.Poly) *ratmap.Map {
	g := s.frame.Graph
	order := s.orderOf(s.frame.Variables[0])
	if order == 1 {
		return s.kahanMap(field)
	}
	var variables, rates []*expr.Node
	for i := 0; i < len(field); i += order {
		variables = append(variables, s.frame.Variables[i])
		rates = append(rates, g.Formula(field[i+order-1], s.frame.Variables))
	}
	weights := make([]*expr.Node, order+1)
	for j := range weights {
		binomial := g.Number(new(big.Rat).SetInt(new(big.Int).Binomial(int64(order), int64(j))))
		weights[j] = g.Mul(g.Pow(g.Int(-1), order-j), binomial)
	}
	return s.multistepMap(variables, s.polynomials(rates, variables), weights, g.Pow(s.frame.Step, order))
}

// multistepMap solves Σ weights[j]·x[n+j] = scale·F for the last point, whose weight is 1.
func (s *System) multistepMap(variables []*expr.Node, field []expr.Poly, weights []*expr.Node, scale *expr.Node) *ratmap.Map {
	g := s.frame.Graph
	reach := len(weights) - 1
	s.frame.Reach = reach
	s.description.Time = s.chooseTimeMode(field, variables)
	p := polarization{g: g, points: make([][]*expr.Node, reach+1), known: map[handout]*expr.Node{}}
	names := map[*expr.Node]string{}
	for _, x := range variables {
		names[x] = s.firstOrderName(x)
		for j := range p.points {
			p.points[j] = append(p.points[j], g.Leaf(expr.Variable, names[x], j))
		}
	}
	field = s.placeTime(field, variables, &p)

	s.frame.Variables, s.frame.Names = nil, nil
	var equations []resolve.Equation
	var images []*expr.Node
	for i, x := range variables {
		difference := g.Int(0)
		for j, point := range p.points {
			difference = g.Add(difference, g.Mul(weights[j], point[i]))
		}
		e := resolve.Equation{Span: s.equationOf(x).Span, Left: difference, Right: g.Mul(scale, p.of(field[i]))}
		equations = append(equations, e)
		s.polarized = append(s.polarized, e.Left, e.Right)
		for j := range reach {
			s.frame.Variables = append(s.frame.Variables, p.points[j][i])
			s.frame.Names = append(s.frame.Names, s.label(p.points[j][i]))
			images = append(images, p.points[j+1][i])
		}
	}
	solved := s.solveFor(equations, p.points[reach][:len(variables)])
	s.resolved.AsRecurrence(names)
	return ratmap.NewExplicit(s.frame, g.Substitute(solved, images...))
}

// placeTime holds t at the middle of the points, or else makes it their last coordinate.
func (s *System) placeTime(field []expr.Poly, variables []*expr.Node, p *polarization) []expr.Poly {
	if s.description.Time == "" {
		return field
	}
	g := s.frame.Graph
	time := g.Leaf(expr.Time, "", 0)
	after := func(steps *big.Rat) *expr.Node { return g.Add(time, g.Mul(g.Number(steps), s.frame.Step)) }
	var rates []*expr.Node
	for _, rate := range field {
		rates = append(rates, g.Formula(rate, variables))
	}
	if s.description.Time == Frozen {
		middle := after(big.NewRat(int64(s.frame.Reach), 2))
		return s.polynomials(g.Substitute(map[*expr.Node]*expr.Node{time: middle}, rates...), variables)
	}
	for j := range p.points {
		p.points[j] = append(p.points[j], after(big.NewRat(int64(j), 1)))
	}
	return s.polynomials(rates, append(slices.Clone(variables), time))
}

// A polarization evaluates F at some points.
type polarization struct {
	g      *expr.Graph
	points [][]*expr.Node
	known  map[handout]*expr.Node
}

// A handout gives the factors of a monomial to the first so many points.
type handout struct {
	monomial mpoly.Monomial
	points   int
}

func (p *polarization) of(f expr.Poly) *expr.Node {
	sum := p.g.Int(0)
	for _, monomial := range f.Monomials() {
		sum = p.g.Add(sum, p.g.Mul(f[monomial], p.mean(handout{monomial: monomial, points: len(p.points)})))
	}
	return sum
}

// mean averages over the factor that the last of the points gets.
func (p *polarization) mean(h handout) *expr.Node {
	g := p.g
	if h.monomial == "" {
		return g.Int(1)
	}
	if p.known[h] != nil {
		return p.known[h]
	}
	last := h.points - 1
	share := func(factors int, rest mpoly.Monomial) *expr.Node {
		return g.Mul(g.Number(big.NewRat(int64(factors), int64(h.points))), p.mean(handout{monomial: rest, points: last}))
	}
	sum := g.Int(0)
	if ones := h.points - h.monomial.Degree(); ones > 0 {
		sum = share(ones, h.monomial)
	}
	for i, power := range h.monomial.Exponents(0) {
		if rest, ok := h.monomial.Over(mpoly.Unit(i)); ok {
			sum = g.Add(sum, g.Mul(p.points[last][i], share(power, rest)))
		}
	}
	p.known[h] = sum
	return sum
}

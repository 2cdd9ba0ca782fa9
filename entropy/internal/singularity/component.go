package singularity

import (
	"fmt"
	"slices"

	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
)

const (
	maxPartDegree = 2000
)

// part is one of the forms whose powers multiply to the Jacobian.
type part struct {
	forms
	exponent int
	uses     []int // the coordinates that may occur in it; at least two
	latest   *factoredPart
}

// factoredPart is a part at one step, or at all if it does not change.
type factoredPart struct {
	*part
	evaluator
	*blackbox.Factorization
	distinct int     // the degrees of the factors, added up
	spent    float64 // the work done so far for want of expanded factors
}

// component is an irreducible factor of the Jacobian of a step.
type component struct {
	*blackbox.Irreducible
	owner      *factoredPart
	order      int // of the Jacobian on it
	atInfinity bool
}

// jacobian is the Jacobian of a step, factored.
type jacobian struct {
	components []component
	owners     []owner
}

// owner is a part that is the first to have some of the components.
type owner struct {
	*factoredPart
	numbers []int // of the component that each factor is, or notCounted
}

const notCounted = -1

// formsOf returns the forms of a map and the parts of their Jacobian, of which
// the first is the first coordinate.
func formsOf(in *ratmap.Instance) (forms, []*part, error) {
	if in.Kahan && in.Dimension() >= fewestToEliminate {
		return formsByElimination(in)
	}
	exact, err := in.Exact()
	if err != nil {
		return nil, nil, err
	}
	compiled, err := in.JacobianParts()
	if err != nil {
		return nil, nil, err
	}
	var parts []*part
	for _, p := range compiled {
		if p.Program.Degree > maxPartDegree {
			return nil, nil, fmt.Errorf("the Jacobian is too large to factor: it has a part of degree %d, and the limit is %d",
				p.Program.Degree, maxPartDegree)
		}
		uses := p.Uses
		if len(uses) == 1 {
			uses = []int{0, max(uses[0], 1)}
		}
		parts = append(parts, &part{forms: newProgramForms(in, p.Program), exponent: p.Exponent, uses: uses})
	}
	return newProgramForms(in, exact), parts, nil
}

func formsByElimination(in *ratmap.Instance) (forms, []*part, error) {
	step, err := newKahanForms(in, false)
	if err != nil {
		return nil, nil, err
	}
	critical, err := newKahanForms(in, true)
	if err != nil {
		return nil, nil, err
	}
	first, err := in.FirstCoordinate()
	if err != nil {
		return nil, nil, err
	}
	all := make([]int, in.Dimension()+1)
	for i := range all {
		all[i] = i
	}
	return step, []*part{
		{forms: newProgramForms(in, first), exponent: -1, uses: all[:2]},
		{forms: critical, exponent: 1, uses: all},
	}, nil
}

// jacobianAt returns the factored Jacobian of a step.
func (c *Counter) jacobianAt(step int) (*jacobian, error) {
	if !c.jacobianChanges {
		step = 0
	}
	for len(c.jacobians) <= step {
		next, err := c.factorJacobian(len(c.jacobians))
		if err != nil {
			return nil, err
		}
		c.jacobians = append(c.jacobians, next)
	}
	return c.jacobians[step], nil
}

func (c *Counter) factorJacobian(step int) (*jacobian, error) {
	var parts []*factoredPart
	for _, p := range c.parts {
		if p.latest == nil || p.changes() {
			factored, err := c.factorPart(p, step)
			if err != nil {
				return nil, err
			}
			p.latest = factored
		}
		parts = append(parts, p.latest)
	}
	j := &jacobian{}
	for i, p := range parts {
		before := len(j.components)
		numbers := slices.Repeat([]int{notCounted}, len(p.Factors))
		for k, factor := range p.Factors {
			multiplicities, err := c.multiplicities(parts, i, factor)
			if err != nil {
				return nil, err
			}
			e := component{Irreducible: factor, owner: p, atInfinity: i == 0}
			for l, multiplicity := range multiplicities {
				e.order += parts[l].exponent * multiplicity
			}
			isNew := slices.IndexFunc(multiplicities, func(m int) bool { return m > 0 }) == i
			// Poles are counted by contacts with infinity, critical or not.
			if isNew && (e.order != 0 || e.atInfinity && c.countsPoles()) {
				numbers[k] = len(j.components)
				j.components = append(j.components, e)
			}
		}
		if len(j.components) > before {
			j.owners = append(j.owners, owner{factoredPart: p, numbers: numbers})
		}
	}
	return j, nil
}

// multiplicities returns how often each part has a factor of part number own.
func (c *Counter) multiplicities(parts []*factoredPart, own int, factor *blackbox.Irreducible) ([]int, error) {
	multiplicities := make([]int, len(parts))
	for i, p := range parts {
		if i == own {
			multiplicities[i] = factor.Multiplicity
			continue
		}
		if !slices.ContainsFunc(p.Factors, func(other *blackbox.Irreducible) bool { return other.Degree == factor.Degree }) {
			continue
		}
		if err := c.charge(lineCost(p.size())); err != nil {
			return nil, err
		}
		onLine := p.onLine(factor.Point.Line)
		if len(onLine) == 0 {
			return nil, polyring.ErrUnlucky
		}
		multiplicities[i] = blackbox.Multiplicity(c.ring, factor.Point.Modulus, onLine)
	}
	return multiplicities, nil
}

func (c *Counter) factorPart(p *part, step int) (*factoredPart, error) {
	atStep, err := p.at(step)
	if err != nil {
		return nil, err
	}
	if err := c.charge(lineCost(p.size())); err != nil {
		return nil, err
	}
	sample := atStep.onLine(c.in.Line())
	if len(sample) == 0 {
		return nil, fmt.Errorf("at step %d a factor of the formulas is zero", step+1)
	}
	factored := &factoredPart{part: p, evaluator: atStep, distinct: c.ring.Squarefree(sample).Degree()}
	if err := c.charge(coneCost(p.size(), factored.distinct, 1).plus(factoringCost(factored.distinct))); err != nil {
		return nil, err
	}
	form := blackbox.Form{
		Degree:      p.size().degree,
		Coordinates: c.in.Dimension() + 1,
		Uses:        p.uses,
		OnLine:      func(line []polyring.Poly) (polyring.Poly, error) { return atStep.onLine(line), c.ctx.Err() },
	}
	factored.Factorization, err = polyring.Retry(func() (*blackbox.Factorization, error) { return blackbox.Factor(c.ring, c.in.Rand, form) })
	return factored, err
}

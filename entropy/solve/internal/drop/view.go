package drop

import (
	"math/rand/v2"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/tower"
)

// A view is one choice of the random constants in the conditions: the line, the
// start, and the weights that mix the coordinates into one.
type view struct {
	point, direction []polyring.Elem
	tops             [][]polyring.Elem // weights; each gives a value of a condition
	bottom           []polyring.Elem   // weights
	path             *expr.Point       // of the start and the arbitrary functions
}

func (f *Family) newView(r *polyring.Ring, rng *rand.Rand, tops int) *view {
	random := func() []polyring.Elem { return randomValues(r, rng, f.Map.Dimension()+1) }
	v := &view{
		point:     random(),
		direction: random(),
		bottom:    random(),
		path:      &expr.Point{Ring: r, Seed: rng.Uint64(), Path: rng.Uint64()},
	}
	for range tops {
		v.tops = append(v.tops, random())
	}
	return v
}

func randomValues(r *polyring.Ring, rng *rand.Rand, count int) []polyring.Elem {
	values := make([]polyring.Elem, count)
	for i := range values {
		values[i] = r.Random(rng)
	}
	return values
}

// chart is the chain of a variety, with values for the other parameters.
type chart struct {
	variety.Slice
	*variety.Variety
	links [][]ideal.Poly // the coefficients of each
}

func (f *Family) newChart(v *variety.Variety, slice variety.Slice) (*chart, error) {
	variables := make([]int, f.Unknowns+len(f.Constants))
	for i := range variables {
		variables[i] = i
	}
	c := &chart{Slice: slice, Variety: v, links: make([][]ideal.Poly, len(v.Chain))}
	for i, link := range v.Chain {
		for _, exact := range link.Coefficients() {
			coefficient, err := slice.Specialize(exact, variables, slice.Values)
			if err != nil {
				return nil, err
			}
			c.links[i] = append(c.links[i], coefficient)
		}
	}
	return c, nil
}

// A member is the general member of a variety, at many values of its free
// variables, under one view.
type member struct {
	*Family
	*view
	chart     *chart
	spend     func(work int) error
	field     *tower.Field
	variables [ideal.MaxVariables][]tower.Element // the powers of each, from the first
	initials  []tower.Element
	known     map[occurrence]number
}

// newMember takes a vector of lanes for each free variable.
func (f *Family) newMember(c *chart, v *view, free []tower.Element, spend func(work int) error) *member {
	m := &member{Family: f, view: v, chart: c, spend: spend, field: tower.New(c.Field, len(free[0])), known: map[occurrence]number{}}
	for i, variable := range c.Free {
		m.variables[variable] = []tower.Element{free[i]}
	}
	for i, link := range c.Chain {
		var modulus tower.Poly
		for _, coefficient := range c.links[i] {
			modulus = append(modulus, m.polynomial(coefficient))
		}
		m.initials = append(m.initials, modulus[modulus.Degree()])
		if modulus.Degree() == 1 {
			m.variables[link.Variable] = []tower.Element{m.field.Neg(m.field.Monic(modulus)[0])}
			continue
		}
		m.field = m.field.Extend(modulus)
		m.variables[link.Variable] = []tower.Element{m.field.Root()}
	}
	return m
}

func (m *member) polynomial(a ideal.Poly) tower.Element {
	var sum tower.Element
	for exponents, c := range a.Terms() {
		product := m.field.One()
		for variable, power := range exponents {
			if power == 0 {
				continue
			}
			powers := &m.variables[variable]
			for len(*powers) < power {
				*powers = append(*powers, m.field.Mul((*powers)[len(*powers)-1], (*powers)[0]))
			}
			product = m.field.Mul(product, (*powers)[power-1])
		}
		sum = m.field.Plus(sum, c, product)
	}
	return sum
}

// settle charges the work so far, and fails if a lane was special.
func (m *member) settle() error {
	if m.field.Unlucky() {
		return ideal.ErrUnlucky
	}
	return m.spend(m.field.TakeWork())
}

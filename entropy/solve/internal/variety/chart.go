package variety

import (
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/tower"
)

// spareLanes is how many more values than monomials show their relations.
const spareLanes = 4

// Chart is a chain modulo a prime, with values for the other parameters.
type Chart struct {
	Slice
	Free  []int
	chain []Link
	links [][]nested // the coefficients of each
	inner [][]int    // the exponents of the monomials in the free variables that those have
}

// Chart returns that of v, with the values of a slice.
func (v *Variety) Chart(slice Slice) (*Chart, error) { return newChart(slice, v.ambient, v.Chain) }

func newChart(slice Slice, ambient []int, chain []Link) (*Chart, error) {
	c := &Chart{Slice: slice, Free: ambient, chain: chain}
	slice.Open = ambient
	for _, link := range chain {
		c.Free = without(c.Free, []int{link.Variable})
	}
	places := map[[ideal.MaxVariables]int]int{}
	for i, link := range chain {
		coefficients, err := slice.cut(link.Coefficients()...)
		if err != nil {
			return nil, err
		}
		c.links = append(c.links, nil)
		for _, coefficient := range coefficients {
			c.links[i] = append(c.links[i], c.nest(coefficient, places))
		}
	}
	return c, nil
}

// Point is the general point of a chart, at many values of its free variables.
type Point struct {
	Field    *tower.Field
	Initials []tower.Element                     // of the links
	powers   [ideal.MaxVariables][]tower.Element // of each variable, from the first
}

// At takes a vector of so many lanes for each free variable.
func (c *Chart) At(lanes int, free []tower.Element) *Point {
	p := &Point{Field: tower.New(c.Field, lanes)}
	for i, variable := range c.Free {
		p.powers[variable] = []tower.Element{free[i]}
	}
	var inner []tower.Element
	for _, exponents := range c.inner {
		inner = append(inner, p.monomial(exponents))
	}
	for i, link := range c.chain {
		var modulus tower.Poly
		for _, coefficient := range c.links[i] {
			modulus = append(modulus, p.value(coefficient, inner))
		}
		p.Initials = append(p.Initials, modulus[modulus.Degree()])
		if modulus.Degree() == 1 {
			p.powers[link.Variable] = []tower.Element{p.Field.Neg(p.Field.Monic(modulus)[0])}
			continue
		}
		p.Field = p.Field.Extend(modulus)
		p.powers[link.Variable] = []tower.Element{p.Field.Root()}
	}
	return p
}

// AtRandom is At with random values.
func (c *Chart) AtRandom(lanes int) *Point {
	var free []tower.Element
	for range c.Free {
		free = append(free, c.Random(lanes))
	}
	return c.At(lanes, free)
}

// Random returns so many random values.
func (s Slice) Random(count int) []polyring.Elem { return s.Randoms(s.Rand, count) }

// Variable returns the value of a variable.
func (p *Point) Variable(variable int) tower.Element { return p.powers[variable][0] }

// A nested polynomial has its terms sorted by their monomials in the variables of the
// links. Those are costly in a tower, and what multiplies them is cheap.
type nested []struct {
	outer        []int
	inner        []int // places among the chart's monomials in the free variables
	coefficients []polyring.Elem
}

func (c *Chart) nest(a ideal.Poly, places map[[ideal.MaxVariables]int]int) (n nested) {
	groups := map[[ideal.MaxVariables]int]int{}
	for outer, coefficient := range a.Terms() {
		var inner [ideal.MaxVariables]int
		for _, variable := range c.Free {
			inner[variable], outer[variable] = outer[variable], 0
		}
		if _, ok := places[inner]; !ok {
			places[inner] = len(c.inner)
			c.inner = append(c.inner, inner[:])
		}
		if _, ok := groups[outer]; !ok {
			groups[outer] = len(n)
			n = append(n, nested{{outer: outer[:]}}...)
		}
		group := &n[groups[outer]]
		group.inner = append(group.inner, places[inner])
		group.coefficients = append(group.coefficients, coefficient)
	}
	return n
}

func (p *Point) value(a nested, inner []tower.Element) (sum tower.Element) {
	for _, group := range a {
		var terms []tower.Element
		for _, place := range group.inner {
			terms = append(terms, inner[place])
		}
		sum = p.Field.Add(sum, p.Field.Mul(p.Field.Combination(group.coefficients, terms), p.monomial(group.outer)))
	}
	return sum
}

func (p *Point) monomial(exponents []int) tower.Element {
	product := p.Field.One()
	for variable, power := range exponents {
		if power == 0 {
			continue
		}
		powers := &p.powers[variable]
		for len(*powers) < power {
			*powers = append(*powers, p.Field.Mul((*powers)[len(*powers)-1], (*powers)[0]))
		}
		product = p.Field.Mul(product, (*powers)[power-1])
	}
	return product
}

// relationsAmong returns a basis of the combinations of monomials that vanish on the
// chart. Each lane gives one equation, a random combination of those of its sheets.
func (c *Chart) relationsAmong(monomials []mpoly.Monomial) ([][]polyring.Elem, error) {
	count := len(monomials) + spareLanes
	lanes := polyring.TransformLength(count)
	p := c.AtRandom(lanes)
	defer p.Field.Release()
	var weights []polyring.Elem
	rows := linear.NewMatrix(count, len(monomials))
	for j, m := range monomials {
		value := p.monomial(m.Exponents(0))
		weights = append(weights, c.Random(max(0, len(value)-len(weights)))...)
		for i, x := range value {
			lane := i % lanes
			if lane < count {
				rows[lane][j] = c.Add(rows[lane][j], c.Mul(weights[i], x))
			}
		}
	}
	if p.Field.Unlucky() {
		return nil, polyring.ErrUnlucky
	}
	if err := c.Spend(p.Field.TakeWork() + count*count*count/2); err != nil {
		return nil, err
	}
	return linear.NullSpace(c.Field, rows), nil
}

package variety

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/mpoly"
)

// The points of a slice are told apart by a linear form z with small integer
// weights. The polynomial M of its values, and the numerators that give the
// coordinates in z, are interpolated as polynomials over Z in the fixed symbols.
// Each irreducible factor of M is then one variety.

// The costs of exact and univariate arithmetic.
const (
	productCost = 60     // one coefficient of a product modulo a polynomial
	termCost    = 1500   // making one term of a polynomial over Z
	factorCost  = 20_000 // one term of a polynomial that is factored over Z
)

// Set is a closed set, of which some components are sought.
type Set struct {
	Ambient []int
	// Points returns at least those isolated points of a slice of the set that are on
	// none of the known varieties, and no point outside the set.
	Points func(slice Slice, known []*Variety) (ideal.Points, error)
	// hints vanish on the set.
	hints []mpoly.Poly
}

// Components returns those of a codimension that lie in no known variety. With an
// error it returns those that it had found.
func (s *Solver) Components(set Set, codimension int, known []*Variety) ([]*Variety, error) {
	var sections []*section
	for open := range s.choices(set.Ambient, codimension) {
		c := &section{Slice: s.ReferenceSlice(open)}
		var err error
		if c.witness, err = polyring.Retry(func() (ideal.Points, error) { return set.Points(c.Slice, known) }); err != nil {
			return nil, err
		}
		if err := c.exclude(known); err != nil {
			return nil, err
		}
		sections = append(sections, c)
	}
	// The fewer the points, the smaller the polynomials.
	slices.SortStableFunc(sections, func(a, b *section) int { return a.witness.Count() - b.witness.Count() })
	var found []*Variety
	for _, c := range sections {
		if err := c.exclude(found); err != nil {
			return found, err
		}
		more, err := s.componentsAcross(set, c, known)
		found = append(found, more...)
		if err != nil {
			return found, err
		}
	}
	return found, nil
}

// section is a reference slice of a set.
type section struct {
	Slice
	witness ideal.Points // those that are new
	// excluded have taken points from it. No others can take any from a parallel slice.
	excluded []*Variety
}

func (c *section) exclude(varieties []*Variety) error {
	for _, v := range varieties {
		on, off, err := v.separate(c.Slice, c.witness)
		if err != nil {
			return err
		}
		if on.Count() > 0 {
			c.witness = off
			c.excluded = append(c.excluded, v)
		}
	}
	return nil
}

// componentsAcross returns the components on which all but the open variables are free.
func (s *Solver) componentsAcross(set Set, c *section, known []*Variety) ([]*Variety, error) {
	if c.witness.Count() == 0 {
		return nil, nil
	}
	all, err := s.represent(set.Ambient, c.Slice, c.witness, func(slice Slice) (ideal.Points, error) {
		points, err := polyring.Retry(func() (ideal.Points, error) { return set.Points(slice, known) })
		for i := 0; i < len(c.excluded) && err == nil; i++ {
			_, points, err = c.excluded[i].separate(slice, points)
		}
		return points, err
	})
	if err != nil {
		return nil, err
	}
	if err := s.Spend(factorCost * len(all.minimal)); err != nil {
		return nil, err
	}
	factors, err := all.minimal.Factors()
	if err != nil {
		return nil, ErrTooHard
	}
	var found []*Variety
	for _, factor := range factors {
		if !Involves(factor, c.Open) {
			continue
		}
		v, err := s.fromFactor(set, c.Slice, all, factor)
		if err != nil {
			return found, err
		}
		found = append(found, v)
	}
	return found, nil
}

// representation gives a set through a linear form z, for which its polynomials
// use the first open variable.
type representation struct {
	weights    []int64
	minimal    mpoly.Poly
	numerators []mpoly.Poly // of the open variables; nil for the one that is z
}

// isForm reports whether open variable number i is z itself.
func (p *representation) isForm(i int) bool {
	nonzero := slices.DeleteFunc(slices.Clone(p.weights), func(w int64) bool { return w == 0 })
	return len(nonzero) == 1 && p.weights[i] == 1
}

// sample returns the coefficients of the polynomials in a slice, or false if z
// does not tell the points apart.
func (p *representation) sample(slice Slice, points ideal.Points) ([]polyring.Elem, bool) {
	var z polyring.Poly
	for i, variable := range slice.Open {
		z = slice.Combine(slice.One(), z, slice.FromInt(p.weights[i]), points.Coordinates[variable])
	}
	coefficients, numerators, ok := slice.Through(points, z)
	for i, variable := range slice.Open {
		if !p.isForm(i) {
			coefficients = append(coefficients, padded(numerators[variable], points.Count())...)
		}
	}
	return coefficients, ok
}

// separatingForm tries the variables, and then the forms x + k·y + k²·z + ....
func separatingForm(slice Slice, points ideal.Points) *representation {
	for k := 0; ; k++ {
		p := &representation{weights: make([]int64, len(slice.Open))}
		if k < len(p.weights) {
			p.weights[k] = 1
		} else {
			p.weights[0] = 1
			for i := range p.weights[1:] {
				p.weights[i+1] = p.weights[i] * int64(k+1-len(p.weights))
			}
		}
		if _, ok := p.sample(slice, points); ok {
			return p
		}
	}
}

func (s *Solver) represent(ambient []int, reference Slice, witness ideal.Points, oracle Oracle) (*representation, error) {
	p := separatingForm(reference, witness)
	open := reference.Open
	count := witness.Count()
	shape := [][]mpoly.Monomial{powersOf(open[0], count+1)}
	for i := range open {
		if p.isForm(i) {
			shape = append(shape, nil)
		} else {
			shape = append(shape, powersOf(open[0], count))
		}
	}
	sums, err := s.lift(ambient, open, shape, func(slice Slice) ([]polyring.Elem, error) {
		points, err := oracle(slice)
		if err != nil || points.Count() != count {
			return nil, err
		}
		coefficients, _ := p.sample(slice, points)
		return coefficients, s.Spend(productCost * count * count)
	})
	if err != nil {
		return nil, err
	}
	p.minimal, p.numerators = sums[0], sums[1:]
	return p, nil
}

// pointsOf returns the points of a slice at which a factor of the minimal polynomial vanishes.
func (p *representation) pointsOf(factor mpoly.Poly, slice Slice) (ideal.Points, error) {
	cuts, err := slice.cut(slices.Concat([]mpoly.Poly{factor, p.minimal}, p.numerators)...)
	if err != nil {
		return ideal.Points{}, err
	}
	inZ := func(a ideal.Poly) polyring.Poly { return a.Univariate(slice.Open[0]) }
	points := ideal.Points{Modulus: slice.Monic(inZ(cuts[0]))}
	if points.Count() == 0 {
		return points, polyring.ErrUnlucky
	}
	inverse, ok := slice.InverseMod(slice.Remainder(slice.Derivative(inZ(cuts[1])), points.Modulus), points.Modulus)
	if !ok {
		return points, polyring.ErrUnlucky
	}
	for i, variable := range slice.Open {
		points.Coordinates[variable] = slice.Times(points, inZ(cuts[2+i]), inverse)
		if p.isForm(i) {
			points.Coordinates[variable] = slice.Remainder(polyring.Poly{0, slice.One()}, points.Modulus)
		}
	}
	return points, nil
}

func (s *Solver) fromFactor(set Set, reference Slice, all *representation, factor mpoly.Poly) (*Variety, error) {
	if len(reference.Open) == 1 {
		return s.fromRelations(set.Ambient, []mpoly.Poly{factor})
	}
	oracle := func(slice Slice) (ideal.Points, error) { return all.pointsOf(factor, slice) }
	witness, err := oracle(reference)
	if err != nil {
		return nil, err
	}
	chain, err := s.triangulate(set.Ambient, reference.Open, witness, oracle, set.hints)
	if err != nil {
		return nil, err
	}
	return s.closure(set.Ambient, chain, set.hints)
}

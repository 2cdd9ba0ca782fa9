package variety

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/interpolate"
	"github.com/algent/algent/polyring/mpoly"
)

// In a modular space all work is modulo prime 0, and the other parameters keep their
// reference values. The variables u_0, u_1, ... are random sums of the unknowns, and that makes
// every variety simple. If its dimension is d, it has the same number of points, counted with
// multiplicity, over all values of u_0, ..., u_(d-1). So one slice is enough, and a chain has no
// edge. The next variable z = u_d tells the points apart. Its polynomial M is monic, and a
// point that does not depend on the random sums lies on the variety exactly if M vanishes there.
// Each later variable x has a polynomial N with
//
//	N/M = the sum over the points P of x(P)/(z - z(P)).
//
// So x is a residue of N/M, also where points collide. No ideal is ever needed.

// samplesTogether are taken by one worker.
const samplesTogether = 8

// IsModular reports whether the space is.
func (s *Space) IsModular() bool { return s.Mixing != nil }

// A Finder returns the points of a set in a slice, with all their coordinates. It must do its
// work through the given solver.
type Finder func(*Solver, Slice) (ideal.Points, error)

// Project returns the components of one dimension of a set in a modular space, apart from
// those in known varieties.
func (s *Solver) Project(dimension int, find Finder, known []*Variety, workers int) ([]*Variety, error) {
	if dimension == s.Unknowns {
		return []*Variety{s.fromProjection(dimension, nil, ideal.Points{Modulus: polyring.Poly{0, s.Field(0).One()}})}, nil
	}
	open := mpoly.Interval(dimension, s.Unknowns)
	reference := &section{Slice: s.ReferenceSlice(open)}
	var err error
	if reference.witness, err = polyring.Retry(func() (ideal.Points, error) { return find(s, reference.Slice) }); err != nil {
		return nil, err
	}
	if err := reference.exclude(known); err != nil || reference.witness.Count() == 0 {
		return nil, err
	}
	// Rather than fail after most of the samples, see what one costs now that the first has settled its size.
	if nodes := new(big.Int).Binomial(int64(reference.witness.Count()+dimension), int64(dimension)); nodes.Cmp(big.NewInt(samplesTogether)) > 0 {
		before := s.Spent()
		if _, err := find(s, reference.Slice); err != nil || nodes.Cmp(big.NewInt(s.Left()/(1+s.Spent()-before))) > 0 {
			return nil, cmp.Or(err, meter.ErrSpent)
		}
	}
	p := &projection{Solver: s, reference: reference, grid: interpolate.NewGrid(s.Field(0), dimension, reference.witness.Count(), s.Rand)}
	p.samples = make([]ideal.Points, len(p.grid.Indices))
	p.samples[0] = reference.witness
	if dimension > 0 {
		if err := p.sample(find, workers); err != nil {
			return nil, err
		}
	}
	return p.components()
}

// A projection is a set of one dimension, by its points over the nodes of a grid.
type projection struct {
	*Solver
	reference *section
	grid      *interpolate.Grid
	samples   []ideal.Points
}

func (p *projection) sliceAt(s *Solver, node int) Slice {
	slice := s.ReferenceSlice(p.reference.Open)
	slice.Values = slices.Clone(slice.Values)
	copy(slice.Values, p.grid.Node(node))
	return slice
}

func (p *projection) sample(find Finder, workers int) error {
	seed := p.Rand.Uint64()
	parts := (len(p.samples) + samplesTogether - 1) / samplesTogether
	return p.InParallel(parts, workers, func(part int, work *meter.Meter) error {
		s := &Solver{Space: p.Space, Meter: work, Rand: rand.New(rand.NewPCG(seed, uint64(part)))}
		for node := part; node < len(p.samples); node += parts {
			slice := p.sliceAt(s, node)
			points, err := polyring.Retry(func() (ideal.Points, error) { return find(s, slice) })
			for i := 0; i < len(p.reference.excluded) && err == nil; i++ {
				_, points, err = p.reference.excluded[i].separate(slice, points)
			}
			if err != nil || points.Count() != p.reference.witness.Count() {
				return cmp.Or(err, polyring.ErrUnlucky)
			}
			p.samples[node] = points
		}
		return nil
	})
}

// components factors the polynomial of z. The points of each factor are among the samples.
func (p *projection) components() (found []*Variety, err error) {
	z := p.reference.Open[0]
	all, err := p.interpolate(p.samples, 1)
	if err != nil {
		return nil, err
	}
	if err := p.Spend(factorCost * len(all[0])); err != nil {
		return nil, err
	}
	factors, err := polyring.Retry(func() ([]mpoly.Poly, error) { return all[0].FactorsModulo(p.univariate(0), z, p.Rand) })
	if err != nil {
		return nil, err
	}
	for _, factor := range factors {
		part := &Variety{Relations: []mpoly.Poly{factor}}
		var samples []ideal.Points
		for node, index := range p.grid.Indices {
			if index.Degree() <= degreeIn(factor, z) && err == nil {
				samples = append(samples, ideal.Points{})
				samples[node], _, err = part.separate(p.sliceAt(p.Solver, node), p.samples[node])
			}
		}
		if err != nil {
			return nil, err
		}
		polynomials, err := p.interpolate(samples, len(p.reference.Open))
		if err != nil {
			return nil, err
		}
		witness, _, err := part.separate(p.reference.Slice, p.reference.witness)
		if err != nil {
			return nil, err
		}
		found = append(found, p.fromProjection(z, polynomials, witness))
	}
	return found, nil
}

// interpolate returns M and the N after it, so many in all, from the first samples.
func (p *projection) interpolate(samples []ideal.Points, count int) ([]mpoly.Poly, error) {
	z, sheets := p.reference.Open[0], samples[0].Count()
	if err := p.Spend(len(samples) * sheets * (productCost*sheets + count*termCost)); err != nil {
		return nil, err
	}
	var vectors [][]polyring.Elem
	for _, points := range samples {
		vector, numerators, ok := p.reference.Through(points, points.Coordinates[z])
		if !ok || points.Count() != sheets {
			return nil, polyring.ErrUnlucky
		}
		for _, numerator := range numerators[z+1 : z+count] {
			vector = append(vector, padded(numerator, sheets+1)...)
		}
		vectors = append(vectors, vector)
	}
	p.grid.Interpolate(vectors)
	powers := powersOf(z, sheets+1)
	polynomials := make([]mpoly.Poly, count)
	for i := range polynomials {
		var monomials []mpoly.Monomial
		var coefficients []polyring.Elem
		for node, vector := range vectors {
			for k, c := range vector[i*len(powers):][:len(powers)] {
				index := p.grid.Indices[node]
				if c != 0 && index.Degree()+k > sheets {
					return nil, polyring.ErrUnlucky
				}
				if c != 0 {
					monomials = append(monomials, index.Times(powers[k]))
					coefficients = append(coefficients, c)
				}
			}
		}
		polynomials[i] = mpoly.FromResidues(p.Field(0), monomials, coefficients)
	}
	return polynomials, nil
}

// fromProjection returns the variety with M and the N after it.
func (s *Solver) fromProjection(dimension int, polynomials []mpoly.Poly, witness ideal.Points) *Variety {
	v := &Variety{ambient: s.variables(), Free: mpoly.Interval(0, dimension), witness: witness}
	for _, variable := range v.Free {
		v.witness.Coordinates[variable] = polyring.Poly{s.Reference[variable]}
	}
	if polynomials == nil {
		return v
	}
	v.Relations, v.numerators = polynomials[:1], polynomials[1:]
	reduced, _ := (&ideal.Ring{Ring: s.univariate(0)}).Specialize(polynomials[0], v.ambient, s.Reference) // it has integers, and no budget
	v.reduced = []ideal.Poly{reduced}
	v.Chain = []Link{{Variable: dimension, Polynomial: polynomials[0]}}
	slope := polynomials[0].DerivativeBy(dimension)
	for i, numerator := range v.numerators {
		x := dimension + 1 + i
		v.Chain = append(v.Chain, Link{Variable: x, Polynomial: slope.Mul(mpoly.Symbol(x)).Plus(big.NewRat(-1, 1), numerator)})
	}
	return v
}

// Turned returns a modular variety with z free, in the place of the last free variable. It
// is fit only for charts.
func (v *Variety) Turned() *Variety {
	z := v.Dimension()
	turned := *v
	turned.Free = append(mpoly.Interval(0, z-1), z)
	turned.Chain = slices.Clone(v.Chain)
	turned.Chain[0].Variable = z - 1
	return &turned
}

// Above returns the points of a subset of a modular variety in a slice, given their free
// variables. Those do not tell on which sheet a point is. So unless there is only one, it
// also takes the free variables of the same points on the turned variety.
func (v *Variety) Above(slice Slice, points, turned ideal.Points) (ideal.Points, error) {
	z := v.Dimension()
	if points.Count() == 0 || len(v.Chain) == 0 {
		return points, nil
	}
	curves, err := v.conditionsOnZ(slice, points, turned)
	if err != nil {
		return ideal.Points{}, err
	}
	if points, err = slice.Above(points, z, curves); err != nil {
		return ideal.Points{}, err
	}
	return v.withResidues(slice, points)
}

// conditionsOnZ returns polynomials whose common root is z at each point. The turned points have the
// same M, and the same first open variable unless that is the one that has been turned.
func (v *Variety) conditionsOnZ(slice Slice, points, turned ideal.Points) ([]ideal.Curve, error) {
	z := v.Dimension()
	var minimal ideal.Curve
	for _, c := range v.Chain[0].Coefficients() {
		value, err := slice.values(c, points)
		if err != nil {
			return nil, err
		}
		minimal = append(minimal, value)
	}
	if v.Sheets() == 1 {
		return []ideal.Curve{minimal}, nil
	}
	if turned.Count() == 0 {
		return []ideal.Curve{{{slice.One()}}}, nil
	}
	if slice.Open[0] == z-1 {
		inZ, _, _ := slice.Through(turned, turned.Coordinates[z])
		var allowed ideal.Curve
		for _, c := range inZ {
			allowed = append(allowed, polyring.Poly{c}.Trim())
		}
		return []ideal.Curve{minimal, allowed}, nil
	}
	first, numerators, ok := slice.Through(turned, turned.Coordinates[slice.Open[0]])
	if !ok {
		return nil, polyring.ErrUnlucky
	}
	at := func(a polyring.Poly) (value polyring.Poly) {
		for _, c := range slices.Backward(a) {
			value = slice.Sum(slice.Times(points, value, points.Coordinates[slice.Open[0]]), polyring.Poly{c}.Trim())
		}
		return value
	}
	return []ideal.Curve{{slice.Difference(nil, at(numerators[z])), at(slice.Derivative(first))}, minimal, {at(first)}}, nil
}

// withResidues adds the variables after z. At a root of order m, the residue of N/M over m is
// the quotient of the derivatives of the orders m-1 and m.
func (v *Variety) withResidues(slice Slice, points ideal.Points) (done ideal.Points, err error) {
	z := v.Dimension()
	if len(v.numerators) == 0 {
		return points, nil
	}
	below, above := v.Relations[0], slices.Clone(v.numerators)
	for points.Count() > 0 {
		below = below.DerivativeBy(z)
		denominator, err := slice.values(below, points)
		if err != nil {
			return done, err
		}
		var simple ideal.Points
		if points, simple = slice.Split(points, denominator); simple.Count() > 0 {
			inverse, _ := slice.InverseMod(denominator, simple.Modulus)
			for i, numerator := range above {
				value, err := slice.values(numerator, simple)
				if err != nil {
					return done, err
				}
				simple.Coordinates[z+1+i] = slice.Times(simple, value, inverse)
			}
			done = slice.Join(done, simple)
		}
		for i := 0; i < len(above) && points.Count() > 0; i++ {
			above[i] = above[i].DerivativeBy(z)
		}
	}
	return done, nil
}

// Decompose returns the components of the common zeros of equations in the variables of a modular space.
func (s *Solver) Decompose(equations []mpoly.Poly) (found []*Variety, err error) {
	highest, err := s.Dimension(equations)
	zeros := s.Zeros(func(*polyring.Ring) ([]mpoly.Poly, error) { return equations, nil })
	for dimension := highest; dimension >= 0 && err == nil; dimension-- {
		var more []*Variety
		more, err = s.Project(dimension, func(_ *Solver, slice Slice) (ideal.Points, error) { return zeros.Points(slice, found) }, found, 1)
		found = append(found, more...)
	}
	return found, err
}

// Members returns some members of a modular variety, by the values of the unknowns.
func (s *Space) Members(r *polyring.Ring, v *Variety) ideal.Points {
	members := ideal.Points{Modulus: v.witness.Modulus}
	for i, weights := range s.Mixing {
		for j, weight := range weights {
			members.Coordinates[i] = r.Combine(r.One(), members.Coordinates[i], weight, v.witness.Coordinates[j])
		}
	}
	return members
}

// Vanish reports whether polynomials in the unknowns do on a modular variety.
func (s *Space) Vanish(r *polyring.Ring, polynomials []mpoly.Poly, v *Variety) bool {
	slice := Slice{Ring: &ideal.Ring{Ring: r}, Values: s.Reference, Open: v.ambient}
	members := s.Members(r, v)
	return !slices.ContainsFunc(polynomials, func(a mpoly.Poly) bool {
		values, err := slice.values(a, members)
		return err != nil || len(values) > 0
	})
}

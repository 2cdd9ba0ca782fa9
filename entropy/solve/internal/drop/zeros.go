package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/tower"
)

// In a slice with c open variables, the zeros that all views of a condition share
// are the common zeros of the numerators of c+1 views. A numerator is read along
// parallel lines in a random direction. Its leading coefficient is the same on all
// of them, so the monic numerators on the lines are restrictions of one polynomial.
// What the views share on a line belongs to hypersurfaces, which is the answer for
// c = 1 and is divided out for higher c.

const (
	tileLanes     = 256     // evaluated together, few enough to stay in cache
	tilesTogether = 32      // between two looks at the budget
	spareValues   = 4       // that confirm a rational function
	mostValues    = 1 << 16 // on one line
	// mostMonomials bounds a numerator in three or more variables.
	mostMonomials = 1200
	// euclidCost is that of a gcd, for each pair of coefficients.
	euclidCost = 1
	// lineCost is that of the arithmetic on one line, for each value.
	lineCost = 100
)

// zeros finds those of one condition.
type zeros struct {
	*Search
	condition condition
	open      []int
	values    int // on a line in the open variables, as far as is known
}

// pencil is the parallel lines of one slice, under some views.
type pencil struct {
	*zeros
	*chart
	views     []*view
	direction []polyring.Elem // of the open variables
}

func (z *zeros) points(slice variety.Slice, known []*variety.Variety) (ideal.Points, error) {
	if !slices.Equal(z.open, slice.Open) {
		z.open, z.values = slice.Open, polyring.TransformLength(1)
	}
	chart, err := z.Family.newChart(z.Variety, slice)
	if err != nil {
		return ideal.Points{}, err
	}
	p := &pencil{zeros: z, chart: chart}
	p.direction = p.randomPoint()
	for range len(slice.Open) + 1 {
		p.views = append(p.views, z.Family.newView(slice.Ring.Ring, slice.Rand))
	}
	origin := p.randomPoint()
	shared, rest, err := p.split([][]polyring.Elem{origin})
	switch {
	case err != nil:
		return ideal.Points{}, err
	case len(slice.Open) == 1:
		points := ideal.Points{Modulus: p.Squarefree(shared[0])}
		points.Coordinates[slice.Open[0]] = p.Remainder(polyring.Poly{origin[0], p.direction[0]}, points.Modulus)
		return points, nil
	case rest[0][0].Degree() == 0:
		return ideal.Points{}, nil
	case len(slice.Open) == 2:
		return p.inPlane(rest[0][0].Degree())
	}
	return p.inSpace(rest[0][0].Degree(), known)
}

func (p *pencil) randomPoint() []polyring.Elem {
	return randomValues(p.Ring.Ring, p.Rand, len(p.Open))
}

// split returns what the numerators share on the line through each origin, and for
// each view what is left of them.
func (p *pencil) split(origins [][]polyring.Elem) (shared []polyring.Poly, rest [][]polyring.Poly, err error) {
	rest = make([][]polyring.Poly, len(p.views))
	for i, v := range p.views {
		if rest[i], err = p.numerators(v, origins); err != nil {
			return nil, nil, err
		}
		if rest[i][0].Degree() == 0 {
			return rest[i], rest[:1], nil
		}
	}
	for line := range origins {
		common := p.GCD(rest[0][line], rest[1][line])
		shared = append(shared, common)
		for _, numerators := range rest {
			numerators[line] = p.Quotient(numerators[line], common)
			if numerators[line].Degree() != rest[0][0].Degree() {
				return nil, nil, ideal.ErrUnlucky
			}
		}
	}
	return shared, rest, nil
}

// numerators returns the monic numerator of a view on the line through each origin.
func (p *pencil) numerators(v *view, origins [][]polyring.Elem) ([]polyring.Poly, error) {
	for ; p.values <= mostValues; p.values *= 2 {
		values, err := p.evaluate(v, origins)
		if err != nil {
			return nil, err
		}
		modulus := make(polyring.Poly, p.values+1)
		modulus[0], modulus[p.values] = p.Neg(p.One()), p.One()
		var numerators []polyring.Poly
		for line := range slices.Chunk(values, p.values) {
			if err := p.Spend(p.values * (lineCost + euclidCost*min(p.values, tileLanes*8))); err != nil {
				return nil, err
			}
			p.Interpolate(line, 0)
			top, bottom := p.Reconstruct(line.Trim(), modulus, p.values/2)
			if len(top) == 0 {
				return nil, ideal.ErrUnlucky
			}
			if len(top)+len(bottom)+spareValues > p.values {
				break
			}
			numerators = append(numerators, p.Monic(top))
		}
		if len(numerators) == len(origins) {
			return numerators, nil
		}
	}
	return nil, variety.ErrTooHard
}

// evaluate returns the condition at the roots of unity on each line in turn.
func (p *pencil) evaluate(v *view, origins [][]polyring.Elem) (polyring.Poly, error) {
	places := make([]polyring.Elem, p.values)
	p.Points(places, 0)
	total := len(origins) * p.values
	lanes := min(tileLanes, polyring.TransformLength(total))
	// The last tile is filled with the first places again.
	tile := func(start int) []tower.Element {
		var free []tower.Element
		for _, variable := range p.Free {
			x := slices.Repeat(tower.Element{p.Values[variable]}, lanes)
			if i := slices.Index(p.Open, variable); i >= 0 {
				for lane := range x {
					at := (start + lane) % total
					x[lane] = p.Add(origins[at/p.values][i], p.Mul(p.direction[i], places[at%p.values]))
				}
			}
			free = append(free, x)
		}
		return free
	}
	var values polyring.Poly
	for len(values) < total {
		first := len(values)
		count := min(tilesTogether, (total-first+lanes-1)/lanes)
		values = append(values, make(polyring.Poly, count*lanes)...)
		err := p.Solver.InParallel(count, p.Workers, func(i int, spend func(int) error) error {
			m := p.Family.newMember(p.chart, v, tile(first+i*lanes), spend)
			defer m.field.Release()
			value, err := p.condition.evaluate(m)
			if err != nil {
				return err
			}
			copy(values[first+i*lanes:], m.field.Mul(value.top, m.field.Inv(value.bottom)))
			return m.settle()
		})
		if err != nil {
			return nil, err
		}
	}
	return values[:total], nil
}

// inPlane takes the coordinates x across the lines and y along them.
func (p *pencil) inPlane(degree int) (ideal.Points, error) {
	origin, across := p.randomPoint(), p.randomPoint()
	xs := randomValues(p.Ring.Ring, p.Rand, degree+1)
	var origins [][]polyring.Elem
	modulus := polyring.Poly{p.One()}
	for _, x := range xs {
		origins = append(origins, []polyring.Elem{p.Add(origin[0], p.Mul(x, across[0])), p.Add(origin[1], p.Mul(x, across[1]))})
		modulus = p.Product(modulus, polyring.Poly{p.Neg(x), p.One()})
	}
	if err := p.Spend(degree * degree * degree); err != nil {
		return ideal.Points{}, err
	}
	_, rest, err := p.split(origins)
	if err != nil {
		return ideal.Points{}, err
	}
	if rest[0][0].Degree() != degree {
		return ideal.Points{}, ideal.ErrUnlucky
	}
	var curves [3]ideal.Curve
	for i := range curves {
		curves[i] = make(ideal.Curve, degree+1)
	}
	for line, x := range xs {
		lagrange := p.Quotient(modulus, polyring.Poly{p.Neg(x), p.One()})
		lagrange = p.Scale(p.Inv(p.At(lagrange, x)), lagrange)
		for i, curve := range curves {
			for power, c := range rest[i][line] {
				curve[power] = p.Combine(p.One(), curve[power], c, lagrange)
			}
		}
	}
	inXY, err := p.Intersect(curves)
	if err != nil || inXY.Count() == 0 {
		return ideal.Points{}, err
	}
	points := ideal.Points{Modulus: inXY.Modulus}
	for i, variable := range p.Open {
		moved := p.Combine(across[i], inXY.Coordinates[0], p.direction[i], inXY.Coordinates[1])
		points.Coordinates[variable] = p.Sum(polyring.Poly{origin[i]}, moved)
	}
	return points, nil
}

// inSpace interpolates the numerators from their values at random points, and
// solves them through a Gröbner basis.
func (p *pencil) inSpace(degree int, known []*variety.Variety) (ideal.Points, error) {
	monomials := []mpoly.Monomial{""}
	for _, variable := range p.Open {
		for i := 0; i < len(monomials) && len(monomials) <= mostMonomials; i++ {
			if monomials[i].Degree() < degree {
				monomials = append(monomials, monomials[i].Times(mpoly.Unit(variable)))
			}
		}
	}
	count := len(monomials)
	if count > mostMonomials {
		return ideal.Points{}, variety.ErrTooHard
	}
	if err := p.Spend(count * count * count / 4); err != nil {
		return ideal.Points{}, err
	}
	origins := make([][]polyring.Elem, count)
	for i := range origins {
		origins[i] = p.randomPoint()
	}
	_, rest, err := p.split(origins)
	if err != nil {
		return ideal.Points{}, err
	}
	rows := linear.NewMatrix(count, count+len(rest))
	for j, m := range monomials {
		exponents := m.Exponents(ideal.MaxVariables)
		for line, row := range rows {
			row[j] = p.One()
			for i, variable := range p.Open {
				row[j] = p.Mul(row[j], p.Pow(origins[line][i], uint64(exponents[variable])))
			}
		}
	}
	for i, numerators := range rest {
		for line, row := range rows {
			row[count+i] = numerators[line][0]
		}
	}
	if pivots := linear.Reduce(p.Field, rows); len(pivots) < count || pivots[count-1] >= count {
		return ideal.Points{}, ideal.ErrUnlucky
	}
	var equations []ideal.Poly
	for i := range rest {
		coefficients := make([]polyring.Elem, count)
		for j, row := range rows {
			coefficients[j] = row[count+i]
		}
		equations = append(equations, p.FromTerms(monomials, coefficients))
	}
	return variety.Isolate(p.Slice, equations, known)
}

package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// In a slice with c open variables, the zeros that all views of a condition share
// are the common zeros of the numerators of c+1 views. A numerator is read along
// parallel lines in a random direction. Its leading coefficient is the same on all
// of them, so the monic numerators on the lines are restrictions of one polynomial.
// What the views share on a line belongs to hypersurfaces, which is the answer for
// c = 1 and is divided out for higher c.

// mostMonomials bounds a numerator in three or more variables.
const mostMonomials = 1200

// firstLineExcess bounds how many times as much as the others the first line costs, which finds out how many values a line takes.
const firstLineExcess = 3

// zeros finds those of one condition.
type zeros struct {
	*Search
	condition condition
	open      []int
	values    int // on a line in the open variables, as far as is known
}

func (z *zeros) points(slice variety.Slice, known []*variety.Variety) (ideal.Points, error) {
	if !slices.Equal(z.open, slice.Open) {
		z.open, z.values = slice.Open, polyring.TransformLength(1)
	}
	chart, err := z.Variety.Chart(slice)
	if err != nil {
		return ideal.Points{}, err
	}
	p := &pencil{zeros: z, Chart: chart}
	p.direction = p.randomPoint()
	views := len(slice.Open) + 1
	tops := 1
	if z.condition.atPoint && z.Planar && z.Family.Map.Autonomous {
		// The point is the same for every line and start, so one orbit serves.
		views, tops = tops, views
	}
	for range views {
		p.views = append(p.views, z.Family.newView(slice, tops))
	}
	origin := p.randomPoint()
	before := z.Solver.Spent()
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
	case (z.Solver.Spent()-before)/firstLineExcess*int64(rest[0][0].Degree()) > z.Solver.Left():
		return ideal.Points{}, meter.ErrSpent // without spending it on the other lines
	case len(slice.Open) == 2:
		return p.inPlane(rest[0][0].Degree())
	}
	return p.inSpace(rest[0][0].Degree(), known)
}

func (p *pencil) randomPoint() []polyring.Elem { return p.Random(len(p.Open)) }

// inPlane takes the coordinates x across the lines and y along them.
func (p *pencil) inPlane(degree int) (ideal.Points, error) {
	origin, across := p.randomPoint(), p.randomPoint()
	xs := p.Random(degree + 1)
	var origins [][]polyring.Elem
	for _, x := range xs {
		origins = append(origins, []polyring.Elem{p.Add(origin[0], p.Mul(x, across[0])), p.Add(origin[1], p.Mul(x, across[1]))})
	}
	if err := p.Spend(degree * degree * degree); err != nil {
		return ideal.Points{}, err
	}
	_, rest, err := p.split(origins)
	if err != nil {
		return ideal.Points{}, err
	}
	if rest[0][0].Degree() != degree {
		return ideal.Points{}, polyring.ErrUnlucky
	}
	var curves [3]ideal.Curve
	for i := range curves {
		curves[i] = make(ideal.Curve, degree+1)
	}
	vanishing := p.Vanishing(xs)
	for line, x := range xs {
		lagrange := p.Lagrange(vanishing, x)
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
	monomials := mpoly.UpTo(p.Open, degree, mostMonomials)
	count := len(monomials)
	if count == 0 {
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
	pivots := linear.Reduce(p.Field, rows)
	if len(pivots) < count || pivots[count-1] >= count {
		return ideal.Points{}, polyring.ErrUnlucky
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

package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/ideal"
	"github.com/algent/algent/polyring/tower"
)

const (
	tileLanes     = 256     // evaluated together, few enough to stay in cache
	tilesTogether = 32      // between two looks at the budget
	spareValues   = 4       // that confirm a rational function
	mostValues    = 1 << 16 // on one line
)

// The cost of reconstructing a fraction, for each of its values.
const (
	lineCost   = 100
	euclidCost = 1    // times the number of values
	fastEuclid = 2048 // values, from which that cost no longer grows
)

// pencil is the parallel lines of one slice, under some views.
type pencil struct {
	*zeros
	*variety.Chart
	views     []*view
	direction []polyring.Elem // of the open variables
}

// split returns what the numerators share on the line through each origin, and what
// is left of each of them there.
func (p *pencil) split(origins [][]polyring.Elem) (shared []polyring.Poly, rest [][]polyring.Poly, err error) {
	for _, v := range p.views {
		numerators, err := p.numerators(v, origins)
		if err != nil {
			return nil, nil, err
		}
		rest = append(rest, numerators...)
		if rest[0][0].Degree() == 0 {
			return rest[0], rest, nil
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

// numerators returns, for each top of a view, the monic numerator on the line through each origin.
func (p *pencil) numerators(v *view, origins [][]polyring.Elem) ([][]polyring.Poly, error) {
	for ; p.values <= mostValues; p.values *= 2 {
		values, err := p.evaluate(v, origins)
		if err != nil {
			return nil, err
		}
		numerators := make([][]polyring.Poly, len(values))
		for start := 0; start < len(origins)*p.values; start += p.values {
			var line []polyring.Poly
			for _, all := range values {
				line = append(line, all[start:][:p.values])
			}
			if line, err = p.reconstruct(line); err != nil || line == nil {
				break
			}
			for i, numerator := range line {
				numerators[i] = append(numerators[i], numerator)
			}
		}
		if err != nil || len(numerators[0]) == len(origins) {
			return numerators, err
		}
	}
	return nil, variety.ErrTooHard
}

// reconstruct returns the monic numerators of fractions with one denominator, from
// their values at the roots of unity, or nil if those are too few.
func (p *pencil) reconstruct(values []polyring.Poly) ([]polyring.Poly, error) {
	if err := p.Spend(p.values * (lineCost + euclidCost*min(p.values, fastEuclid))); err != nil {
		return nil, err
	}
	modulus := make(polyring.Poly, p.values+1)
	modulus[0], modulus[p.values] = p.Neg(p.One()), p.One()
	p.Interpolate(values[0], 0)
	top, bottom := p.Reconstruct(values[0].Trim(), modulus, p.values/2)
	switch {
	case len(top) == 0:
		return nil, ideal.ErrUnlucky
	case len(top)+len(bottom)+spareValues > p.values:
		return nil, nil
	}
	numerators := []polyring.Poly{p.Monic(top)}
	bottoms := make([]polyring.Elem, p.values)
	p.Evaluate(bottoms, bottom, 0)
	for _, other := range values[1:] {
		p.Vectors().Product(other, other, bottoms)
		p.Interpolate(other, 0)
		numerators = append(numerators, p.Monic(other.Trim()))
	}
	return numerators, nil
}

// evaluate returns, for each top of a view, the condition at the roots of unity on each line in turn.
func (p *pencil) evaluate(v *view, origins [][]polyring.Elem) ([]polyring.Poly, error) {
	places := make([]polyring.Elem, p.values)
	p.Points(places, 0)
	total := len(origins) * p.values
	lanes := min(tileLanes, polyring.TransformLength(total))
	// The last tile is filled with the first places again.
	tile := func(start int) []tower.Element {
		var free []tower.Element
		for _, variable := range p.Free {
			x := slices.Repeat(tower.Element{p.Values[variable]}, lanes)
			i := slices.Index(p.Open, variable)
			if i >= 0 {
				for lane := range x {
					at := (start + lane) % total
					x[lane] = p.Add(origins[at/p.values][i], p.Mul(p.direction[i], places[at%p.values]))
				}
			}
			free = append(free, x)
		}
		return free
	}
	values := make([]polyring.Poly, len(v.tops))
	for first := 0; first < total; first += tilesTogether * lanes {
		count := min(tilesTogether, (total-first+lanes-1)/lanes)
		for i := range values {
			values[i] = append(values[i], make(polyring.Poly, count*lanes)...)
		}
		err := p.Solver.InParallel(count, p.Workers, func(i int, spend func(int) error) error {
			m := p.Family.newMember(p.At(lanes, tile(first+i*lanes)), v, spend)
			defer m.field.Release()
			value, err := p.condition.evaluate(m)
			if err != nil {
				return err
			}
			inverse := m.field.Inv(value.bottom)
			for j, top := range value.tops {
				copy(values[j][first+i*lanes:], m.field.Mul(top, inverse))
			}
			return m.settle()
		})
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

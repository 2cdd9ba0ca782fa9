package drop

import (
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/interpolate"
	"github.com/algent/algent/polyring/tower"
)

const (
	tileLanes     = 256     // evaluated together, few enough to stay in cache
	tilesTogether = 32      // between two looks at the budget
	mostValues    = 1 << 16 // on one line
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
				return nil, nil, polyring.ErrUnlucky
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
	if err := p.Spend(interpolate.FractionCost(p.values)); err != nil {
		return nil, err
	}
	top, bottom, ok := interpolate.Fraction(p.Ring.Ring, values[0])
	switch {
	case len(top) == 0:
		return nil, polyring.ErrUnlucky
	case !ok:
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
	values := make([]polyring.Poly, len(v.Tops))
	for first := 0; first < total; first += tilesTogether * lanes {
		count := min(tilesTogether, (total-first+lanes-1)/lanes)
		for i := range values {
			values[i] = append(values[i], make(polyring.Poly, count*lanes)...)
		}
		err := p.Solver.InParallel(count, p.Workers, func(i int, work *meter.Meter) error {
			m := p.newMember(p.At(lanes, tile(first+i*lanes)), v, work)
			defer m.Field.Release()
			value, err := p.condition.evaluate(m)
			if err != nil {
				return err
			}
			inverse := m.Field.Inv(value.Bottom)
			for j, top := range value.Tops {
				copy(values[j][first+i*lanes:], m.Field.Mul(top, inverse))
			}
			return m.Settle()
		})
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

package singularity

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
	"github.com/algent/algent/polyring/series"
)

// position is where a germ is at one step. The least order of a coordinate is zero.
type position struct {
	ring  *series.Ring
	point []series.Series
}

func (p position) fewestTerms() int { return p.ring.Known(slices.MinFunc(p.point, p.byTerms)) }

func (p position) mostTerms() int { return p.ring.Known(slices.MaxFunc(p.point, p.byTerms)) }

func (p position) byTerms(a, b series.Series) int { return p.ring.Known(a) - p.ring.Known(b) }

func (p position) truncated(terms int) []series.Series {
	point := make([]series.Series, len(p.point))
	for i, x := range p.point {
		point[i] = p.ring.Truncate(x, terms)
	}
	return point
}

// centre returns the point at ε = 0 if it is known and is over F_p, and else nil.
func (p position) centre() []polyring.Elem {
	centre := make([]polyring.Elem, len(p.point))
	for i, x := range p.point {
		term, known := p.ring.Term(x, 0)
		if !known || len(term) > 1 {
			return nil
		}
		copy(centre[i:], term)
	}
	return centre
}

// closedUp returns the curve that has the terms below ε^q, and then ε^q times
// the given point. It returns false if those terms are not known.
func (p position) closedUp(q int, end []polyring.Elem) (blackbox.Curve, bool) {
	curve := make(blackbox.Curve, len(p.point))
	for i, x := range p.point {
		for k := range q {
			term, known := p.ring.Term(x, k)
			if !known {
				return nil, false
			}
			curve[i] = append(curve[i], term)
		}
		curve[i] = append(curve[i], polyring.Poly{end[i]}.Trim())
	}
	return curve, true
}

// cancel divides the coordinates by their common factor, and returns its order.
func (p position) cancel() (series.Order, error) {
	least, known := p.point[0].Order()
	for _, x := range p.point[1:] {
		order, isKnown := x.Order()
		comparison := order.Compare(least)
		if comparison < 0 || comparison == 0 && isKnown {
			least, known = order, isKnown
		}
	}
	if !known {
		return least, errPrecision
	}
	for i, x := range p.point {
		p.point[i] = x.Over(least)
	}
	return least, nil
}

// poles returns the order of the pole of each affine coordinate, or zero.
func (p position) poles() ([]series.Order, error) {
	below, known := p.point[0].Order()
	if !known {
		return nil, errPrecision
	}
	poles := make([]series.Order, len(p.point)-1)
	for i, x := range p.point[1:] {
		above, known := x.Order()
		if above.Compare(below) >= 0 {
			continue
		}
		if !known {
			return nil, errPrecision
		}
		poles[i] = below.Minus(above)
	}
	return poles, nil
}

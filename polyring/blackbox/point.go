package blackbox

import (
	"math/rand/v2"

	"github.com/algent/algent/polyring"
)

// Point is where a line crosses a factor: at a root of Modulus, which is monic
// and irreducible. So the point is over F_p if Modulus has degree 1.
type Point struct {
	Line    []polyring.Poly
	Modulus polyring.Poly
}

// enoughLines is after how many lines without a point over F_p a factor is taken to have none.
const enoughLines = 8

// DrawPoint returns a random point of the factor, over as small a field as a few
// lines offer. It may lower Conjugates.
//
// If the factor has k conjugates, the degree of every point is a multiple of k,
// and a line has one of degree k with a probability of about 1/2 or more.
func (e *Irreducible) DrawPoint(rng *rand.Rand) Point {
	r := e.of.ring
	var best Point
	for lines := 0; best.Modulus.Degree() != 1 && (e.Conjugates == 1 || lines < enoughLines); lines++ {
		z := r.Random(rng)
		for _, modulus := range e.smallPieces(e.onPlane.at(r, z)) {
			e.Conjugates = polyring.IntGCD(e.Conjugates, modulus.Degree())
			if best.Modulus == nil || len(modulus) < len(best.Modulus) {
				best = Point{Line: e.of.lineAt(e.of.plane, z), Modulus: modulus}
			}
		}
	}
	return best
}

// smallPieces spares a full factorization once the factor is known to have points over F_p.
func (e *Irreducible) smallPieces(onLine polyring.Poly) []polyring.Poly {
	r := e.of.ring
	switch {
	case e.Degree == 1:
		return []polyring.Poly{onLine}
	case e.Conjugates > 1:
		return r.Factors(onLine)
	}
	var pieces []polyring.Poly
	for _, root := range r.Roots(onLine) {
		pieces = append(pieces, polyring.Poly{r.Neg(root), r.One()})
	}
	return pieces
}

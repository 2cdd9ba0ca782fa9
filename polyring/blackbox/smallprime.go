package blackbox

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
)

// Modulo a small prime no line is generic, and there are too few values to interpolate.
// But a form in three coordinates can be written out, and factored one line at a time.
//
// A factor that stays irreducible on a line is irreducible, and one of degree e does so
// on about one line in e. If the form has that factor m times, its (m-1)-th derivative has
// it once, and Hensel lifting leads from the line to the whole factor. Any other piece of
// the line lifts to something that does not divide the form.

// The work on a form of degree d, for each of (d + 2)² terms.
const (
	piecesCost = 200
	shearCost  = 100
	liftCost   = 60
)

// Factors yields irreducible factors of a nonzero form, each with its multiplicity, as
// it meets them on so many random lines. Those of low degree tend to come first. It may
// miss some, above all those whose multiplicity is p or more. It tells spend of its work.
func (f Ternary) Factors(r *polyring.Ring, rng *rand.Rand, lines int, spend func(work int)) iter.Seq2[Ternary, int] {
	return func(yield func(Ternary, int) bool) {
		s := splitter{ring: r, rest: f, spend: spend, possible: slices.Repeat([]bool{true}, f.Degree+1)}
		candidates := []Ternary{Linear([]polyring.Elem{r.One(), 0, 0}, f.Stride)} // no line shows this one
		for ; ; lines-- {
			for _, factor := range candidates {
				var multiplicity int
				s.rest, multiplicity = s.rest.divide(r, factor)
				if multiplicity > 0 && !yield(factor, multiplicity) {
					return
				}
			}
			if lines == 0 || s.rest.Degree == 0 {
				return
			}
			candidates = s.candidates(r.Uniform(rng), r.Uniform(rng))
		}
	}
}

// A splitter takes factors off a form.
type splitter struct {
	ring     *polyring.Ring
	rest     Ternary
	spend    func(work int)
	possible []bool // by degree: that every line so far has had pieces which add up to it
}

// candidates returns irreducible forms, among them the factors that stay irreducible,
// and apart from the others, on the line (1, a + b·t, t).
func (s *splitter) candidates(a, b polyring.Elem) (forms []Ternary) {
	r := s.ring
	terms := (s.rest.Degree + 2) * (s.rest.Degree + 2)
	onLine := s.rest.OnLine(r, a, b)
	if onLine.Degree() < s.rest.Degree {
		return nil
	}
	s.spend(piecesCost * terms)
	pieces := r.Factors(onLine)
	s.narrow(pieces, onLine)
	var moved bivariate // so that the line is z = 0
	for _, piece := range pieces {
		if piece.Degree() == s.rest.Degree {
			return []Ternary{s.rest}
		}
		if !s.possible[piece.Degree()] {
			continue
		}
		if moved == nil {
			s.spend(shearCost * terms)
			moved = s.rest.sheared(r, a, b).rows()
		}
		s.spend(liftCost * terms)
		form, ok := s.liftPiece(moved.derivative(r, Multiplicity(r, piece, onLine)-1), piece)
		if ok {
			forms = append(forms, form.sheared(r, r.Neg(a), r.Neg(b)))
		}
	}
	return forms
}

// narrow rules out the degrees that the pieces of a line cannot make up. That only saves time.
func (s *splitter) narrow(pieces []polyring.Poly, onLine polyring.Poly) {
	sums := make([]bool, len(s.possible))
	sums[0] = true
	for _, piece := range pieces {
		for range Multiplicity(s.ring, piece, onLine) {
			for sum := len(sums) - 1; sum >= piece.Degree(); sum-- {
				sums[sum] = sums[sum] || sums[sum-piece.Degree()]
			}
		}
	}
	if !sums[onLine.Degree()] {
		return // a piece is missing, as its multiplicity is a multiple of p
	}
	for degree, isSum := range sums {
		s.possible[degree] = s.possible[degree] && isSum
	}
}

// derivative differentiates so many times by t.
func (b bivariate) derivative(r *polyring.Ring, times int) bivariate {
	b = slices.Clone(b)
	for range times {
		for k := range b {
			b[k] = r.Derivative(b[k])
		}
	}
	return b
}

// liftPiece returns the form that begins like the factor of a multiple that is the piece
// at z = 0, or false if that factor is plainly no form.
func (s *splitter) liftPiece(multiple bivariate, piece polyring.Poly) (Ternary, bool) {
	if len(multiple[0]) == 0 || Multiplicity(s.ring, piece, multiple[0]) != 1 {
		return Ternary{}, false
	}
	const glance = 3 // the powers of z that give most series away
	form := Ternary{Degree: piece.Degree(), Stride: s.rest.Stride}
	for _, highest := range []int{min(glance, form.Degree+1), form.Degree} {
		rows := lift(s.ring, multiple, piece, highest)
		form.Poly = make(polyring.Poly, len(rows)*form.Stride)
		for k, row := range rows {
			copy(form.Poly[k*form.Stride:], row)
		}
		form.Poly = form.Poly.Trim()
		if form.affineDegree() > form.Degree {
			return Ternary{}, false
		}
	}
	return form, true
}

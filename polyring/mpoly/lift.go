package mpoly

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// A divisor is lifted modulo p by freeing the symbols one at a time (Zippel;
// Monagan and Tuncer). Call the main symbol x and the next one y. A monomial in
// the earlier symbols that is absent at the random value of y is almost surely
// absent for all y, so only the coefficients of the known monomials are sought.
// They follow by sparse interpolation from a few "slices": polynomials in x and
// y alone, with numbers for the earlier symbols. On each slice the divisor is
// known at one value of y, and Hensel's lemma gives it for all y.

// maxLiftWork bounds the multiplications that freeing one symbol may take.
const maxLiftWork = 1 << 29

var errUnluckyPrime = errors.New("the prime is unlucky")

// modularTerm is a term of a polynomial over F_p.
type modularTerm struct {
	exponents   []int
	coefficient polyring.Elem
}

type modularLift struct {
	ring             *polyring.Ring
	main             int
	point            []polyring.Elem
	degrees          []int // of the multiple, which bound those of the divisor
	multiple, lead   []modularTerm
	divisor          []modularTerm
	rng              *rand.Rand
	ratios           []polyring.Elem // of the earlier symbols; slice k gives each its ratio^k
	divisorDegreeInX int
}

func newModularLift(ring *polyring.Ring, s section, multiple, lead Poly) *modularLift {
	l := &modularLift{ring: ring, main: s.main, degrees: multiple.Degrees(), rng: rand.New(rand.NewPCG(uint64(s.point[0]), 0))}
	for _, x := range s.point {
		l.point = append(l.point, ring.FromInt(x))
	}
	l.multiple = l.reduce(multiple)
	l.lead = l.reduce(lead)
	return l
}

func (l *modularLift) reduce(a Poly) []modularTerm {
	terms := make([]modularTerm, 0, len(a))
	for m, c := range a {
		terms = append(terms, modularTerm{exponents: m.Exponents(len(l.point)), coefficient: l.ring.FromBig(c.Num())})
	}
	return terms
}

// run returns the divisor that has the image, scaled to the leading coefficient.
func (l *modularLift) run(image zpoly.Poly) (map[Monomial]polyring.Elem, error) {
	if err := l.begin(image); err != nil {
		return nil, err
	}
	for y, degree := range l.degrees {
		if y != l.main && degree > 0 {
			if err := l.free(y); err != nil {
				return nil, err
			}
		}
	}
	residues := map[Monomial]polyring.Elem{}
	for _, t := range l.divisor {
		residues[NewMonomial(t.exponents...)] = t.coefficient
	}
	return residues, nil
}

func (l *modularLift) begin(image zpoly.Poly) error {
	r := l.ring
	var lead polyring.Elem
	for _, t := range l.lead {
		lead = r.Add(lead, r.Mul(t.coefficient, l.powerProduct(l.point, t.exponents, 0)))
	}
	scale := r.Mul(lead, r.Inv(r.FromBig(image.Lead())))
	if scale == 0 {
		return errUnluckyPrime
	}
	l.divisorDegreeInX = image.Degree()
	for e, c := range image {
		exponents := make([]int, len(l.point))
		exponents[l.main] = e
		l.divisor = append(l.divisor, modularTerm{exponents: exponents, coefficient: r.Mul(scale, r.FromBig(c))})
	}
	return nil
}

// powerProduct evaluates a monomial in the symbols from first on, but for the main one.
func (l *modularLift) powerProduct(values []polyring.Elem, exponents []int, first int) polyring.Elem {
	product := l.ring.One()
	for i := first; i < len(values); i++ {
		if i != l.main && exponents[i] > 0 {
			product = l.ring.Mul(product, l.ring.Pow(values[i], uint64(exponents[i])))
		}
	}
	return product
}

// free makes the divisor, so far known in the symbols before y, known in y too.
func (l *modularLift) free(y int) error {
	l.ratios = l.ring.Randoms(l.rng, y)
	byPowerOfX := make([][]modularTerm, l.divisorDegreeInX+1)
	count := 0
	for _, t := range l.divisor {
		e := t.exponents[l.main]
		byPowerOfX[e] = append(byPowerOfX[e], t)
		count = max(count, len(byPowerOfX[e]))
	}
	if int64(count)*int64(len(l.multiple)+len(l.divisor)*l.degrees[y]) > maxLiftWork {
		return zpoly.ErrTooHard
	}
	lifted, err := l.liftSlices(y, count)
	if err != nil {
		return err
	}
	l.divisor = nil
	for e, known := range byPowerOfX {
		if err := l.interpolate(known, lifted, e, y); err != nil {
			return err
		}
	}
	return nil
}

// liftSlices returns the divisor on the first count slices.
func (l *modularLift) liftSlices(y, count int) ([]bivariate, error) {
	multiple := l.newSlicer(l.multiple, y)
	lead := l.newSlicer(l.lead, y)
	divisor := l.newSlicer(l.divisor, y)
	lifted := make([]bivariate, count)
	for k := range lifted {
		start := divisor.next()[0]
		if start.Degree() != l.divisorDegreeInX {
			return nil, errUnluckyPrime
		}
		var err error
		if lifted[k], err = liftBivariate(l.ring, start, multiple.next(), lead.next(), l.point[y]); err != nil {
			return nil, err
		}
	}
	return lifted, nil
}

// interpolate adds the terms in x^e to the divisor, given their monomials in the
// earlier symbols.
func (l *modularLift) interpolate(known []modularTerm, lifted []bivariate, e, y int) error {
	r := l.ring
	nodes := make([]polyring.Elem, len(known))
	for i, t := range known {
		nodes[i] = l.powerProduct(l.ratios, t.exponents, 0)
	}
	sums := make([][]polyring.Elem, l.degrees[y]+1) // by the power of y, and then by slice
	for power := range sums {
		sums[power] = make([]polyring.Elem, len(known))
	}
	for k := range known {
		for power, inX := range lifted[k] {
			if e < len(inX) {
				sums[power][k] = inX[e]
			}
		}
	}
	vanishing := r.Vanishing(nodes)
	for i, t := range known {
		lagrange := r.Lagrange(vanishing, nodes[i])
		if lagrange == nil {
			return errUnluckyPrime
		}
		scale := r.Inv(nodes[i]) // the first slice has the first power
		for power, sequence := range sums {
			if c := r.Mul(scale, r.Inner(lagrange, sequence)); c != 0 {
				exponents := slices.Clone(t.exponents)
				exponents[y] = power
				l.divisor = append(l.divisor, modularTerm{exponents: exponents, coefficient: c})
			}
		}
	}
	return nil
}

// A slicer yields the slices of a polynomial. From one to the next, each term
// is multiplied by a number of its own.
type slicer struct {
	ring          *polyring.Ring
	values        []polyring.Elem
	multipliers   []polyring.Elem
	places        []int // of each term, in a table with a row for each power of y
	rows, columns int
}

func (l *modularLift) newSlicer(terms []modularTerm, y int) *slicer {
	s := &slicer{ring: l.ring, columns: l.degrees[l.main] + 1}
	for _, t := range terms {
		s.values = append(s.values, l.ring.Mul(t.coefficient, l.powerProduct(l.point, t.exponents, y+1)))
		s.multipliers = append(s.multipliers, l.powerProduct(l.ratios, t.exponents, 0))
		s.places = append(s.places, t.exponents[y]*s.columns+t.exponents[l.main])
		s.rows = max(s.rows, t.exponents[y]+1)
	}
	return s
}

func (s *slicer) next() bivariate {
	s.ring.Vectors().Product(s.values, s.values, s.multipliers)
	table := make(polyring.Poly, s.rows*s.columns)
	for i, place := range s.places {
		table[place] = s.ring.Add(table[place], s.values[i])
	}
	var slice bivariate
	for row := range slices.Chunk(table, s.columns) {
		slice = append(slice, row.Trim())
	}
	return slice
}

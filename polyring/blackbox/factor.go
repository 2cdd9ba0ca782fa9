package blackbox

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

var (
	// ErrUnlucky is [polyring.ErrUnlucky].
	ErrUnlucky = polyring.ErrUnlucky
	// ErrZero reports a form that vanishes on a random line.
	ErrZero = errors.New("the form is zero")
)

// Form is a homogeneous polynomial that can be evaluated.
type Form struct {
	Degree      int // at least 1
	Coordinates int // how many, from 2 to MaxCoordinates
	// Uses lists in ascending order the coordinates that may occur, at least two.
	// The fewer they are, the less Expand costs.
	Uses []int
	// OnLine returns the form on a line, given a polynomial of degree 1 for each
	// coordinate. Its error ends the work that called it.
	OnLine func(line []polyring.Poly) (polyring.Poly, error)
}

// Irreducible is a factor that is irreducible over F_p.
type Irreducible struct {
	Degree       int
	Multiplicity int
	// Conjugates is into how many factors it seems to split over an extension of
	// F_p. It is a multiple of the true number, and rarely a higher one.
	Conjugates int
	Point      Point // a random one
	// Expanded is the factor written out, or nil.
	Expanded Sparse

	of      *Factorization
	onPlane bivariate
	onBase  polyring.Poly
}

// Factorization holds the factors of a form. It is not safe for concurrent use.
type Factorization struct {
	Factors []*Irreducible // by degree

	form Form
	ring *polyring.Ring
	// The base is the line anchor + t·vertex. In the first coordinate that the form
	// uses these have 0 and 1, and in the last the anchor has 1.
	anchor, vertex []polyring.Elem
	plane          []polyring.Poly // a line in z that spans a random plane with the vertex
	offset         polyring.Elem   // the t of a generic point of the base
	squarefree     polyring.Poly   // the product of the factors on the base
}

// Factor finds the irreducible factors of a form. Those that are coordinates
// come expanded.
func Factor(r *polyring.Ring, rng *rand.Rand, form Form) (*Factorization, error) {
	f := &Factorization{form: form, ring: r, offset: r.Random(rng)}
	for range form.Coordinates {
		f.anchor = append(f.anchor, r.Random(rng))
		f.vertex = append(f.vertex, r.Random(rng))
	}
	f.anchor[f.first()] = 0
	f.vertex[f.first()] = r.One()
	f.anchor[f.last()] = r.One()
	for _, x := range f.anchor {
		f.plane = append(f.plane, polyring.Poly{x, r.Random(rng)})
	}

	onBase, err := form.OnLine(f.lineAt(f.plane, 0))
	switch {
	case err != nil:
		return nil, err
	case len(onBase) == 0:
		return nil, ErrZero
	case onBase.Degree() < form.Degree:
		return nil, ErrUnlucky
	}
	f.squarefree = r.Squarefree(onBase)
	cone, err := f.cone(f.plane, 1)
	if err != nil {
		return nil, err
	}
	starts, err := f.group(cone, r.Factors(f.squarefree))
	if err != nil {
		return nil, err
	}
	for _, start := range starts {
		onPlane, err := f.onCone(cone, start.product, 1)
		if err != nil {
			return nil, err
		}
		factor := &Irreducible{
			Degree:       start.product.Degree(),
			Multiplicity: Multiplicity(r, start.product, onBase),
			Conjugates:   start.commonDegree,
			Expanded:     f.asCoordinate(start.product),
			of:           f,
			onPlane:      onPlane,
			onBase:       start.product,
		}
		factor.Point = factor.DrawPoint(rng)
		f.Factors = append(f.Factors, factor)
	}
	slices.SortStableFunc(f.Factors, func(a, b *Irreducible) int { return a.Degree - b.Degree })
	return f, nil
}

func (f *Factorization) first() int { return f.form.Uses[0] }

func (f *Factorization) last() int { return f.form.Uses[len(f.form.Uses)-1] }

// Multiplicity returns how often a factor of positive degree divides a nonzero polynomial.
func Multiplicity(r *polyring.Ring, factor, of polyring.Poly) int {
	for count := 0; ; count++ {
		quotient, remainder := r.DivMod(of, factor)
		if len(remainder) > 0 {
			return count
		}
		of = quotient
	}
}

// block is the pieces that make up one factor on the base.
type block struct {
	product      polyring.Poly
	commonDegree int // the gcd of their degrees
}

// group sorts the pieces, the irreducible factors on the base, by the factor of
// the form that they belong to.
//
// Each piece lifts to a power series in z, and so does the sum of its roots in t.
// On a generic plane the sums of some pieces add up to a linear function of z
// exactly when those pieces make up whole factors. So the higher coefficients are
// linear equations, and with enough of them the solutions are spanned by the
// factors' sets of pieces.
func (f *Factorization) group(cone bivariate, pieces []polyring.Poly) ([]block, error) {
	const spareEquations = 2
	for equations := spareEquations; equations < 2*(len(pieces)+spareEquations); equations *= 2 {
		rows := linear.NewMatrix(equations, len(pieces))
		for i, piece := range pieces {
			lifted := lift(f.ring, cone, piece, equations+1)
			for k, row := range rows {
				c := lifted.coefficient(k + 2)
				if len(c) == piece.Degree() {
					row[i] = c[len(c)-1]
				}
			}
		}
		if blocks, ok := f.partition(pieces, linear.NullSpace(f.ring.Field, rows)); ok {
			return blocks, nil
		}
	}
	return nil, ErrUnlucky
}

// partition returns false unless the vectors mark each piece exactly once.
func (f *Factorization) partition(pieces []polyring.Poly, vectors [][]polyring.Elem) ([]block, bool) {
	r := f.ring
	blocks := slices.Repeat([]block{{product: polyring.Poly{r.One()}}}, len(vectors))
	for i, piece := range pieces {
		marks := 0
		for j, vector := range vectors {
			if vector[i] == 0 {
				continue
			}
			if vector[i] != r.One() {
				return nil, false
			}
			marks++
			blocks[j].product = r.Product(blocks[j].product, piece)
			blocks[j].commonDegree = polyring.IntGCD(blocks[j].commonDegree, piece.Degree())
		}
		if marks != 1 {
			return nil, false
		}
	}
	return blocks, true
}

// asCoordinate returns the factor if it is a coordinate, and else nil.
func (f *Factorization) asCoordinate(onBase polyring.Poly) Sparse {
	if onBase.Degree() != 1 {
		return nil
	}
	for i, w := range f.vertex {
		if f.ring.Mul(onBase[0], w) == f.anchor[i] {
			var m Monomial
			m[i] = 1
			return Sparse{{Monomial: m, Coefficient: f.ring.Inv(w)}}
		}
	}
	return nil
}

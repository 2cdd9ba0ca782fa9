package pattern

import (
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
)

// A symmetry is a motion of the unknowns that only changes the coordinates of the map. To
// first order the point X moves by A·X, the unknowns u move by v(u), and the forms obey
//
//	(∂F/∂X)·A·X + (∂F/∂u)·v(u) - A·F = a multiple of F.
//
// That is linear in A and in v, so its values at random points give them all.

// Symmetries returns a basis of those motions of the first coordinates that are affine
// in them. Each has, for each unknown, a polynomial whose coefficients are residues. The
// other moving coordinates keep their values.
func (m *Model) Symmetries(r *polyring.Ring, values []polyring.Elem, unknowns int, rng *rand.Rand, work *meter.Meter) (motions [][]mpoly.Poly, err error) {
	defer expr.Catch(&err)
	size := m.m.Dimension() + 1
	length := size*size + unknowns*(unknowns+1)
	equations := linear.NewEchelon(r.Field)
	for isNew := true; isNew; {
		member := slices.Concat(r.Randoms(rng, unknowns), values[unknowns:m.Moving], r.Randoms(rng, len(m.Coordinates)-m.Moving))
		isNew = equations.Add(m.symmetryEquation(r, member, unknowns, rng, work))
	}
	monomials := []mpoly.Monomial{""}
	for i := range unknowns {
		monomials = append(monomials, mpoly.Unit(i))
	}
	// A vector of this basis is zero after its own free place, so the motions that are not zero are independent.
	for _, vector := range equations.NullSpace(length) {
		coefficients := vector[size*size:]
		if len(polyring.Poly(coefficients).Trim()) == 0 {
			continue
		}
		var motion []mpoly.Poly
		for row := range slices.Chunk(coefficients, len(monomials)) {
			motion = append(motion, mpoly.FromResidues(r.Field, monomials, row))
		}
		motions = append(motions, motion)
	}
	return motions, nil
}

// symmetryEquation returns the weights of the entries of A and the coefficients of v, at a
// random point and under a random linear form that vanishes on its image.
func (m *Model) symmetryEquation(r *polyring.Ring, member []polyring.Elem, unknowns int, rng *rand.Rand, work *meter.Meter) (row []polyring.Elem) {
	numbers := algebra[polyring.Poly]{jets{base: r, modulus: polyring.Poly{0, r.One()}, terms: 2, meter: work}}
	size := m.m.Dimension() + 1
	point := r.Randoms(rng, size)
	// term returns that of t^order in the image, when t is added to one entry of the point or the member.
	term := func(order, moved int) (terms []polyring.Elem) {
		var all []polyring.Poly
		for _, x := range slices.Concat(point, member) {
			all = append(all, polyring.Poly{x, 0})
		}
		all[moved][1] = r.One()
		for _, x := range newEvaluator(m, numbers, all[size:]).image(slices.Collect(slices.Chunk(all[:size], 1)), 0) {
			terms = append(terms, append(slices.Clip(x[0]), 0, 0)[order])
		}
		return terms
	}
	image := term(0, 0)
	form := r.Randoms(rng, size)
	form[0] = r.Neg(r.Mul(r.Inner(form[1:], image[1:]), r.Inv(image[0])))
	for i := range size {
		slope := r.Inner(form, term(1, i))
		for j := range size {
			row = append(row, r.Sub(r.Mul(slope, point[j]), r.Mul(form[i], image[j])))
		}
	}
	for i := range unknowns {
		slope := r.Inner(form, term(1, size+i))
		row = append(row, slope)
		for _, u := range member[:unknowns] {
			row = append(row, r.Mul(slope, u))
		}
	}
	return row
}

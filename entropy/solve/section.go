package solve

import (
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/variety"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
)

// A symmetry keeps the degrees, so it moves each largest integrable family within itself. If
// the symmetries can move some unknowns independently at a member of the family, then the
// family has members for all values of those, and so for one random choice. It is enough to
// search that section. What is left are the families on which those unknowns cannot be moved
// so, which lie where some determinants vanish. They get the same treatment with the next
// choice of unknowns, down to the empty one.

// sections returns nodes that meet every largest integrable family at a general member. One of
// more than the given dimension is cut down further, and then misses the smallest families.
// It may call expr.Fail.
func (w *walk) sections(solver *variety.Solver, mostDimensions int) (found []*node) {
	count := w.family.Unknowns
	f := w.ring.Field
	motions := expr.Must(w.model.Symmetries(w.ring, w.values, count, solver.Rand, solver.Meter))
	minors := &minors{motions: motions, known: map[[2]uint]mpoly.Poly{}, meter: solver.Meter}
	// The equations are in the variables of the space, of which the unknowns are sums.
	affine := mpoly.UpTo(mpoly.Interval(0, count), 1, 1+count)
	var unknowns, immovable []mpoly.Poly
	for _, weights := range w.space.Mixing {
		unknowns = append(unknowns, mpoly.FromResidues(f, affine[1:], weights))
	}
	random := func(terms int) mpoly.Poly {
		return mpoly.FromResidues(f, affine[:terms], f.Randoms(solver.Rand, terms))
	}
	for moved := min(len(motions), count); moved >= 0; moved-- {
		for _, chosen := range subsets(count, moved) {
			determinants := minors.ofColumns(chosen, f)
			if determinants == nil {
				continue
			}
			equations := slices.Clone(immovable)
			for i, unknown := range unknowns {
				if chosen>>i&1 == 1 {
					equations = append(equations, unknown.Plus(big.NewRat(1, 1), random(1)))
				}
			}
			cut := moved
			for range expr.Must(solver.Dimension(equations)) - mostDimensions {
				equations = append(equations, random(len(affine)))
				cut++
				w.unseen = min(w.unseen, count-cut+1)
			}
			for _, v := range expr.Must(solver.Decompose(equations)) {
				if !w.space.Vanish(w.ring, determinants, v) {
					found = append(found, &node{variety: v, parent: w.root, cut: cut})
				}
			}
			for _, determinant := range determinants {
				immovable = append(immovable, substituted(determinant, unknowns, solver.Meter))
			}
		}
	}
	return found
}

// termCost is that of a product of two terms over Z.
const termCost = 1000

func substituted(a mpoly.Poly, values []mpoly.Poly, work *meter.Meter) mpoly.Poly {
	sum := mpoly.Poly{}
	for m, c := range a {
		term := mpoly.Constant(c)
		for i, power := range m.Exponents(0) {
			for range power {
				work.Charge(termCost, len(term), len(values[i]))
				term = term.Mul(values[i])
			}
		}
		sum = sum.Plus(big.NewRat(1, 1), term)
	}
	return sum
}

// subsets returns those of so many among the first numbers, each as its bits.
func subsets(of, size int) (all []uint) {
	for set := range uint(1) << of {
		if bits.OnesCount(set) == size {
			all = append(all, set)
		}
	}
	return all
}

// minors are those of the matrix with a row for each motion and a column for each unknown.
type minors struct {
	motions [][]mpoly.Poly
	known   map[[2]uint]mpoly.Poly
	meter   *meter.Meter
}

// ofColumns returns those that use all of some columns, and do not vanish modulo the prime.
func (m *minors) ofColumns(columns uint, f polyring.Field) (determinants []mpoly.Poly) {
	for _, rows := range subsets(len(m.motions), bits.OnesCount(columns)) {
		determinant := maps.Clone(m.determinant(rows, columns))
		maps.DeleteFunc(determinant, func(_ mpoly.Monomial, c *big.Rat) bool { return f.FromBig(c.Num()) == 0 })
		if len(determinant) > 0 {
			determinants = append(determinants, determinant)
		}
	}
	return determinants
}

// determinant expands along the first row.
func (m *minors) determinant(rows, columns uint) mpoly.Poly {
	if rows == 0 {
		return mpoly.Constant(big.NewRat(1, 1))
	}
	if sum, ok := m.known[[2]uint{rows, columns}]; ok {
		return sum
	}
	row := bits.TrailingZeros(rows)
	sum, sign := mpoly.Poly{}, int64(1)
	for column, entry := range m.motions[row] {
		if columns>>column&1 == 1 {
			minor := m.determinant(rows^1<<row, columns^1<<column)
			m.meter.Charge(termCost, 1+len(entry), 1+len(minor))
			sum = sum.Plus(big.NewRat(sign, 1), entry.Mul(minor))
			sign = -sign
		}
	}
	m.known[[2]uint{rows, columns}] = sum
	return sum
}

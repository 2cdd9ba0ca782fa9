package lift

import (
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
)

// maxMisses is how many samples in succession may be too special for a space.
const maxMisses = 3

// entry is a basis of the space at some values of the constants.
type entry struct {
	constants []polyring.Elem
	basis     [][]polyring.Elem
}

// table makes entries, modulo one prime, as they are needed.
type table struct {
	base     *sample.Sample
	space    *darboux.Space
	pivots   []int // of the basis
	patience int   // as Sample.Patience, for equations with one row for each entry
	draw     func() (*sample.Sample, []polyring.Elem)
	entries  []entry
}

func (t *table) entry(i int) entry {
	for misses := 0; len(t.entries) <= i; {
		s, constants := t.draw()
		basis, ok := t.space.On(s)
		if ok && t.pivots == nil {
			t.pivots = pivotsOf(basis)
		}
		if ok && slices.Equal(t.pivots, pivotsOf(basis)) {
			t.entries = append(t.entries, entry{constants: constants, basis: basis})
			misses = 0
			continue
		}
		misses++
		if misses == maxMisses {
			meter.GiveUp()
		}
	}
	return t.entries[i]
}

func pivotsOf(basis [][]polyring.Elem) []int {
	pivots := make([]int, len(basis))
	for i, vector := range basis {
		pivots[i] = darboux.Pivot(vector)
	}
	return pivots
}

// An ansatz lists, for each column of the support, the monomials in the constants
// that its coefficient may have. A solution has a value for each of them in turn.
type ansatz [][]sample.Monomial

// keep returns the ansatz of the terms at which a solution is not zero.
func (a ansatz) keep(solution []polyring.Elem) ansatz {
	kept := make(ansatz, len(a))
	for column, monomials := range a {
		for _, m := range monomials {
			if solution[0] != 0 {
				kept[column] = append(kept[column], m)
			}
			solution = solution[1:]
		}
	}
	return kept
}

// at returns the coefficient of each column when the constants have values.
func (a ansatz) at(f polyring.Field, solution, constants []polyring.Elem) []polyring.Elem {
	values := make([]polyring.Elem, len(a))
	for column, monomials := range a {
		values[column] = f.Inner(sample.Row(f, monomials, constants), solution)
		solution = solution[len(monomials):]
	}
	return values
}

package ideal

import (
	"container/heap"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// The polynomials of the pairs with one sugar have much the same monomials, and so
// need the same multiples of the generators. They are divided together, as in
// Faugère's F4: each monomial holds a vector with its coefficient in all of them.

const (
	// A batch pays from so many polynomials of so many terms.
	fewestInBatch, fewestBatchTerms = 3, 30
	// columnCost is that of finding a monomial's vector.
	columnCost = 40
)

// pendingMonomials is a heap with the largest on top.
type pendingMonomials []monomial

func (h pendingMonomials) Len() int           { return len(h) }
func (h pendingMonomials) Less(i, j int) bool { return h[i].compare(h[j]) > 0 }
func (h pendingMonomials) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

func (h *pendingMonomials) Push(x any) {
	m, _ := x.(monomial)
	*h = append(*h, m)
}

func (h *pendingMonomials) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// divideTogether returns polynomials that span the same space as the remainders of
// the given ones, with distinct leading monomials and ascending.
func (r *Ring) divideTogether(polynomials []Poly, generators []*generator) ([]Poly, error) {
	vectors := r.Vectors()
	columns := map[monomial][]polyring.Elem{}
	pending := &pendingMonomials{}
	column := func(m monomial) []polyring.Elem {
		found, ok := columns[m]
		if !ok {
			found = make([]polyring.Elem, (len(polynomials)+15)&^15) // whole vectors are the fastest
			columns[m] = found
			heap.Push(pending, m)
		}
		return found
	}
	for i, a := range polynomials {
		for _, t := range a {
			column(t.monomial)[i] = t.coefficient
		}
	}
	var rest []monomial
	for pending.Len() > 0 {
		m, _ := heap.Pop(pending).(monomial)
		i := divisorOf(m, generators)
		if i < 0 {
			rest = append(rest, m)
			continue
		}
		divisor := generators[i].poly
		quotients := columns[m]
		delete(columns, m)
		if err := r.spend(len(divisor) * (columnCost + len(quotients))); err != nil {
			return nil, err
		}
		shift := m.over(divisor[0].monomial)
		for _, t := range divisor[1:] {
			target := column(t.monomial.times(shift))
			vectors.Combine2(target, target, quotients, r.One(), r.Neg(t.coefficient))
		}
	}
	if len(rest) == 0 {
		return nil, nil
	}
	rows := linear.NewMatrix(len(polynomials), len(rest))
	for j, m := range rest {
		for i, row := range rows {
			row[j] = columns[m][i]
		}
	}
	var remainders []Poly
	for _, row := range slices.Backward(rows[:len(linear.Reduce(r.Field, rows))]) {
		var remainder Poly
		for j, c := range row {
			if c != 0 {
				remainder = append(remainder, term{rest[j], c})
			}
		}
		remainders = append(remainders, remainder)
	}
	return remainders, r.spend(len(rows) * len(rows) * len(rest))
}

package recurrence

import (
	"context"
	"errors"

	"github.com/algent/algent/internal/expr"
)

// ErrBudget reports work that was abandoned as too long.
var ErrBudget = errors.New("the work passed its budget")

// Cost is the price of an operation, in units of about a nanosecond.
type Cost int64

// The prices.
const (
	CostOfLane       Cost = 1    // a product at one place of a vector
	CostOfCall       Cost = 16   // starting an operation on vectors
	CostOfComparison Cost = 10   // of two monomials
	CostOfInverse    Cost = 300  // a division in F_p
	CostOfFit        Cost = 1000 // one sample from which a rational function is recovered
	CostOfTerm       Cost = 1500 // a product of two terms over Q
	CostOfFactoring  Cost = 2000 // for each term, symbol and unit of degree
)

// Budget counts operations, never time, so that results repeat.
type Budget struct {
	ctx  context.Context
	left Cost
}

// NewBudget returns a budget that also ends with the context.
func NewBudget(ctx context.Context, total Cost) *Budget { return &Budget{ctx: ctx, left: total} }

// Beside returns a separate budget that ends with the same context.
func (b *Budget) Beside(total Cost) *Budget { return NewBudget(b.ctx, total) }

// Limit lowers what is left to at most so much.
func (b *Budget) Limit(most Cost) { b.left = min(b.left, most) }

// Charge pays for operations before they are done, or fails. The numbers of
// operations multiply.
func (b *Budget) Charge(cost Cost, counts ...int) {
	for _, count := range counts {
		cost *= Cost(count)
	}
	if cost > b.left {
		expr.Fail(ErrBudget)
	}
	b.left -= cost
	if err := b.ctx.Err(); err != nil {
		expr.Fail(err)
	}
}

// Mul returns p·q.
func (b *Budget) Mul(p, q Poly) Poly {
	b.Charge(CostOfTerm, len(p.Terms)+1, len(q.Terms)+1)
	return p.Mul(q)
}

// Factors returns the distinct irreducible factors of a nonzero p, or fails.
func (b *Budget) Factors(p Poly) []Poly {
	degree := 0
	for m := range p.Terms {
		degree = max(degree, m.Degree())
	}
	b.Charge(CostOfFactoring, len(p.Terms), len(p.Symbols), degree)
	factors, err := p.Factors()
	if err != nil {
		expr.Fail(err)
	}
	return factors
}

// Try runs work, and returns the error that abandoned it, if one did.
func Try(work func()) (err error) {
	defer expr.Catch(&err)
	work()
	return nil
}

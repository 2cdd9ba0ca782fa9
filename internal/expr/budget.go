package expr

import (
	"errors"
	"fmt"
)

// ErrExpansion reports formulas that grow too large when multiplied out.
var ErrExpansion = errors.New("the equations are too large when multiplied out")

// Each graph has two budgets, which all the work on it shares.
const (
	maxVisits        = 600_000 // nodes visited by substitutions and derivatives
	maxExpansionWork = 600_000 // terms handled by Collect
)

// A termCost is the price of one operation on a term, in 32nds of a unit of
// maxExpansionWork.
type termCost int

const (
	costOfCopy    termCost = 1
	costOfTerm    termCost = 32             // comparing a term, or adding it to a sum
	costOfProduct termCost = 8 * costOfTerm // a product of two terms, which makes new nodes
)

// budget is what a graph has spent.
type budget struct {
	visits        int
	expansionWork int
}

func (b *budget) chargeVisit() {
	b.visits++
	if b.visits > maxVisits {
		Fail(fmt.Errorf("the system is too large: its substitutions and derivatives need more than %d operations", maxVisits))
	}
}

func (b *budget) chargeTerms(cost termCost, terms int) {
	b.expansionWork += int(int64(terms) * int64(cost) / int64(costOfTerm))
	if b.expansionWork > maxExpansionWork {
		Fail(ErrExpansion)
	}
}

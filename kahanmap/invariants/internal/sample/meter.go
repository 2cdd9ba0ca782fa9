package sample

import (
	"context"
	"errors"
	"math"

	"github.com/algent/algent/internal/expr"
)

// The costs of work, in products of residues by the vector kernel.
const (
	costOfMonomial    = 60  // its value at one point
	costOfInstruction = 60  // of the map's program, on one value
	costOfPivot       = 100 // clearing one place of a row, beside the vector work
	costOfListing     = 800 // making and filing one monomial
)

var errSpent = errors.New("the work budget is spent")

// Meter is where all work is charged. It ends work when its context ends.
type Meter struct {
	ctx  context.Context
	left int64
}

// NewMeter returns a meter without a budget.
func NewMeter(ctx context.Context) *Meter { return &Meter{ctx: ctx, left: math.MaxInt64} }

// Within runs work, and reports whether it finished within the budget.
func (m *Meter) Within(budget int64, work func()) bool {
	outer := m.left
	m.left = budget
	err := attempt(work)
	m.left = outer - (budget - m.left)
	if err != nil && !errors.Is(err, errSpent) {
		expr.Fail(err)
	}
	return err == nil
}

// GiveUp ends the work of the innermost Within, as a spent budget would.
func (m *Meter) GiveUp() { expr.Fail(errSpent) }

// Unmetered runs work outside any budget.
func (m *Meter) Unmetered(work func()) {
	left := m.left
	m.left = math.MaxInt64
	work()
	m.left = left
}

func attempt(work func()) (err error) {
	defer expr.Catch(&err)
	work()
	return nil
}

// ChargeListing pays for listing so many monomials.
func (m *Meter) ChargeListing(monomials int) { m.charge(int64(monomials) * costOfListing) }

// chargeRow pays for making a row, and clearing it against so many others.
func (m *Meter) chargeRow(length, rank int) {
	m.charge(int64(length)*costOfMonomial + int64(rank)*int64(costOfPivot+length-rank/2))
}

func (m *Meter) chargeProgram(instructions, values int) {
	m.charge(int64(instructions) * int64(values) * costOfInstruction)
}

func (m *Meter) charge(cost int64) {
	if err := m.ctx.Err(); err != nil {
		expr.Fail(err)
	}
	m.left -= cost
	if m.left < 0 {
		expr.Fail(errSpent)
	}
}

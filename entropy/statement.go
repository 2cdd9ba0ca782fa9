package entropy

import (
	"fmt"
	"math/big"
	"strings"
)

// Statement is an equation for d_n, with what it takes to read it.
type Statement struct {
	Equation string
	From     int // the first n at which it holds
	// Periodic holds c(0), c(1), ... for one period, if the equation has a term c(n).
	Periodic []*big.Rat
}

// Remark returns the words that follow the equation, if any do.
func (s *Statement) Remark() string {
	var clauses, values []string
	if s.From > 0 {
		clauses = append(clauses, fmt.Sprintf("for n >= %d", s.From))
	}
	for _, c := range s.Periodic {
		values = append(values, c.RatString())
	}
	if values != nil {
		clauses = append(clauses, "where c(0), c(1), ... repeats "+strings.Join(values, ", "))
	}
	return strings.Join(clauses, ", ")
}

// String writes the equation and its remark.
func (s *Statement) String() string {
	switch {
	case s.From > 0:
		return s.Equation + " " + s.Remark()
	case s.Periodic != nil:
		return s.Equation + ", " + s.Remark()
	}
	return s.Equation
}

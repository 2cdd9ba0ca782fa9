package entropy

import (
	"math/big"
	"testing"
)

func TestStatementsReadAsSentences(t *testing.T) {
	periodic := []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 2)}
	for want, s := range map[string]*Statement{
		"d_n = n":            {Equation: "d_n = n"},
		"d_n = n for n >= 2": {Equation: "d_n = n", From: 2},
		"d_n = c(n), where c(0), c(1), ... repeats 1, 1/2":            {Equation: "d_n = c(n)", Periodic: periodic},
		"d_n = c(n) for n >= 1, where c(0), c(1), ... repeats 1, 1/2": {Equation: "d_n = c(n)", From: 1, Periodic: periodic},
	} {
		if s.String() != want {
			t.Errorf("got %s, want %s", s, want)
		}
	}
}

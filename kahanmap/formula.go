package kahanmap

import "github.com/algent/algent/internal/ratmap"

type formulaHandle = ratmap.FormulaHandle

// Formula is a function of a system's variables and parameters, in the form in
// which package invariants compares it with what a search found.
type Formula struct{ formulaHandle }

// ParseFormula reads a formula. It may use the system's definitions, and t or n.
func (s *System) ParseFormula(text string) (*Formula, error) {
	// A fresh copy keeps one formula's names and roots from the next.
	fresh, err := s.freshMap("a formula about the system")
	if err != nil {
		return nil, err
	}
	node, _, err := fresh.formula("the formula", text)
	if err != nil {
		return nil, err
	}
	return &Formula{ratmap.NewFormulaHandle(ratmap.Of(fresh), node)}, nil
}

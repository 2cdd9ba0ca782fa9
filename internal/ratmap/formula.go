package ratmap

import "github.com/algent/algent/internal/expr"

// FormulaHandle is embedded in the public Formula, as Handle is in System.
type FormulaHandle struct {
	m    *Map
	node *expr.Node
}

// NewFormulaHandle wraps a node of the map's graph.
func NewFormulaHandle(m *Map, node *expr.Node) FormulaHandle { return FormulaHandle{m: m, node: node} }

func (h FormulaHandle) resolved() (*Map, *expr.Node) { return h.m, h.node }

// NodeOf returns the node of a formula, and the map whose graph holds it.
func NodeOf(formula interface{ resolved() (*Map, *expr.Node) }) (*Map, *expr.Node) {
	return formula.resolved()
}

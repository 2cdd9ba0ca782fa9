package kahanmap

import (
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring/formula"
)

// LiftList holds the lifts of a field. The method Lift takes the first.
type LiftList struct {
	Lifts []Lifting
	// Least is true only if it is shown that no fewer monomials make the field quadratic.
	Least bool
	// All is true only if Least is, and the list has every lift by that many monomials.
	All bool
}

// Lifting is one lift of a field.
type Lifting struct {
	// System is its Kahan map, with the free constants at 0 unless they are set.
	System *System
	Free   []string
	// Equations are of first order, and are a lift for all values of the Free constants.
	Equations []string
	// Context holds what else Parse needs to form the same map, such as "h = 1" or "time: frozen".
	Context []string
}

// Lifts finds the ways to make a field quadratic with the fewest new monomials, or
// returns the one by Options.New. It takes what Parse takes.
func Lifts(text string, options Options) (*LiftList, error) {
	if options.Method != "" && options.Method != Lift {
		return nil, fmt.Errorf("the method %.40q does not apply to a list of lifts", options.Method)
	}
	options.Method = Lift
	first, err := Parse(text, options)
	if err != nil {
		return nil, err
	}
	list := &LiftList{}
	lifts := []*lifted{first.lifted}
	err = expr.Try(func() {
		if search := first.lifted.search; search != nil {
			list.Least = search.Least && search.isPolynomial
			list.All = list.Least && search.All
			for number := 1; number < len(search.Lifts); number++ {
				lifts = append(lifts, first.lifted.sibling(number))
			}
		}
		for _, l := range lifts {
			list.Lifts = append(list.Lifts, expr.Must(newSystem(first.file, options, model{lifted: l})).lifting())
		}
	})
	if err != nil {
		return nil, err
	}
	return list, nil
}

// sibling returns another lift of the same search.
func (l *lifted) sibling(number int) *lifted {
	other := *l
	other.Lift = l.search.field.By(l.search.Lifts[number])
	return &other
}

// lifting writes the lift down. The system must not be shared yet.
func (s *System) lifting() Lifting {
	g, l := s.frame.Graph, s.lifted
	out := Lifting{System: s, Free: s.freeConstants()}
	var sides []*expr.Node
	for _, polynomial := range slices.Concat(l.Rates, l.Relations) {
		sides = append(sides, g.Formula(polynomial, s.frame.Variables))
	}
	written := s.formatFlow(sides...)
	rates, relations := written[:len(l.Rates)], written[len(l.Rates):]
	for i, x := range s.frame.Variables {
		var terms []formula.Formula
		if len(l.Rates[i]) > 0 || len(relations) == 0 {
			terms = append(terms, rates[i])
		}
		for j, relation := range relations {
			terms = append(terms, formula.Product(formula.Name(out.Free[i*len(relations)+j]), relation.Bracketed()))
		}
		out.Equations = append(out.Equations, s.firstOrderName(x)+"' = "+formula.Sum(terms...).String())
	}
	out.Context = s.liftContext()
	return out
}

func (s *System) liftContext() (lines []string) {
	d := s.description
	for _, name := range []string{"I", d.IndexName} {
		if d.Parameters[name] == Generic {
			lines = append(lines, name+" = "+Generic)
		}
	}
	if s.frame.Step.Name != "h" {
		lines = append(lines, "h = "+s.formatFlow(s.frame.Step)[0].String())
	}
	if d.TimeName != "t" {
		lines = append(lines, "independent: "+d.TimeName)
	}
	if d.Time == Frozen {
		lines = append(lines, "time: "+string(Frozen))
	}
	if ratmap.Of(s).FixedStart() {
		lines = append(lines, "start: "+s.formatFlow(s.frame.Start)[0].String())
	}
	return lines
}

// formatFlow writes formulas in the first-order variables of an ODE.
func (s *System) formatFlow(formulas ...*expr.Node) (written []formula.Formula) {
	name := func(n *expr.Node) string {
		switch {
		case n.Op == expr.Variable:
			return s.firstOrderName(n)
		case n.Op == expr.Function && n.Name[len(n.Name)-1] != ')':
			return expr.ShiftedBy(n.Name, s.file.Clock.Index, n.K)
		}
		return n.Name
	}
	for _, f := range formulas {
		printer := expr.NewPrinter(name, maxImplicitTerms, f)
		printer.UseIndexOf(s.frame.Graph)
		written = append(written, printer.Formula(f))
	}
	return written
}

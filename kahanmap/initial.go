package kahanmap

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
)

type curveHandle = ratmap.CurveHandle

// InitialValues are those of a system's variables when one is left free.
type InitialValues struct {
	curveHandle
	// Free is that variable, as Description.Variables spells it.
	Free string
	// Notes say what a reader could miss, such as that a name is read as generic.
	Notes []string
}

// InitialValues leaves the named variable free. Each setting, such as
// "x[n-1] = x[n]" or "y = 0", starts another variable at a constant or a function
// of the free one. The rest start at generic constants.
func (s *System) InitialValues(free string, settings ...string) (*InitialValues, error) {
	// A fresh copy keeps the names and roots of these formulas from the system.
	fresh, err := s.freshMap("the degree in one initial value")
	if err != nil {
		return nil, err
	}
	place, err := fresh.placeOfVariable(free)
	if err != nil {
		return nil, fmt.Errorf("the free initial value: %w", err)
	}
	v := &InitialValues{Free: fresh.frame.Names[place]}
	given := map[int]*expr.Node{}
	for _, setting := range settings {
		strangers, err := fresh.readInitialValue(setting, place, given)
		if err != nil {
			return nil, err
		}
		for _, name := range strangers {
			v.Notes = append(v.Notes, fmt.Sprintf("%s in the initial value %q is not in the system, and is read as generic", name, setting))
		}
	}
	m := ratmap.Of(fresh)
	err = m.WithGraph(func(*expr.Graph) { v.curveHandle = ratmap.NewCurveHandle(m.NewInitialCurve(place, given)) })
	if err != nil {
		return nil, err
	}
	return v, nil
}

// placeOfVariable finds a variable, in any spelling, among those of the map.
func (s *System) placeOfVariable(name string) (int, error) {
	place := slices.Index(s.frame.Names, strings.TrimSpace(name))
	if place >= 0 {
		return place, nil
	}
	if variable, _, err := s.formula("the variable", name); err == nil {
		place = slices.Index(s.frame.Variables, variable)
	}
	if place < 0 {
		return 0, fmt.Errorf("%q is not one of the variables %s", strings.TrimSpace(name), strings.Join(s.frame.Names, ", "))
	}
	return place, nil
}

// readInitialValue adds a setting to those given, and returns its unknown names.
func (s *System) readInitialValue(setting string, free int, given map[int]*expr.Node) (strangers []string, err error) {
	refuse := func(cause error) error { return fmt.Errorf("the initial value %q: %w", setting, cause) }
	name, formula, ok := strings.Cut(setting, "=")
	if !ok || strings.TrimSpace(formula) == "" {
		return nil, refuse(errors.New("it is not of the form NAME=EXPR"))
	}
	place, err := s.placeOfVariable(name)
	switch {
	case err != nil:
		return nil, refuse(err)
	case place == free:
		return nil, refuse(fmt.Errorf("%s is the free one", s.frame.Names[free]))
	case given[place] != nil:
		return nil, refuse(fmt.Errorf("%s has one already", s.frame.Names[place]))
	}
	value, strangers, err := s.formula("the initial value of "+s.frame.Names[place], formula)
	if err != nil {
		return nil, err
	}
	isOtherVariable := func(n *expr.Node) bool { return n.Op == expr.Variable && n != s.frame.Variables[free] }
	if slices.ContainsFunc(expr.Walk(nil, value), isOtherVariable) {
		return nil, refuse(fmt.Errorf("the only variable that it may depend on is the free one, %s", s.frame.Names[free]))
	}
	given[place] = value
	if s.hasAmbiguousRoot(given) {
		return nil, refuse(errors.New("a root in it is ambiguous: its polynomial factors over the other numbers and parameters"))
	}
	return strangers, nil
}

func (s *System) hasAmbiguousRoot(given map[int]*expr.Node) bool {
	formulas := slices.Collect(maps.Values(given))
	if !slices.ContainsFunc(formulas, func(f *expr.Node) bool { return f.Has(expr.Roots) }) {
		return false
	}
	for _, e := range s.resolved.Equations {
		formulas = append(formulas, e.Left, e.Right)
	}
	return expr.AmbiguousRoot(formulas...) != nil
}

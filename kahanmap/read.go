package kahanmap

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/dialect"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// readFile parses a text, through its dialect if it has one.
func readFile(raw string, options Options) (*syntax.File, error) {
	source, err := syntax.NewSource(options.Name, raw)
	if err != nil {
		return nil, err
	}
	page := syntax.NewPage(source)
	if err := page.SetIndependent(options.Independent); err != nil {
		return nil, err
	}
	if !slices.Contains([]Meaning{"", AsODE, AsMap}, options.As) {
		return nil, fmt.Errorf("a program is read as ode or as map, not as %q", options.As)
	}
	page.As = string(options.As)
	method, err := readMethod(page.Text, options)
	if err != nil {
		return nil, err
	}
	file, err := dialect.Parse(page)
	if err == nil && method == Lift {
		file.ConstantStem = unusedStem(file.HasStem, "k", "c", "m")
	}
	return file, err
}

// checkMeaning refuses an Options.As that the text contradicts.
func checkMeaning(as Meaning, isODE bool) error {
	switch {
	case as == AsMap && isODE:
		return errors.New("--as map does not apply, since the text itself says that it gives derivatives")
	case as == AsODE && !isODE:
		return errors.New("--as ode does not apply, since the text itself says that it gives the next values")
	}
	return nil
}

func readFormula(name, raw string) (syntax.Text, error) {
	source, err := syntax.NewSource(name, raw)
	if err != nil {
		return syntax.Text{}, err
	}
	return dialect.Formula(source)
}

func readSettings(file *syntax.File, settings []string) ([]*syntax.File, error) {
	var files []*syntax.File
	for _, raw := range settings {
		text, err := readFormula("the setting", raw)
		if err != nil {
			return nil, err
		}
		setting, err := file.ParseSetting(text)
		if err != nil {
			return nil, err
		}
		if len(setting.Statements) == 0 {
			return nil, fmt.Errorf("the setting %q is not of the form NAME=VALUE", raw)
		}
		files = append(files, setting)
	}
	return files, nil
}

// directive returns the text of a directive, or "" if there is none.
func (s *System) directive(name string) string {
	span, ok := s.file.Directives[name]
	if !ok {
		return ""
	}
	return span.String()
}

// readDirectives settles the title, the method, the time mode and the start.
func (s *System) readDirectives() error {
	d := &s.description
	d.Title = s.directive("title")
	d.Source = s.directive("source")

	if err := s.chooseMethod(); err != nil {
		return err
	}

	modes := []TimeMode{"", Autonomize, Frozen}
	mode := TimeMode(s.directive("time"))
	if !slices.Contains(modes, mode) {
		return s.file.Directives["time"].Locate(errors.New("the time mode must be autonomize or frozen"))
	}
	if !slices.Contains(modes, s.options.Time) {
		return fmt.Errorf("the time mode must be autonomize or frozen, not %q", s.options.Time)
	}
	d.Time = cmp.Or(s.options.Time, mode)

	d.Start = cmp.Or(s.options.Start, s.directive("start"), Generic)
	if d.Start == Generic {
		return nil
	}
	start, strangers, err := s.formula("the start", d.Start)
	if err != nil {
		return err
	}
	if start.Has(expr.Variables|expr.Steps) || len(strangers) > 0 {
		return fmt.Errorf("the start %q must be a constant made of numbers and the system's parameters", d.Start)
	}
	s.frame.Start = start
	return nil
}

// resolveFormulas gives the values of formulas about the system, and the names in them that
// it lacks. Only a fresh system may be asked, since this adds to its expansion.
func (s *System) resolveFormulas(list []*syntax.Expr) (values []*expr.Node, strangers []string, err error) {
	var definitions []syntax.Statement
	if s.expansion != nil {
		if list, definitions, err = s.expansion.Formulas(list); err != nil {
			return nil, nil, err
		}
	}
	return s.resolved.Formulas(list, definitions)
}

// formula resolves one formula about the system. It also returns the names in it
// that the system lacks.
func (s *System) formula(name, raw string) (value *expr.Node, strangers []string, err error) {
	text, err := readFormula(name, raw)
	if err != nil {
		return nil, nil, err
	}
	list, err := s.file.ParseFormulas(text)
	if err != nil {
		return nil, nil, err
	}
	values, strangers, err := s.resolveFormulas(list)
	if err != nil {
		return nil, nil, err
	}
	if len(values) > 1 {
		return nil, nil, fmt.Errorf("%s: expected one formula, found a list", name)
	}
	err = s.resolved.Try(func() { value = s.withoutCalls(values[0]) })
	return value, strangers, err
}

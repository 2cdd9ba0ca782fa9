package kahanmap

import (
	"errors"
	"fmt"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// ParameterName returns a name as Description.Parameters spells it, such as
// theta0 for theta₀. It fails unless the equations have that parameter.
func (s *System) ParameterName(name string) (string, error) {
	if entries := s.Entries(name); entries != nil {
		return "", fmt.Errorf("%s stands for several parameters; name one of them, such as %s", name, entries[0])
	}
	freed, err := s.With(name + " = " + Generic)
	if size := (*SizeError)(nil); errors.As(err, &size) {
		return "", fmt.Errorf("%s is a size, so it cannot be generic; a scan can vary it", size.Name)
	}
	if err != nil {
		return "", err
	}
	plain := freed.resolved.LastSet
	if freed.description.Parameters[plain] != Generic {
		return "", fmt.Errorf("%s is not a constant parameter that the equations use", name)
	}
	return plain, nil
}

// FunctionName returns an arbitrary function as Description.Functions spells
// it, such as a[n] for a, a_n or a[n]. It reports false for any other name.
func (s *System) FunctionName(name string) (string, bool) {
	e := s.parseName(name)
	if e == nil {
		return "", false
	}
	plain := e.Name
	if e.Subscripts != nil {
		freed, err := s.With(name + " = " + Generic)
		if err != nil {
			return "", false
		}
		plain = freed.resolved.LastSet
	}
	return s.functionNamed(plain)
}

func (s *System) functionNamed(plain string) (string, bool) {
	for _, function := range s.description.Functions {
		if function[:strings.IndexAny(function, "([")] == plain {
			return function, true
		}
	}
	return "", false
}

// parseName returns nil unless the text is one formula.
func (s *System) parseName(name string) *syntax.Expr {
	text, err := readFormula("the name", name)
	if err != nil {
		return nil
	}
	list, err := s.file.ParseFormulas(text)
	if err != nil || len(list) != 1 {
		return nil
	}
	return list[0]
}

// Entries returns the parameters and arbitrary functions that the name of a vector, a matrix
// or a general form stands for, whether they are fixed or not. The k of a lift's free constants
// k1, k2, ... stands for those. It is nil for any other name.
func (s *System) Entries(name string) (entries []string) {
	if s.lifted != nil && strings.TrimSpace(name) == s.file.ConstantStem && len(s.lifted.Relations) > 0 {
		return s.freeConstants()
	}
	if s.expansion == nil {
		return nil
	}
	e := s.parseName(name)
	if e == nil || e.Subscripts != nil {
		return nil
	}
	all := s.expansion.Entries(e.Name)
	if len(all) == 0 {
		return nil
	}
	var settings []string
	for _, entry := range all {
		settings = append(settings, entry+" = "+Generic)
	}
	freed, err := s.With(strings.Join(settings, "; "))
	if err != nil { // they are variables
		return nil
	}
	for _, entry := range all {
		if function, ok := freed.functionNamed(entry); ok {
			entries = append(entries, function)
		} else if freed.description.Parameters[entry] == Generic {
			entries = append(entries, entry)
		}
	}
	return entries
}

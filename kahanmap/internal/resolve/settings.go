package resolve

import (
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// applySettings lets each setting replace or add a definition. A name that
// nothing uses is refused, since the setting would silently do nothing.
func (s *System) applySettings(settings []*syntax.File) {
	if len(settings) == 0 {
		return
	}
	known := s.knownNames(settings)
	for _, file := range settings {
		for _, setting := range file.Statements {
			target := s.plainSubscript(setting.Left)
			name := target.Name
			switch {
			case name == "" || target.Primes > 0:
				target.Failf("expected NAME=VALUE")
			case s.variables[name] || name == s.file.Chart:
				target.Failf("%s is a variable, and only a parameter can be given a value", name)
			case name == s.clock.Time || s.clock.IsIndex(name) && s.definitions[name] == nil:
				target.Failf("%s changes at every step; --start fixes its first value", name)
			case !known[setting.Left.Name] && !s.file.IsFreeConstant(name):
				target.Failf("the system has no parameter %s%s", name, s.suggest(name, known))
			}
			s.LastSet = name
			s.definitions[name] = newDefinition(syntax.Statement{Left: target, Right: setting.Right}, file)
		}
	}
}

func namesSet(settings []*syntax.File) map[string]bool {
	names := map[string]bool{}
	for _, file := range settings {
		for _, setting := range file.Statements {
			names[setting.Left.Name] = true
		}
	}
	return names
}

// knownNames returns the names in the file and in the values of the settings.
func (s *System) knownNames(settings []*syntax.File) map[string]bool {
	known := map[string]bool{}
	maps.Copy(known, s.file.Made)
	note := func(e *syntax.Expr) {
		if e.Kind != syntax.Call || !syntax.IsBuiltin(e.Name) {
			known[e.Name] = true
		}
	}
	for _, statement := range s.file.Statements {
		statement.Left.Visit(note)
		statement.Right.Visit(note)
	}
	for _, file := range settings {
		for _, setting := range file.Statements {
			setting.Right.Visit(note)
		}
	}
	if s.IsODE || s.clock.Time != "" && known[s.clock.Time] {
		known["h"] = true
	}
	return known
}

func (s *System) suggest(name string, known map[string]bool) string {
	const mostSuggested = 4
	others := []string{"", s.clock.Time, s.clock.Index, s.clock.Second, s.file.Chart, Generic}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(known)), func(other string) bool {
		return s.variables[other] || slices.Contains(others, other)
	})
	if len(names) == 0 {
		return "; it has none at all"
	}
	slices.SortStableFunc(names, func(a, b string) int {
		return levenshtein.ComputeDistance(name, a) - levenshtein.ComputeDistance(name, b)
	})
	return "; the nearest it has: " + strings.Join(names[:min(len(names), mostSuggested)], ", ")
}

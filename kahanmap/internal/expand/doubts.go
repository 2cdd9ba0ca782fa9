package expand

import (
	"maps"
	"slices"
	"strconv"

	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// checkSites looks for components that would become parameters by an oversight: the neighbours
// beyond the ends of a chain.
func (x *Expansion) checkSites(system *syntax.File) {
	if len(x.sites) == 0 {
		return
	}
	variables, _ := resolve.Variables(system)
	needsAll := map[string]bool{} // the arrays that hold variables, or formulas in them
	for _, name := range variables {
		if s := x.sites[name]; s != nil {
			needsAll[s.stem] = true
		}
	}
	for _, given := range x.given {
		isMoving := func(e *tree) bool { return x.moves(e.Name) }
		needsAll[given.Left.Name] = needsAll[given.Left.Name] || given.ranged && syntax.Find(isMoving, given.Right) != nil
	}
	for _, name := range slices.Sorted(maps.Keys(x.sites)) {
		s := x.sites[name]
		switch {
		case s.formula != nil || slices.Contains(variables, name) || x.set[name] > 0 || variables == nil:
		case needsAll[s.stem]:
			s.Failf("%s has no equation and no boundary condition; add one, such as %s = 0%s",
				x.spellAt(s.stem, s.at), x.spellAt(s.stem, s.at), x.periodicHint(s, " or "))
		default:
			x.cautionOfParameter(s)
		}
	}
}

// periodicHint shows the rule that closes a chain, for a site beyond its ends.
func (x *Expansion) periodicHint(s *site, before string) string {
	if len(s.at) > 1 || len(x.ranges) == 0 || x.rules[s.stem] != nil {
		return ""
	}
	r := x.ranges[0]
	from, to := x.bounds(r, scope{})
	period := strconv.Itoa(to - from + 1)
	if from == 1 && r.Args[1].IsBare() {
		period = r.Args[1].Name
	}
	if from <= s.at[0] && s.at[0] <= to {
		return ""
	}
	return before + x.spell(s.stem, r.Name+"+"+period) + " = " + x.spell(s.stem, r.Name)
}

// cautionOfParameter warns, once for each array, of coefficients that may be meant otherwise.
func (x *Expansion) cautionOfParameter(s *site) {
	if x.cautioned[s.stem] || x.definitions[s.stem] != nil {
		return
	}
	isPeriodic := false
	for stem, rules := range x.rules {
		isPeriodic = isPeriodic || x.moves(stem) && slices.ContainsFunc(rules, func(r rule) bool { return r.target != nil })
	}
	hint := x.periodicHint(s, "")
	switch {
	case isPeriodic && hint != "":
		x.scalars.Caution(s.Span, "%s is read as a parameter of its own; add %s if it repeats", x.spellAt(s.stem, s.at), hint)
	case len(s.at) == 2 && slices.Contains([]string{"delta", "δ"}, s.stem):
		x.scalars.Caution(s.Span, "%s is read as parameters; for Kronecker's symbol, add a line such as %s = identity(4)", s.Short(), s.stem)
	case len(s.at) == 3 && slices.Contains([]string{"epsilon", "varepsilon", "eps", "ε"}, s.stem):
		x.scalars.Caution(s.Span, "%s is read as parameters; for Levi-Civita's symbol, write cross(u, v)", s.Short())
	default:
		return
	}
	x.cautioned[s.stem] = true
}

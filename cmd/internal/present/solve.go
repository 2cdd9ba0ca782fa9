package present

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
)

// The room for the parts of a family, in characters.
const (
	degreesInTable    = 28
	degreesInField    = 60
	conditionsInBrief = 48
	degreesInBrief    = 20
)

// mostUnresolved keeps what is open from burying what was found.
const mostUnresolved = 5

// numberedFamily has the number that people see: the integrable families come first.
type numberedFamily struct {
	solve.Family
	number, within int // from 1; 0 for none
}

func isIntegrable(analysis *entropy.Result) bool { return analysis.Verdict == entropy.Polynomial }

func numberFamilies(c *solve.Classification) (integrable, others []numberedFamily) {
	numbers := map[int]int{}
	for _, wanted := range []bool{true, false} {
		for i, f := range c.Families {
			if isIntegrable(f.Analysis) == wanted {
				numbers[i] = len(numbers) + 1
			}
		}
	}
	for i, f := range c.Families {
		numbered := numberedFamily{Family: f, number: numbers[i], within: numbers[f.Within]}
		if isIntegrable(f.Analysis) {
			integrable = append(integrable, numbered)
		} else {
			others = append(others, numbered)
		}
	}
	return integrable, others
}

// equations returns the most readable form of a family.
func equations(f solve.Family) []string {
	if f.Solved != nil {
		return f.Solved
	}
	return equationsOf(f.Relations)
}

func equationsOf(relations []solve.Relation) []string {
	var equations []string
	for _, relation := range relations {
		equations = append(equations, relation.String()+" = 0")
	}
	return equations
}

// readable returns the relations in place of equations that do not fit on a line, if they are no longer.
func readable(f solve.Family) []string {
	const line = 75
	longest := func(texts []string) int {
		return len(slices.MaxFunc(append(slices.Clip(texts), ""), func(a, b string) int { return len(a) - len(b) }))
	}
	solved := equations(f)
	relations := equationsOf(f.Relations)
	if longest(solved) > max(line, longest(relations)) {
		return relations
	}
	return solved
}

func growthOfMember(analysis *entropy.Result) string {
	g := analysis.Growth
	if g != nil {
		return growthOf(&g.Order, &g.Entropy)
	}
	return ""
}

func numberOrEmpty(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// SolveTable has a row for each solution for one parameter, and else for each
// equation of each family.
func SolveTable(c *solve.Classification) table.Table {
	if c.Solutions != nil {
		return valueTable(c.Solutions)
	}
	rows := table.Table{
		Header:  []string{"family", "within", "first drop", "condition", "verdict", "growth", "degrees"},
		Numeric: 3,
		Math:    []int{3},
		Lists:   []int{6},
	}
	for _, f := range slices.Concat(numberFamilies(c)) {
		conditions := append([]string{""}, equations(f.Family)...)
		conditions = conditions[min(1, len(conditions)-1):]
		rows.Add(strconv.Itoa(f.number), numberOrEmpty(f.within), numberOrEmpty(f.FirstDrop), conditions[0],
			string(f.Analysis.Verdict), growthOfMember(f.Analysis), firstDegrees(f.Analysis.Degrees, degreesInTable))
		for _, condition := range conditions[1:] {
			rows.Add(strconv.Itoa(f.number), "", "", condition, "", "", "")
		}
	}
	return rows
}

func valueTable(solutions []solve.Solution) table.Table {
	rows := table.Table{
		Header:  []string{"first drop", "relation", "verdict", "growth", "degrees"},
		Numeric: 1,
		Math:    []int{1},
		Lists:   []int{4},
	}
	for _, s := range solutions {
		rows.Add(strconv.Itoa(s.FirstDrop), s.Relation+" = 0",
			string(s.Analysis.Verdict), growthOfMember(s.Analysis), firstDegrees(s.Analysis.Degrees, degreesInTable))
	}
	return rows
}

// FamilyFormulas has the relations of each family as equations, the integrable families first.
func FamilyFormulas(c *solve.Classification) []kahanmap.Group {
	var groups []kahanmap.Group
	for _, f := range slices.Concat(numberFamilies(c)) {
		groups = append(groups, kahanmap.Group{
			Name:     fmt.Sprintf("family%d", f.number),
			Comment:  fmt.Sprintf("family %d: %s", f.number, withGrowth(f.Analysis.Verdict, growthOfMember(f.Analysis))),
			Formulas: equationsOf(f.Relations),
		})
	}
	if groups == nil {
		return []kahanmap.Group{{Name: "families", Comment: "no family on which the degrees drop was found"}}
	}
	return groups
}

// Classification writes what a search found, and what it has and has not excluded.
// The parameters are those of the system's description. The families that are not
// integrable are only counted, unless all are asked for.
func (t *Text) Classification(c *solve.Classification, parameters map[string]string, all bool) {
	const room = 1000
	shown := c.Generic.Degrees[:min(c.Steps+1, len(c.Generic.Degrees))]
	degrees := firstDegrees(shown, room)
	if c.Steps == 0 {
		degrees = firstDegrees(c.Generic.Degrees, degreesInField)
	}
	t.Field("solving for", strings.Join(c.Parameters, ", "))
	t.Field("generic degrees", degrees+" ("+string(c.Generic.Verdict)+")")
	if c.Solutions != nil {
		t.solutions(c)
	} else {
		t.families(c, all)
	}
	for i, e := range c.Exceptions {
		t.Field(e.Reason, "the map, at "+strings.Join(equationsOf(c.Excepted[i]), ", "))
	}
	for _, text := range c.Unresolved[:min(len(c.Unresolved), mostUnresolved)] {
		t.Field("unresolved", text)
	}
	more := len(c.Unresolved) - mostUnresolved
	if more > 0 {
		t.Field("unresolved", Count(more, "more part")+", which --json lists")
	}
	if c.Unresolved != nil && !c.ForFunctions {
		t.Field("to go further", "solve for fewer parameters, give the others values, or raise --effort and --memory")
	}
	t.reach(c, parameters)
}

func (t *Text) solutions(c *solve.Classification) {
	if len(c.Solutions) == 0 {
		t.Field("found", "no value at which the degree drops")
		return
	}
	integrable := slices.DeleteFunc(slices.Clone(c.Solutions), func(s solve.Solution) bool { return !isIntegrable(s.Analysis) })
	others := slices.DeleteFunc(slices.Clone(c.Solutions), func(s solve.Solution) bool { return isIntegrable(s.Analysis) })
	sorted := slices.Concat(integrable, others)
	t.Table(valueTable(sorted))
	for _, s := range sorted {
		t.settings([]string{c.Parameters[0] + "=" + s.Value})
	}
}

// settings keeps the flags on one line, so that they can be pasted.
func (t *Text) settings(settings []string) {
	var flags []string
	for _, setting := range settings {
		flags = append(flags, "--set '"+table.Plain(setting)+"'")
	}
	if flags != nil {
		t.unwrapped("to analyze", strings.Join(flags, " "))
	}
}

func (t *Text) families(c *solve.Classification, all bool) {
	integrable, others := numberFamilies(c)
	found := countFamilies(len(integrable), "integrable")
	if others != nil {
		count := countFamilies(len(others), "other")
		if c.MoreDrops {
			count = "at least " + count
		}
		found += ", and " + count + " on which the degrees drop"
	}
	if others != nil && !all {
		found += " (--exponential lists them)"
	}
	t.Field("found", found)
	for _, f := range integrable {
		t.WriteString("\n")
		label := "family " + strconv.Itoa(f.number)
		if len(f.Relations) == 0 {
			t.Field(label, "every member")
		}
		t.lines(label, readable(f.Family))
		t.lines("general solution", f.General)
		t.Field("growth", growthOfMember(f.Analysis)+": "+firstDegrees(f.Analysis.Degrees, degreesInField))
		t.Field("note", remarks(f.Family))
		t.settings(f.Set)
	}
	if others == nil || !all {
		t.WriteString("\n")
		return
	}
	rows := table.Table{Header: []string{"family", "within", "growth", "degrees", "conditions"}, Numeric: 2}
	room := conditionsInBrief
	if c.ForFunctions {
		room *= 2
	}
	for _, f := range others {
		conditions := []rune(strings.Join(equations(f.Family), ", "))
		if len(conditions) > room {
			conditions = append(conditions[:room-len("...")], []rune("...")...)
		}
		growth := growthOfMember(f.Analysis)
		if growth == "" {
			growth = string(f.Analysis.Verdict)
		}
		degrees := firstDegrees(f.Analysis.Degrees, degreesInBrief)
		rows.Add(strconv.Itoa(f.number), numberOrEmpty(f.within), growth, degrees, string(conditions))
	}
	t.Table(rows)
}

// remarks says what a reader should know before making much of an integrable family.
func remarks(f solve.Family) string {
	var texts []string
	switch f.Degenerate {
	case solve.Linear:
		texts = append(texts, "degenerate, as the map is linear")
	case solve.FallsApart:
		texts = append(texts, "degenerate, as the map falls apart")
	}
	if !f.Maximal && isIntegrable(f.Analysis) {
		texts = append(texts, "it may lie in a wider integrable family")
	}
	return strings.Join(texts, "; ")
}

// FoundLine describes an integrable family while the search goes on.
func FoundLine(f solve.Family) string {
	return table.Plain("found, " + growthOfMember(f.Analysis) + ": " + strings.Join(readable(f), ", "))
}

func countFamilies(count int, adjective string) string {
	switch count {
	case 0:
		return "no " + adjective + " family"
	case 1:
		return "1 " + adjective + " family"
	}
	return fmt.Sprintf("%d %s families", count, adjective)
}

// reach says what the search has excluded.
func (t *Text) reach(c *solve.Classification, parameters map[string]string) {
	deepest := c.Steps
	for _, f := range c.Families {
		deepest = max(deepest, f.Steps)
	}
	switch {
	case c.Complete && isIntegrable(c.Generic):
		t.Field("complete", "yes: the degrees of every member grow polynomially")
	case c.Complete:
		t.Field("complete", "yes: it is proved that every other member with a dominant map has positive entropy")
	default:
		t.Field("complete", "no")
	}
	searched := fmt.Sprintf("every drop through step %d", c.Steps)
	if c.ForFunctions {
		searched += " that one recurrence causes"
	}
	if deepest > c.Steps {
		searched += fmt.Sprintf(", and as far as step %d within the families", deepest)
	}
	if c.MoreDrops {
		searched += ", as far as the budget went"
	}
	if c.Steps > 0 && (!c.Complete || !c.MoreDrops) {
		t.Field("searched for", searched)
	}
	open := slices.Clone(c.NotExcluded)
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(parameters)), func(name string) bool {
		return parameters[name] != kahanmap.Generic || slices.Contains(c.Parameters, name)
	})
	if !c.Complete && open == nil && c.Unresolved == nil {
		open = append(open, "a first drop deeper than the search went")
	}
	if len(others) > 0 && !isIntegrable(c.Generic) {
		open = append(open, "a drop that also needs special values of "+strings.Join(others, ", "))
	}
	if !c.Generic.Autonomous && !isIntegrable(c.Generic) && !c.ForFunctions {
		open = append(open, "a drop that needs a special start")
	}
	t.Field("not excluded", strings.Join(open, "; "))
}

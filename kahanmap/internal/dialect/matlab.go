package dialect

import (
	"slices"
	"strings"
)

var matlabMarks = anyOf(
	`^\s*function\s+(?:\[[^\]\n]*\]|\w+)\s*=`,
	`(?:^|=)\s*@\s*\(`,
	`^\s*syms\s+\w`,
	`\b(?:ode\d+[a-z]*|lsode)\s*\(`,
)

var odeSolver = solver{signature: timeFirst, initial: 2, parameters: 4}

var matlab = &language{
	lexicon: lexicon{
		comments:     []string{"%", "#"},
		blockComment: [2]string{"%{\n", "%}"},
		continuation: "...",
		quotes:       []string{`"`, "'"},
		operators:    strings.Fields("== ~= <= >= .* ./ .^ .'"),
		inNames:      "_",
		exponents:    "eEdD",
	},
	base:         1,
	indexBracket: "(",
	spacesPart:   true,
	copiesTables: true,
	leftPowers:   true,
	statements:   matlabStatements,
	solvers: map[string]solver{
		"ode45": odeSolver, "ode23": odeSolver, "ode78": odeSolver, "ode89": odeSolver, "ode113": odeSolver,
		"ode15s": odeSolver, "ode23s": odeSolver, "ode23t": odeSolver, "ode23tb": odeSolver,
		"lsode": {signature: stateFirst, initial: 1, parameters: -1},
	},
}

func matlabStatements(ts tokens) []statement {
	var list []tokens
	for _, line := range rewriteHandles(ts).Split("\n", ";", ",") {
		marksScript := len(line) == 1 && line[0].IsInteger() // Octave's "1;"
		if len(line) > 0 && !marksScript {
			list = append(list, line)
		}
	}
	isEnd := func(line tokens) bool { return line[0].IsName("end", "endfunction") }
	blocks := endBlocks{lines: list, header: matlabHeader, unclosed: !slices.ContainsFunc(list, isEnd)}
	return blocks.block(0)
}

// rewriteHandles writes @(t, y) as (t, y) ->, and @f as f.
func rewriteHandles(ts tokens) (out tokens) {
	arrows := map[int]bool{}
	for i, t := range ts {
		if t.Is("@") && ts.At(i+1).Is("(") {
			arrows[ts.Closing(i+1)] = true
		}
		if !t.Is("@") {
			out = append(out, t)
		}
		if arrows[i] {
			out = append(out, t.Symbol("->"))
		}
	}
	return out
}

// matlabHeader reads function dydt = f(t, y). Of several outputs the first is the result.
func matlabHeader(line tokens) *function {
	equals := line.Index("=")
	rest := line[max(equals, 0)+1:]
	if !rest.At(0).IsName() {
		line[0].Failf("cannot read this definition of a function")
	}
	parameters := rest[1:]
	if len(parameters) == 0 {
		parameters = rest[0].Spell("()")
	}
	f := newFunction(rest[0], parameters)
	if equals > 0 {
		f.output = line[1:equals].Without("[").At(0)
	}
	return f
}

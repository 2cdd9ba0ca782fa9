package syntax

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// derivativePatterns match a derivative among tokens joined by spaces. Each
// captures the variable, and some capture the order.
var derivativePatterns = sync.OnceValue(func() []*regexp.Regexp {
	const (
		name  = `(?P<name>\pL[\pL\d_∞]*)`
		of    = `(?: \( t \))?`
		order = `(?: \^ (?P<order>\d)| \^ [({] (?P<order>\d) [)}]|(?P<order>\d))?`
		dt    = `d ?t(?: \^ (?P<below>\d)| \^ [({] (?P<below>\d) [)}]|(?P<below>\d))?`
		x     = `(?:` + name + of + `|\( ` + name + of + ` \))`
	)
	var patterns []*regexp.Regexp
	for _, pattern := range []string{
		`d` + order + ` / ` + dt + ` ` + x,
		`d` + order + ` ?` + x + ` / ` + dt,
		`frac \{ d` + order + ` \} \{ ` + dt + ` \} ` + x,
		`frac \{ d` + order + ` ?` + x + ` \} \{ ` + dt + ` \}`,
		`D \( ` + name + ` \) \( t \)`,
	} {
		patterns = append(patterns, regexp.MustCompile(`^`+pattern+` `))
	}
	return patterns
})

// rewriteLeibniz turns dx/dt and its relatives into a name with primes.
func rewriteLeibniz(tokens []token) []token {
	const longest = 22
	rewritten, nextTime := tokens[:0:0], 0
	for i := 0; i < len(tokens); i++ {
		for nextTime < len(tokens) && (nextTime <= i || !mayEndDerivative(tokens[nextTime-1], tokens[nextTime])) {
			nextTime++
		}
		t := tokens[i]
		if nextTime < min(i+longest, len(tokens)) && (strings.HasPrefix(t.text, "d") || t.text == "D" || t.is("frac")) {
			if name, order, count := matchDerivative(tokens[i:min(i+longest, len(tokens))]); count > 0 {
				span := t.Through(tokens[i+count-1].Span)
				rewritten = append(rewritten, token{span, nameToken, name})
				for range order {
					rewritten = append(rewritten, token{span, symbolToken, "'"})
				}
				i += count - 1
				continue
			}
		}
		rewritten = append(rewritten, t)
	}
	return rewritten
}

func mayEndDerivative(previous, t token) bool {
	return strings.HasPrefix(t.text, "dt") || t.text == "t" && (previous.text == "d" || previous.is("("))
}

func matchDerivative(tokens []token) (name string, order, count int) {
	var text strings.Builder
	for _, t := range tokens {
		text.WriteString(t.text + " ")
	}
	for _, pattern := range derivativePatterns() {
		match, found := pattern.FindStringSubmatch(text.String()), map[string]string{"order": "1", "below": "1"}
		for i, part := range match {
			if part != "" {
				found[pattern.SubexpNames()[i]] = part
			}
		}
		if match == nil {
			continue
		}
		if found["order"] != found["below"] {
			tokens[0].Failf("this derivative has order %s above the line and %s below", found["order"], found["below"])
		}
		order, _ = strconv.Atoi(found["order"])
		return found["name"], order, strings.Count(match[0], " ")
	}
	return "", 0, 0
}

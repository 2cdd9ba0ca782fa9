package syntax

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// longestDerivative is the most tokens that one of the patterns matches.
const longestDerivative = 22

// derivativePatterns match a derivative by time among tokens joined by spaces.
// Each captures the variable, and some capture the order above and below.
func derivativePatterns(time string) []*regexp.Regexp {
	const (
		name  = `(?P<name>\pL[\pL\d_∞]*)`
		order = `(?: \^ (?P<order>\d)| \^ [({] (?P<order>\d) [)}]|(?P<order>\d))?`
		below = `(?: \^ (?P<below>\d)| \^ [({] (?P<below>\d) [)}]|(?P<below>\d))?`
	)
	t := regexp.QuoteMeta(time)
	ofTime := `(?: \( ` + t + ` \))?`
	dt := `d ?` + t + below
	x := `(?:` + name + ofTime + `|\( ` + name + ofTime + ` \))`
	return []*regexp.Regexp{
		regexp.MustCompile(`^d` + order + ` / ` + dt + ` ` + x + ` `),
		regexp.MustCompile(`^d` + order + ` ?` + x + ` / ` + dt + ` `),
		regexp.MustCompile(`^D \( ` + name + ` \) \( ` + t + ` \) `),
	}
}

var usualPatterns = sync.OnceValue(func() []*regexp.Regexp { return derivativePatterns(Usual.Time) })

// rewriteLeibniz turns dx/dt and its relatives into a name with primes.
func rewriteLeibniz(tokens Tokens, time string) Tokens {
	if time == "" {
		return tokens
	}
	patterns := usualPatterns
	if time != Usual.Time {
		patterns = sync.OnceValue(func() []*regexp.Regexp { return derivativePatterns(time) })
	}
	var rewritten Tokens
	for i := 0; i < len(tokens); {
		window := tokens[i:min(i+longestDerivative, len(tokens))]
		replacement := window[:1]
		count := 1
		if mayBeDerivative(window, time) {
			replacement, count = matchDerivative(window, patterns())
		}
		rewritten = append(rewritten, replacement...)
		i += count
	}
	return rewritten
}

// mayBeDerivative is a quick test that spares most tokens the patterns.
func mayBeDerivative(window Tokens, time string) bool {
	if !strings.HasPrefix(window[0].Text, "d") && window[0].Text != "D" {
		return false
	}
	dt := "d" + time
	for i, t := range window[1:] {
		if strings.HasPrefix(t.Text, dt) || t.Text == time && (window[i].Text == "d" || window[i].Is("(")) {
			return true
		}
	}
	return false
}

// matchDerivative returns what stands for the first count tokens of the window.
func matchDerivative(window Tokens, patterns []*regexp.Regexp) (replacement Tokens, count int) {
	var text strings.Builder
	for _, t := range window {
		text.WriteString(strings.ReplaceAll(t.Text, " ", "") + " ")
	}
	for _, pattern := range patterns {
		match := pattern.FindStringSubmatch(text.String())
		if match == nil {
			continue
		}
		found := map[string]string{"order": "1", "below": "1"}
		for i, part := range match {
			if part != "" {
				found[pattern.SubexpNames()[i]] = part
			}
		}
		count = strings.Count(match[0], " ")
		span := window[:count].Span()
		span.CheckOrders(found["order"], found["below"])
		order, _ := strconv.Atoi(found["order"]) // it is one digit
		variable := span.Token(NameToken, found["name"])
		for _, t := range window[:count] {
			variable.Subscripts = cmp.Or(variable.Subscripts, t.Subscripts)
		}
		return append(Tokens{variable}, span.Spell(strings.Repeat("'", order))...), count
	}
	return window[:1], 1
}

// CheckOrders refuses a derivative such as d^2x/dt.
func (s Span) CheckOrders(above, below string) {
	if above != below {
		s.Failf("this derivative has order %s above the line and %s below", above, below)
	}
}

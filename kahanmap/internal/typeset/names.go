package typeset

import (
	"slices"
	"strings"
	"unicode"
)

// greekNames are in the order of Unicode, from α.
var greekNames = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	omicron pi rho varsigma sigma tau upsilon phi chi psi omega`)

// greekVariants are other spellings of letters in greekNames.
var greekVariants = map[string]string{"eps": "epsilon", "varepsilon": "epsilon", "vartheta": "theta", "varphi": "phi", "lam": "lambda"}

// greekName spells out a Greek letter, as alpha or Omega. It is empty for any other.
func greekName(r rune) string {
	lower := unicode.ToLower(r)
	if lower < 'α' || lower > 'ω' {
		return ""
	}
	if lower != r {
		return capitalized(greekNames[lower-'α'])
	}
	return greekNames[lower-'α']
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// greekLetter undoes greekName. It is 0 for any other word.
func greekLetter(word string) rune {
	if plain, ok := greekVariants[word]; ok {
		word = plain
	}
	i := slices.Index(greekNames, strings.ToLower(word))
	switch {
	case i < 0:
		return 0
	case word == greekNames[i]:
		return 'α' + rune(i)
	case word == capitalized(greekNames[i]):
		return unicode.ToUpper('α' + rune(i))
	}
	return 0
}

// splitName parts a name into its stem and subscripts: a12 into a and 12,
// thetainf into theta and ∞, and k_on_1 into k, on and 1.
func splitName(name string) (stem string, subscripts []string) {
	parts := strings.Split(name, "_")
	stem = strings.TrimRight(parts[0], "0123456789∞")
	if letter, ok := strings.CutSuffix(stem, "inf"); ok && greekLetter(letter) != 0 {
		stem = letter
	}
	parts[0] = parts[0][len(stem):]
	for _, part := range parts {
		if part == "inf" {
			part = "∞"
		}
		if part != "" {
			subscripts = append(subscripts, part)
		}
	}
	return stem, subscripts
}

// glyphs returns a stem or subscript as it is shown: alpha as α.
func glyphs(word string) string {
	letter := greekLetter(word)
	if letter != 0 {
		return string(letter)
	}
	return word
}

// isWord reports whether a stem or subscript shows as several letters.
func isWord(word string) bool {
	letters := 0
	for _, r := range glyphs(word) {
		if unicode.IsLetter(r) {
			letters++
		}
	}
	return letters > 1
}

package kahanmap

import (
	"slices"
	"strings"
	"unicode"
)

// greekCommands are in the order of the alphabet, from α.
var greekCommands = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	o pi rho varsigma sigma tau upsilon phi chi psi omega`)

var capitalGreekCommands = strings.Fields("Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")

// latexName writes a name in math mode, with its digits as a subscript.
func latexName(name string) string {
	stem, subscript, _ := strings.Cut(name, "_")
	letters := strings.TrimRight(stem, "0123456789∞")
	if rest, ok := strings.CutSuffix(letters, "inf"); ok && slices.Contains(greekCommands, rest) {
		letters = rest
	}
	subscript = strings.Trim(stem[len(letters):]+","+strings.ReplaceAll(subscript, "_", ","), ",")
	if subscript == "" {
		return latexWord(letters)
	}
	return latexWord(letters) + "_{" + latexWord(subscript) + "}"
}

func latexWord(word string) string {
	runes := []rune(word)
	if lower := unicode.ToLower(runes[0]); len(runes) == 1 && 'α' <= lower && lower <= 'ω' {
		if word = greekCommands[lower-'α']; lower != runes[0] {
			word = strings.ToUpper(word[:1]) + word[1:]
		}
	}
	switch {
	case word == "inf" || word == "∞":
		return `\infty`
	case word == "eps":
		return `\varepsilon`
	case len(word) > 1 && slices.Contains(greekCommands, word), slices.Contains(capitalGreekCommands, word):
		return `\` + word
	case len(word) == 1 || !strings.ContainsFunc(word, unicode.IsLetter):
		return word
	}
	return `\mathit{` + word + "}"
}

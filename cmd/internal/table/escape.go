package table

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const digits = "0123456789"

// Plain puts text on one line and drops what could steer a terminal.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// EscapeCSV keeps a spreadsheet from running a cell as a formula.
func EscapeCSV(cell string) string {
	magnitude, isNegative := strings.CutPrefix(cell, "-")
	isNumber := isNegative && magnitude != "" && strings.Trim(magnitude, digits+"./") == ""
	if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 && !isNumber {
		return "'" + cell
	}
	return cell
}

// EscapeMarkdown keeps text from being read as markup, in a line or at the start of one.
func EscapeMarkdown(text string) string {
	text = strings.TrimSpace(Plain(text)) // an indent would start a block of code
	marker := listMarker(text)
	var escaped strings.Builder
	for i, r := range text {
		switch {
		case r == '<':
			escaped.WriteString("&lt;")
		case r == '>':
			escaped.WriteString("&gt;")
		case i == marker || strings.ContainsRune("\\`*_[]|&~$#!", r):
			escaped.WriteString(`\` + string(r))
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// listMarker returns the place of the sign that would make text a list or a rule, or -1.
func listMarker(text string) int {
	first, _, _ := strings.Cut(text, " ")
	afterNumber := strings.TrimLeft(first, digits)
	switch {
	case first == "+" || first != "" && strings.Trim(first, "-") == "":
		return 0
	case afterNumber != first && (afterNumber == "." || afterNumber == ")"):
		return len(first) - 1
	}
	return -1
}

// Wrap breaks text at spaces so that it fits a width after an indent, which the
// first line is taken to have already.
func Wrap(text string, indent, width int) string {
	return WrapPhrases(strings.Fields(Plain(text)), indent, width)
}

// WrapPhrases is Wrap for text in phrases, each of which stays on one line unless it
// is wider than half of that.
func WrapPhrases(phrases []string, indent, width int) string {
	var words []string
	for _, phrase := range phrases {
		if len(phrase) > width/2 {
			words = append(words, strings.Fields(phrase)...)
		} else {
			words = append(words, phrase)
		}
	}
	var lines strings.Builder
	column := indent
	for i, word := range words {
		length := utf8.RuneCountInString(word)
		if i > 0 && column+1+length > width {
			lines.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		} else if i > 0 {
			lines.WriteString(" ")
			column++
		}
		lines.WriteString(word)
		column += length
	}
	return lines.String()
}

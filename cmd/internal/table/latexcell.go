package table

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/algent/algent/kahanmap"
)

// Widths here are in ems, and at or a little above those of Computer Modern.
const (
	spaceWidth  = 0.34
	symbolWidth = 1.0
	signWidth   = 1.35 // of + or = in a formula, with its spaces
)

// atom is LaTeX that no line may break.
type atom struct {
	tex   string
	width float64
}

// word is atoms that a line breaks only if they are wider than their column.
type word []atom

func (w word) width() (total float64) {
	for _, a := range w {
		total += a.width
	}
	return total
}

// longestRun is the width of the longest part between hyphens, after which TeX may break.
func (w word) longestRun() (longest float64) {
	run := 0.0
	for _, a := range w {
		run += a.width
		longest = max(longest, run)
		if a.tex == "-" {
			run = 0
		}
	}
	return longest
}

type cell struct {
	words  []word
	isMath bool
}

// width is that of the cell on one line.
func (c cell) width() (total float64) {
	for i, w := range c.words {
		total += w.width() + float64(min(i, 1))*spaceWidth
	}
	return total
}

func newCell(text string, isMath bool) cell {
	if isMath {
		if terms, err := kahanmap.LaTeXTerms(text); err == nil && !strings.Contains(text, "#") {
			return mathCell(terms)
		}
	}
	var c cell
	for field := range strings.FieldsSeq(norm.NFC.String(Plain(text))) {
		c.words = append(c.words, textWord(field))
	}
	return c
}

func textWord(text string) word {
	if formula, ok := formulaAtom(text); ok {
		return word{formula}
	}
	var w word
	previous := ' '
	for _, r := range text {
		a := textAtom(r)
		if strings.Contains("-- !` ?` `` ''", string(previous)+string(r)) && previous != ' ' {
			a.tex = "{}" + a.tex // no ligature
		}
		w = append(w, a)
		previous = r
	}
	return w
}

// formulaAtom typesets a word such as d_n or 3n^2/4, with any punctuation after it.
func formulaAtom(text string) (atom, bool) {
	formula := strings.TrimRight(text, ",;:.")
	letter, subscript, _ := strings.Cut(formula, "_")
	isIndex := subscript != "" && strings.Trim(subscript, "ijn|+-"+digits) == ""
	tex := ""
	switch {
	case len(letter) == 1 && unicode.IsLetter(rune(letter[0])) && isIndex:
		tex = letter + "_{" + subscript + "}"
	case strings.Contains(formula, "^") && !strings.Contains(formula, "#"):
		tex, _ = kahanmap.Translate(formula, kahanmap.LaTeX) // empty if it is no formula
	}
	punctuation := text[len(formula):]
	a := atom{tex: "$" + tex + "$" + punctuation, width: texWidth(tex + punctuation)}
	return a, tex != "" && a.width <= longestWord
}

var textSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '‘': "`", '’': "'", '“': "``", '”': "''", '′': `$'$`, '″': `$''$`,
	'−': `$-$`, '±': `$\pm$`, '×': `$\times$`, '·': `$\cdot$`, '∞': `$\infty$`, '√': `$\surd$`, '→': `$\to$`, '↦': `$\mapsto$`,
	'≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '≈': `$\approx$`, '∈': `$\in$`, '⁄': "/",
}

var textAccents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030A': `\r`, '\u030B': `\H`, '\u030C': `\v`, '\u0327': `\c`,
}

// textAtom writes a character in ASCII, with the fonts that every LaTeX has.
func textAtom(r rune) atom {
	accented := []rune(norm.NFD.String(string(r)))
	plain := norm.NFKC.String(string(r))
	switch {
	case textSymbols[r] != "":
		return atom{tex: textSymbols[r], width: symbolWidth}
	case r <= unicode.MaxASCII:
		return atom{tex: string(r), width: letterWidth(r)}
	case len(accented) == 2 && accented[0] <= unicode.MaxASCII && textAccents[accented[1]] != "":
		return atom{tex: textAccents[accented[1]] + "{" + string(accented[0]) + "}", width: letterWidth(accented[0])}
	case strings.ContainsRune("₀₁₂₃₄₅₆₇₈₉ₙ", r):
		return atom{tex: "$_{" + plain + "}$", width: letterWidth('n')}
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ", r):
		return atom{tex: "$^{" + plain + "}$", width: letterWidth('n')}
	case plain != string(r):
		var whole atom
		for _, part := range plain {
			a := textAtom(part)
			whole.tex += a.tex
			whole.width += a.width
		}
		return whole
	case unicode.Is(unicode.Greek, r):
		if tex, err := kahanmap.Translate(plain, kahanmap.LaTeX); err == nil {
			return atom{tex: "$" + tex + "$", width: texWidth(tex)}
		}
	}
	code := fmt.Sprintf("(U+%04X)", r)
	return atom{tex: code, width: textWord(code).width()}
}

func letterWidth(r rune) float64 {
	switch {
	case strings.ContainsRune("il.,:;'![]`", r):
		return 0.29
	case strings.ContainsRune("fjrst()-I", r):
		return 0.41
	case strings.ContainsRune("mwMW", r):
		return 1.04
	case strings.ContainsRune("acegoz/*"+digits, r):
		return 0.51
	case unicode.IsLower(r):
		return 0.57
	}
	return 0.8
}

func mathCell(terms [][]string) cell {
	c := cell{isMath: true}
	for _, term := range terms {
		var w word
		for _, run := range term {
			w = append(w, atom{tex: run + " ", width: texWidth(run)})
		}
		c.words = append(c.words, w)
	}
	return c
}

// texWidth counts each command as one symbol, and everything at full size on one line.
func texWidth(tex string) (total float64) {
	inCommand := false
	for _, r := range tex {
		inCommand = r == '\\' || inCommand && unicode.IsLetter(r)
		switch {
		case r == '\\' || unicode.IsUpper(r) && !inCommand:
			total += symbolWidth
		case inCommand || strings.ContainsRune("{}^_ ", r):
		case strings.ContainsRune("+-=", r):
			total += signWidth
		default:
			total += max(letterWidth(r), letterWidth('n'))
		}
	}
	return total
}

// tex writes the cell for a column of the given width.
func (c cell) tex(room float64) string {
	const run = 2.5 // how much of a broken word stays together
	var words []string
	for _, w := range c.words {
		var text strings.Builder
		mustBreak := w.longestRun() > room
		since := 0.0
		for _, a := range w {
			if mustBreak && since > 0 && since+a.width > run {
				text.WriteString(`\allowbreak `)
				since = 0
			}
			text.WriteString(a.tex)
			since += a.width
		}
		words = append(words, strings.TrimSpace(text.String()))
	}
	if c.isMath && len(words) > 0 {
		return "$" + strings.Join(words, " ") + "$"
	}
	return strings.Join(words, " ")
}

// split parts a cell into pieces that take up at most so many ems each.
func (c cell) split(most float64) []cell {
	pieces := []cell{{isMath: c.isMath}}
	used := 0.0
	for _, w := range c.words {
		for len(w) > 0 {
			if used > 0 && used+w.width() > most {
				pieces = append(pieces, cell{isMath: c.isMath})
				used = 0
			}
			count := 0
			for count < len(w) && (count == 0 || used+w[count].width <= most) {
				used += w[count].width
				count++
			}
			last := &pieces[len(pieces)-1]
			last.words = append(last.words, w[:count])
			used += spaceWidth
			w = w[count:]
		}
	}
	return pieces
}

package dialect

import (
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// Commands that change only how a formula looks.
var (
	invisible = words(`~ \, \; \: \! \> \/ \thinspace \medspace \thickspace \enspace \negthinspace \smallskip \medskip
		\left \right \middle \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr
		\displaystyle \textstyle \scriptstyle \rm \it \small \footnotesize \limits \mathstrut \strut
		\nonumber \notag \numberthis \allowbreak \displaybreak \noindent \centering \protect \relax`)
	invisibleWithArgument = words(`\label \tag \section \subsection \color \noalign
		\hspace \vspace \mspace \phantom \hphantom \vphantom`)
	gaps = words(`\\ \cr & \quad \qquad \hfill \eqno`)
	// typefaces change how words look. Over a name, bold would make a vector.
	typefaces = words(`\emph \textbf \textsf \textsl \textsc \em \bf \sl \sf \normalfont \upshape \itshape`)
)

// Kinds of commands and of environments.
var (
	transparent  = words(`\boxed \ensuremath \lefteqn \smash \mathnormal \eqalign \displaylines \substack`)
	uprights     = words(`\mathrm \mathit \mathsf \mathtt \operatorname \mathbb \mathcal \mathscr \mathfrak`)
	texts        = words(`\text \textrm \textit \textnormal \textup \mbox \hbox \intertext \shortintertext`)
	vectorFaces  = words(`\mathbf \boldsymbol \bm \vec \pmb \bf`)
	extraLetters = words(`\ell \hbar \varrho \varsigma \varkappa \varpi`)
	fractions    = words(`\frac \dfrac \tfrac \cfrac \nicefrac \sfrac`)
	mathLayouts  = words(`cases dcases rcases aligned gathered split multlined alignedat array subnumcases matrix`)
	textLayouts  = words(`subequations document center`)
	matrices     = words(`pmatrix bmatrix smallmatrix psmallmatrix bsmallmatrix`)
	withColumns  = words(`array alignat alignedat IEEEeqnarray numcases subnumcases empheq`)
)

// signs gives the core text, or the sign for prose.go, that a command stands for.
var signs = map[string]string{
	`\top`: "T", `\intercal`: "T", `\cdot`: "*", `\times`: "*", `\ast`: "*", `\div`: "/", `\colon`: ":", `\coloneqq`: "=", `\prime`: "'",
	`\{`: "{", `\}`: "}", `\lbrace`: "{", `\rbrace`: "}", `\lbrack`: "[", `\rbrack`: "]",
	`\mapsto`: "↦", `\longmapsto`: "↦", `\to`: "↦", `\rightarrow`: "↦", `\longrightarrow`: "↦", `\dashrightarrow`: "↦",
	`\ge`: "≥", `\geq`: "≥", `\geqslant`: "≥", `\le`: "≤", `\leq`: "≤", `\leqslant`: "≤", `\gt`: ">", `\lt`: "<",
	`\ne`: "≠", `\neq`: "≠", `\in`: "∈", `\forall`: "for", `\infty`: "∞", `\partial`: "∂",
	`\dots`: "…", `\ldots`: "…", `\cdots`: "…", `\dotsc`: "…", `\dotsb`: "…",
	`\dd`: "d", `\ud`: "d", `\rmd`: "d", `\d`: "d", `\rme`: "e", `\rmi`: "I", `\imath`: "I",
	`\N`: "N", `\Z`: "Z", `\Q`: "Q", `\R`: "R", `\C`: "C",
}

func isInvisible(t token) bool { return invisible[t.Text] || strings.TrimSpace(t.Text) == `\` }

func takesArgument(command string) bool {
	return uprights[command] || texts[command] || dotOrders[command] > 0 || accents[command].name != "" || vectorFaces[command] || command == `\sqrt`
}

// command converts a command, or passes on a sign that the core language lacks.
func (l *latex) command(t token) {
	name, isCommand := strings.CutPrefix(t.Text, `\`)
	switch {
	case isInvisible(t):
	case invisibleWithArgument[t.Text]:
		l.skipArgument(t)
	case t.IsForeign(`\textcolor`):
		l.argument(t)
	case transparent[t.Text]:
		l.mathDepth++
		l.emit(l.convert(l.argument(t))...)
		l.mathDepth--
	case gaps[t.Text]:
		l.gap(t)
	case t.IsForeign(`\begin`, `\end`):
		l.environment(t)
	case t.IsForeign(`\partial`) && l.rest.At(0).Is("_"):
		by := l.convert(l.single(l.take()))
		l.derivative(t, differential{partial: true, order: "1"}, differential{order: "1", operand: by})
	case signs[t.Text] != "":
		l.emit(t.Spell(signs[t.Text])...)
	case fractions[t.Text]:
		top := l.convert(l.single(t))
		l.fraction(t, top, l.convert(l.single(t)))
	case t.IsForeign(`\dv`, `\odv`, `\pdv`):
		l.physicsDerivative(t)
	case t.IsForeign(`\sqrt`):
		l.root(t)
	case dotOrders[t.Text] > 0 || accents[t.Text].name != "" || t.IsForeign(`\underset`, `\underaccent`):
		l.accent(t)
	case uprights[t.Text]:
		l.upright(t)
	case texts[t.Text]:
		l.text(t)
	case vectorFaces[t.Text] && !t.IsForeign(`\bf`):
		l.bold(t)
	case t.IsForeign(`\sum`, `\prod`, "∑", "∏"):
		l.bigOperator(t)
	case t.IsForeign(`\nabla`, "∇"):
		l.nabla(t)
	case t.IsForeign(`\matrix`, `\pmatrix`):
		l.matrix(t, l.argument(t), true)
	case t.IsForeign(`\langle`, `\|`, `\lVert`):
		l.innerProduct(t)
	case t.IsForeign(`\tr`, `\Tr`, `\diag`, `\det`):
		l.emit(t.Token(syntax.NameToken, name))
	case isCommand && (syntax.IsGreek(name) || extraLetters[t.Text]):
		l.greek(t.Token(syntax.NameToken, name))
	case isCommand && syntax.IsTranscendental(name):
		l.function(t.Token(syntax.NameToken, name))
	case isCommand:
		t.Failf("cannot read %s", t.Short())
	default:
		l.emit(t)
	}
}

// gap passes on the places where a statement may end, for layOut.
func (l *latex) gap(t token) {
	endsRow := t.IsForeign(`\\`, `\cr`)
	switch {
	case endsRow:
		l.emit(t.Symbol(rowEnd))
	case t.IsForeign("&"):
		l.emit(t.Symbol(columnEnd))
	default:
		l.emit(t.Symbol(wideSpace))
	}
}

func (l *latex) environment(t token) {
	name := strings.TrimSuffix(spelled(l.argument(t)), "*")
	begins := t.IsForeign(`\begin`)
	if begins && withColumns[name] {
		l.option()
		l.argument(t)
	}
	previous := lastSign(l.out)
	isFenced := (name == "array" || name == "matrix") && (previous.Is("(", "[") || l.inFence && len(l.out) == 0)
	if begins && (matrices[name] || isFenced) {
		l.matrix(t, l.environmentBody(t), !previous.Is("(", "[") || matrices[name])
		return
	}
	if mathLayouts[name] && begins {
		l.mathDepth++
	} else if mathLayouts[name] {
		l.mathDepth--
	}
	switch {
	case begins && previous.Is("=", "+", "-", "*"):
		t.Failf("cannot read a formula by cases (%s): it is not one rational function", name)
	case !mathLayouts[name] && !textLayouts[name] && !displays[name]:
		t.Failf("cannot read the environment %s", name)
	default:
		l.emit(t.Symbol(rowEnd))
	}
}

func (l *latex) root(t token) {
	degree := l.convert(l.option())
	radicand := l.convert(l.single(t))
	place := t.Span
	if len(radicand) > 0 {
		place = l.withBrace(place.Through(radicand.Span()))
	}
	if len(degree) == 0 {
		l.emit(enclose(place, "sqrt(", radicand, ")")...)
		return
	}
	l.emit(enclose(place, "{(", radicand, ")^(1/")...)
	l.emit(enclose(place, "(", degree, "))}")...)
}

// upright converts \mathrm{Ra} and its like, whose letters are one name.
func (l *latex) upright(t token) {
	content := l.single(t)
	if len(content) != 1 || !content[0].IsName() {
		l.emit(l.convert(content)...)
		return
	}
	l.uprightName(t, content[0])
}

func (l *latex) uprightName(t, name token) {
	switch {
	case t.IsForeign(`\mathrm`) && name.Text == "i":
		name.Text = "I"
	case t.IsForeign(`\mathrm`) && len(name.Text) == 2 && name.Text[0] == 'd': // \mathrm{dt}
		l.emit(part(name, 0, 1))
		name = part(name, 1, 2)
	case t.IsForeign(`\mathcal`, `\mathscr`, `\mathfrak`):
		name.Text += "_" + strings.TrimPrefix(t.Text, `\math`)
	}
	a := atomOf(name)
	a.name.Span = l.withBrace(t.Through(name.Span))
	l.scripts(a)
}

// text converts words. Those that prose.go does not know stay foreign, so they
// cannot become factors.
func (l *latex) text(t token) {
	content := l.single(t)
	if len(content) == 1 && content[0].IsName() && len([]rune(content[0].Text)) == 1 {
		l.uprightName(t.Token(syntax.ForeignToken, `\mathrm`), content[0])
		return
	}
	l.emit(t.Symbol(wideSpace))
	for _, s := range segments(content) {
		if s.kind != runningText {
			l.emit(l.convert(s.tokens)...)
			continue
		}
		l.words(s.tokens)
	}
}

// words converts running text inside a formula, without its spacing and its faces.
func (l *latex) words(ts tokens) {
	r := texReader{rest: ts}
	for len(r.rest) > 0 {
		word := r.take()
		lower := strings.ToLower(word.Text)
		switch {
		case invisibleWithArgument[word.Text]:
			r.skipArgument(word)
		case isInvisible(word) || typefaces[word.Text] || texts[word.Text] || word.Is("{", "}"):
		case word.Is(":") && connectives[l.out.Last().Text]:
		case gaps[word.Text] || word.Is("\n"):
			l.emit(word.Symbol(wideSpace))
		case word.IsName() && isProseWord(lower):
			l.emit(word.Token(syntax.NameToken, lower))
		case word.IsName() && len([]rune(word.Text)) > 1:
			l.emit(word.Token(syntax.ForeignToken, word.Text))
		default:
			l.emit(word)
		}
	}
}

// greek converts a Greek letter. In a recurrence, \Delta t is a step and no product.
func (l *latex) greek(name token) {
	next := l.rest.At(0)
	next.Text = strings.TrimSuffix(next.Text, ".") // which ends the sentence
	if next.IsInteger() && adjacent(name, next) {
		name = name.Through(l.take().Span).Token(syntax.NameToken, name.Text+next.Text)
	}
	if next.IsForeign("\u0307", "\u0308") {
		l.scripts(atomOf(name.Token(syntax.NameToken, name.Text+l.take().Text)))
		return
	}
	isIncrement := name.IsName("Delta", "delta") && !l.isODE && next.IsName()
	switch {
	case isIncrement && name.IsName("Delta") && next.IsName("t"):
		name = name.Through(l.take().Span).Token(syntax.NameToken, "Delta_t")
	case isIncrement && (name.IsName("Delta") || next.IsName("t")):
		l.page.Caution(name.Span, "%s is read as a product, not as a difference", name.Through(next.Span).Short())
	}
	l.scripts(atom{name: name})
}

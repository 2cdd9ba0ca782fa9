package table

import (
	"strings"
	"testing"
)

func TestMarkdownStartsNoList(t *testing.T) {
	for text, want := range map[string]string{
		"1. bad.txt": `1\. bad.txt`, "12) a": `12\) a`, "- a": `\- a`, "+ a": `\+ a`, "---": `\---`, "    code": "code", "1.": `1\.`,
		"1.5 a": "1.5 a", "-1/2": "-1/2", "a. b": "a. b", "": "",
	} {
		if got := EscapeMarkdown(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestLaTeXCells(t *testing.T) {
	rows := Table{Header: []string{"d_n", "relation"}, Math: []int{1}}
	rows.Add("α = 1/2 in Hénon's Ж", "c*h^2 - θ0 = 0")
	rows.Add("--set", "not a formula: 5%")
	want := `\begin{tabular}{ll}
{}$d_{n}$ & relation \\
\hline
{}$\alpha$ = 1/2 in H\'{e}non's (U+0416) & $c h^{2} - \theta_{0} = 0$ \\
{}-{}-set & not a formula: 5\% \\
\end{tabular}
`
	if _, got := rows.LaTeX(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestALongCellKeepsAllItsDigits(t *testing.T) {
	rows := Table{Header: []string{"n", "degree"}, Numeric: 2}
	rows.Add("a", strings.Repeat("7", 3000))
	needs, got := rows.LaTeX()
	_, body, _ := strings.Cut(got, `\endhead`)
	isSplit := strings.Count(body, `\tabularnewline`) > 2
	if !strings.HasPrefix(needs, `% Needs \usepackage{longtable}.`) || strings.Count(body, "7") != 3000 || !isSplit {
		t.Errorf("got\n%s", got)
	}
}

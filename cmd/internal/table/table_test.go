package table

import (
	"strings"
	"testing"
)

func TestCellsStayText(t *testing.T) {
	rows := Table{Header: []string{"n", "name"}, Numeric: 1}
	rows.Add("-1/2", "=1+1")
	rows.Add("[10]", "<b>a|b_\\input{x}%\n\x1b[0m")
	for format, want := range map[Format]string{
		Text:     "   n  name\n-1/2  =1+1\n[10]  <b>a|b_\\input{x}%  [0m\n",
		CSV:      "n,name\n-1/2,'=1+1\n[10],<b>a|b_\\input{x}%  [0m\n",
		Markdown: "| n | name |\n| --- | --- |\n| -1/2 | =1+1 |\n| \\[10\\] | &lt;b&gt;a\\|b\\_\\\\input{x}%  \\[0m |\n",
		LaTeX: `\begin{tabular}{rl}
{}n & name \\
\hline
{}-1/2 & =1+1 \\
{}[10] & \textless{}b\textgreater{}a\textbar{}b\_\textbackslash{}input\{x\}\% [0m \\
\end{tabular}
`,
	} {
		var got strings.Builder
		if err := rows.Write(&got, format); err != nil || got.String() != want {
			t.Errorf("%s: %v\n%s\nwant\n%s", format, err, got.String(), want)
		}
	}
}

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

func TestTextAlignsByDisplayWidth(t *testing.T) {
	rows := Table{Header: []string{"name", "x"}}
	rows.Add("Hénon", "1")
	rows.Add("写像", "2")
	if got, want := rows.text(), "name   x\nHénon  1\n写像   2\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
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
	if got := rows.latex(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestALongCellKeepsAllItsDigits(t *testing.T) {
	rows := Table{Header: []string{"n", "degree"}, Numeric: 2}
	rows.Add("a", strings.Repeat("7", 3000))
	got := rows.latex()
	_, body, _ := strings.Cut(got, `\endhead`)
	isSplit := strings.Count(body, `\tabularnewline`) > 2
	if !strings.HasPrefix(got, `% Needs \usepackage{longtable}.`) || strings.Count(body, "7") != 3000 || !isSplit {
		t.Errorf("got\n%s", got)
	}
}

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

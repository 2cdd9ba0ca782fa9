package draw

import (
	"strings"
	"testing"

	"github.com/algent/algent/cmd/internal/table"
)

func TestCellsStayText(t *testing.T) {
	rows := table.Table{Header: []string{"n", "name"}, Numeric: 1}
	rows.Add("-1/2", "=1+1")
	rows.Add("[10]", "<b>a|b_\\input{x}%\n\x1b[0m")
	for format, want := range map[table.Format]string{
		table.Text:     "   n  name\n-1/2  =1+1\n[10]  <b>a|b_\\input{x}%  [0m\n",
		table.CSV:      "n,name\n-1/2,'=1+1\n[10],<b>a|b_\\input{x}%  [0m\n",
		table.Markdown: "| n | name |\n|:--|:--|\n| -1/2 | =1+1 |\n| \\[10\\] | &lt;b&gt;a\\|b\\_\\\\input{x}%  \\[0m |\n",
		table.LaTeX: `\begin{tabular}{rl}
{}n & name \\
\hline
{}-1/2 & =1+1 \\
{}[10] & \textless{}b\textgreater{}a\textbar{}b\_\textbackslash{}input\{x\}\% [0m \\
\end{tabular}
`,
	} {
		var got strings.Builder
		if err := Table(&got, rows, format); err != nil || got.String() != want {
			t.Errorf("%s: %v\n%s\nwant\n%s", format, err, got.String(), want)
		}
	}
}

func TestTextAlignsByDisplayWidth(t *testing.T) {
	rows := table.Table{Header: []string{"name", "x"}}
	rows.Add("Hénon", "1")
	rows.Add("写像", "2")
	const want = "name   x\nHénon  1\n写像   2\n"
	if got, err := plainText(rows); err != nil || got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestHeadingsDoNotWidenAColumn(t *testing.T) {
	rows := table.Table{Header: []string{"a", "b"}, Sections: []table.Section{{Title: "A long title", Rows: []int{1, 2}}, {Title: "Rest", Rows: []int{0}}}}
	rows.Add("1", "2")
	rows.Add("", "")
	rows.Add("3", "4")
	const want = "a  b\n\nA long title\n\n3  4\n\nRest\n1  2\n"
	if got, err := plainText(rows); err != nil || got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

package present

import (
	"strings"
	"testing"
)

func TestProse(t *testing.T) {
	for text, want := range map[string]string{
		"d_4 > 4 d_(n-1) - 3 for n >= 2": "<var>d</var><sub>4</sub> &gt; 4 <var>d</var><sub>n−1</sub> − 3 for n ≥ 2",
		"1 in 10^13, d_|i-j|":            "1 in 10<sup>13</sup>, <var>d</var><sub>|i−j|</sub>",
		"<b>file_1</b> x^(<i>)":          "&lt;b&gt;file_1&lt;/b&gt; x^(&lt;i&gt;)",
	} {
		if got := string(prose(text)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhatIsNoFormulaStaysText(t *testing.T) {
	got := string(displayMath([]string{"x^2", "<script>"}) + inlineMath("x # <i>"))
	for _, want := range []string{"<msup>", "<code>&lt;script&gt;</code>", "&lt;i&gt;"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from %s", want, got)
		}
	}
}

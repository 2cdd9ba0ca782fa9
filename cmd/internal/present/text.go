// Package present turns results into what people read: text, tables and pages.
package present

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

// width is that of the terminal that all text fits, long numbers aside.
const width = 100

// labelWidth is the room before the value of a field.
const labelWidth = 21

// Text builds the output of a command.
type Text struct {
	strings.Builder
	Color bool
	Draw  Drawer
	// fields are those written so far, which a page can set in its own way.
	fields []field
}

// A Drawer writes a table. The program passes one in, so that the web page need not have it.
type Drawer func(io.Writer, table.Table, table.Format) error

type field struct{ Label, Value string }

// Paragraph writes wrapped text.
func (t *Text) Paragraph(format string, args ...any) {
	t.WriteString(table.Wrap(fmt.Sprintf(format, args...), 0, width) + "\n")
}

// Field writes a label and a wrapped value, or nothing if the value is empty.
func (t *Text) Field(label, value string) {
	if value != "" {
		t.fields = append(t.fields, field{Label: label, Value: value})
		t.unwrapped(label, table.Wrap(value, labelWidth, width))
	}
}

// unwrapped writes a label, and a value that is laid out already.
func (t *Text) unwrapped(label, value string) {
	fmt.Fprintf(&t.Builder, "%-*s%s\n", labelWidth, label, value)
}

// lines writes a label once, and each value on a line of its own.
func (t *Text) lines(label string, values []string) {
	for _, value := range values {
		t.Field(label, value)
		label = ""
	}
}

// Table writes a table between blank lines.
func (t *Text) Table(rows table.Table) {
	t.WriteString("\n")
	_ = t.Draw(t, rows, table.Text) // a builder takes everything
	t.WriteString("\n")
}

// verdictColors are the terminal's codes for green, red and yellow.
var verdictColors = map[entropy.Verdict]int{entropy.Polynomial: 32, entropy.Exponential: 31, entropy.Inconclusive: 33}

func (t *Text) verdictField(verdict entropy.Verdict, rest string) {
	word := string(verdict)
	if t.Color {
		word = fmt.Sprintf("\x1b[1;%dm%s\x1b[0m", verdictColors[verdict], verdict)
	}
	wrapped := table.Wrap(string(verdict)+rest, labelWidth, width)
	t.unwrapped("verdict", word+wrapped[len(verdict):])
}

// fittingDegrees returns as many as fit in so many characters, with a space between them.
func fittingDegrees(degrees []*big.Int, room int) (texts []string) {
	for _, d := range degrees {
		text := d.String()
		if len(text) > room {
			break
		}
		texts = append(texts, text)
		room -= len(text) + 1
	}
	return texts
}

func firstDegrees(degrees []*big.Int, room int) string {
	return strings.Join(fittingDegrees(degrees, room), " ")
}

func growthName(order int) string {
	names := []string{"bounded", "linear", "quadratic", "cubic"}
	if 0 <= order && order < len(names) {
		return names[order]
	}
	return fmt.Sprintf("like n^%d", order)
}

// growthOf names polynomial growth, and gives the entropy of any other.
func growthOf(order *int, decimal *string) string {
	switch {
	case order != nil && *order >= 0:
		return growthName(*order)
	case decimal != nil:
		return "entropy " + shortEntropy(decimal)
	}
	return ""
}

// shortEntropy rounds to four decimals. It adds none, since an estimate has only its stable digits.
func shortEntropy(decimal *string) string {
	const decimals = 4
	value, _, err := apd.NewFromString(orEmpty(decimal))
	if err != nil || -value.Exponent <= decimals {
		return orEmpty(decimal)
	}
	rounded, _ := value.Float64() // an entropy is small
	return strconv.FormatFloat(rounded, 'f', decimals, 64)
}

// withGrowth joins a verdict and its growth, which may be empty.
func withGrowth(verdict entropy.Verdict, growth string) string {
	if growth == "" {
		return string(verdict)
	}
	return string(verdict) + ", " + growth
}

func orEmpty(text *string) string {
	if text == nil {
		return ""
	}
	return *text
}

// Count writes a number with its noun, as in "1 sample" or "8 samples".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

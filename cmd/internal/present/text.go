// Package present turns results into what people read: text, tables and pages.
package present

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
)

// width is that of the terminal that all text fits, long numbers aside.
const width = 100

// Text builds the output of a command.
type Text struct {
	strings.Builder
	Color bool
	// fields are those written so far, which a page can set in its own way.
	fields []field
}

type field struct{ Label, Value string }

// Paragraph writes wrapped text.
func (t *Text) Paragraph(format string, args ...any) {
	t.WriteString(table.Wrap(fmt.Sprintf(format, args...), 0, width) + "\n")
}

// Field writes a label and a wrapped value, or nothing if the value is empty.
func (t *Text) Field(label, value string) {
	const indent = 21
	if value != "" {
		t.fields = append(t.fields, field{Label: label, Value: value})
		fmt.Fprintf(&t.Builder, "%-*s%s\n", indent, label, table.Wrap(value, indent, width))
	}
}

// Table writes a table between blank lines.
func (t *Text) Table(rows table.Table) {
	t.WriteString("\n")
	_ = rows.Write(t, table.Text) // a builder takes everything
	t.WriteString("\n")
}

// verdictColors are the terminal's codes for green, red and yellow.
var verdictColors = map[entropy.Verdict]int{entropy.Polynomial: 32, entropy.Exponential: 31, entropy.Inconclusive: 33}

func (t *Text) verdictField(verdict entropy.Verdict, rest string) {
	var plain Text
	plain.Field("verdict", string(verdict)+rest)
	line := plain.String()
	if t.Color {
		line = strings.Replace(line, string(verdict), fmt.Sprintf("\x1b[1;%dm%s\x1b[0m", verdictColors[verdict], verdict), 1)
	}
	t.WriteString(line)
}

// firstDegrees lists as many as fit in so many characters.
func firstDegrees(degrees []*big.Int, room int) string {
	text := ""
	for _, d := range degrees {
		longer := strings.TrimSpace(text + " " + d.String())
		if len(longer) > room {
			break
		}
		text = longer
	}
	return text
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
	text := orEmpty(decimal)
	_, fraction, _ := strings.Cut(text, ".")
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || len(fraction) <= decimals {
		return text
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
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

package syntax

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/algent/algent/internal/expr"
)

// Limits on the text.
const (
	MaxBytes   = 1 << 20
	MaxNesting = 200
	MaxTokens  = 300_000
	MaxName    = 100
)

// Source is a decoded text with the name that messages call it by.
type Source struct {
	Name string
	Text []rune
}

// NewSource decodes UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
func NewSource(name, raw string) (*Source, error) {
	if len(raw) > MaxBytes {
		return nil, &Error{Source: name, Cause: fmt.Errorf("the text is too long: the limit is %d bytes", MaxBytes)}
	}
	text, err := detect([]byte(raw)).NewDecoder().String(raw)
	if err != nil {
		return nil, &Error{Source: name, Cause: fmt.Errorf("cannot decode the text: %w", err)}
	}
	return &Source{Name: name, Text: []rune(norm.NFC.String(lineEnds.Replace(text)))}, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n", "\uFEFF", "")

// Span returns the stretch from one character up to another.
func (s *Source) Span(from, to int) Span { return Span{Source: s, From: from, To: to} }

// detect goes by a byte-order mark, or by the zero bytes that UTF-16 puts beside ASCII.
func detect(raw []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range raw {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(raw, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(raw, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xFE\xFF")), zeros[0] > len(raw)/4:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	case bytes.HasPrefix(raw, []byte("\xFF\xFE")), zeros[1] > len(raw)/4:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case utf8.Valid(raw):
		return encoding.Nop
	}
	return charmap.Windows1252
}

// Span is a stretch of a source.
type Span struct {
	Source   *Source
	From, To int
}

// String returns the text as it was typed, on one line.
func (s Span) String() string {
	return strings.Join(strings.Fields(string(s.Source.Text[s.From:s.To])), " ")
}

// Short is String, cut to fit in a message.
func (s Span) Short() string {
	const most = 40
	if s.To > s.From+most {
		s.To = s.From + most
		return printable(s.String()) + "..."
	}
	return printable(s.String())
}

// Through returns the shortest span that holds both. A dialect may have put the
// pieces of a formula in another order than the text has.
func (s Span) Through(other Span) Span {
	return s.Source.Span(min(s.From, other.From), max(s.To, other.To))
}

// Line returns the number of the line on which s starts, from 1.
func (s Span) Line() int {
	line := 1
	for _, r := range s.Source.Text[:s.From] {
		if r == '\n' {
			line++
		}
	}
	return line
}

// Error is a fault in a system's text.
type Error struct {
	Source       string // a file name, a flag, or empty
	Line, Column int    // from 1; 0 if the fault has no one place
	Length       int    // of the stretch at fault, within that line
	Cause        error
	excerpt      string
}

func (e *Error) Unwrap() error { return e.Cause }

// Summary is the message without the quoted line.
func (e *Error) Summary() string {
	place := e.Source
	if e.Line > 0 {
		place = strings.TrimPrefix(fmt.Sprintf("%s, line %d, column %d", place, e.Line, e.Column), ", ")
	}
	return strings.TrimPrefix(place+": "+e.Cause.Error(), ": ")
}

func (e *Error) Error() string { return e.Summary() + e.excerpt }

// Locate returns cause as an error at the start of s, with a caret under it.
func (s Span) Locate(cause error) *Error {
	const context = 60 // characters quoted on either side
	text := s.Source.Text
	start := s.From
	for start > 0 && text[start-1] != '\n' {
		start--
	}
	end := s.From
	for end < len(text) && text[end] != '\n' {
		end++
	}
	from := max(start, s.From-context)
	indent := 0
	for _, r := range text[from:s.From] {
		if !unicode.Is(unicode.Mn, r) {
			indent++
		}
	}
	quoted := printable(string(text[from:min(end, s.From+context)]))
	return &Error{
		Source:  s.Source.Name,
		Line:    s.Line(),
		Column:  s.From - start + 1,
		Length:  min(s.To, end) - s.From,
		Cause:   cause,
		excerpt: "\n  " + quoted + "\n  " + strings.Repeat(" ", indent) + "^",
	}
}

// Failf abandons the work with an error at s.
func (s Span) Failf(format string, args ...any) { expr.Fail(s.Locate(fmt.Errorf(format, args...))) }

// printable keeps control characters away from the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

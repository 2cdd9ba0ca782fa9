package results

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"strings"
)

// numberList matches an indented array of integers. No string can match, since
// JSON strings hold no line breaks.
var numberList = regexp.MustCompile(`\[\n[-\d,\s]+\]`)

// WriteJSON indents, but keeps each list of numbers on one line.
func WriteJSON[T any](w io.Writer, object T) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(object); err != nil {
		return err
	}
	_, err := w.Write(numberList.ReplaceAllFunc(text.Bytes(), func(list []byte) []byte {
		return []byte("[" + strings.Join(strings.Fields(string(list[1:len(list)-1])), " ") + "]")
	}))
	return err
}

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/term"

	"github.com/algent/algent/internal/present"
	"github.com/algent/algent/internal/table"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// show prints a result in the form that the flags ask for.
func show[T any](a *app, object T, rows table.Table, text func(*present.Text)) error {
	switch {
	case a.json:
		return writeJSON(a.stdout, object)
	case a.format != table.Text:
		return rows.Write(a.stdout, a.format)
	}
	t := present.Text{Color: isTerminal(a.stdout) && os.Getenv("NO_COLOR") == ""}
	text(&t)
	_, err := io.WriteString(a.stdout, t.String())
	return err
}

// numberList matches an indented array of integers. No string can match, since
// JSON strings hold no line breaks.
var numberList = regexp.MustCompile(`\[\n[-\d,\s]+\]`)

// writeJSON indents, but keeps each list of numbers on one line.
func writeJSON[T any](w io.Writer, object T) error {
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

// replaceFile writes a file beside its place and then renames it, so that a
// reader sees the old file or the new one and never a part.
func replaceFile(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	file, err := os.OpenFile(path+"."+rand.Text()[:8]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	buffer := bufio.NewWriter(file)
	if err = cmp.Or(write(buffer), buffer.Flush(), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(file.Name()))
	}
	return nil
}

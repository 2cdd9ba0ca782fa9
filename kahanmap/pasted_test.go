package kahanmap_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/kahanmap"
)

// A sample is a text as somebody pasted it. In testdata/pasted each begins with
// a line "=== its name" and ends with lines that say what becomes of it:
//
//	--- means    the same system in the plainest core language
//	--- refused  a part of the error, which begins with its line and column
//	--- cautions a part of a warning that bears on the verdict; else there is none
//	--- notes    a part of a note
type sample struct {
	name, text string
	expected   map[string]string
}

func samples(t testing.TB) (list []sample) {
	files, err := filepath.Glob("testdata/pasted/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("found no samples: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range strings.Split("\n"+string(data), "\n=== ")[1:] {
			parts := strings.Split(block, "\n--- ")
			name, text, _ := strings.Cut(parts[0], "\n")
			s := sample{name: filepath.Base(file) + "/" + name, text: text + "\n", expected: map[string]string{}}
			for _, line := range parts[1:] {
				kind, expected, _ := strings.Cut(line, " ")
				s.expected[kind] = strings.TrimSpace(expected)
			}
			list = append(list, s)
		}
	}
	return list
}

func mentions(remarks []string, part string) bool {
	return slices.ContainsFunc(remarks, func(remark string) bool { return strings.Contains(remark, part) })
}

func TestPasted(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.name, func(t *testing.T) {
			if s.expected["refused"] != "" {
				got := refusal(t, s.text, kahanmap.Options{})
				if !strings.Contains(got, s.expected["refused"]) {
					t.Errorf("refused with %q, want %q", got, s.expected["refused"])
				}
				return
			}
			d := parse(t, s.text, kahanmap.Options{}).Describe()
			want := expanded(t, s.expected["means"], kahanmap.Options{})
			understood := strings.Join(d.Equations, "\n")
			if expanded(t, s.text, kahanmap.Options{}) != want {
				t.Fatalf("read as\n%s\nwant\n%s", understood, s.expected["means"])
			}
			if expanded(t, understood, kahanmap.Options{Time: d.Time}) != want {
				t.Errorf("the equations as understood mean something else:\n%s", understood)
			}
			caution := s.expected["cautions"]
			if mentions(d.Cautions, caution) != (caution != "") {
				t.Errorf("cautions %q, want %q", d.Cautions, caution)
			}
			if s.expected["notes"] != "" && !mentions(d.Notes, s.expected["notes"]) {
				t.Errorf("notes %q, want %q", d.Notes, s.expected["notes"])
			}
		})
	}
}

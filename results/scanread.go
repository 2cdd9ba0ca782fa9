package results

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/algent/algent/entropy/scan"
)

const (
	scanKind    = "algent scan"
	maxScanLine = 64 << 20
)

// ScanHeader is the first line of a scan file. Each later line is a scan.Batch.
type ScanHeader struct {
	Format  int          `json:"format"`
	Kind    string       `json:"kind"`
	Version string       `json:"version"` // of the program that began the scan
	System  Input        `json:"system"`
	Plan    scan.Plan    `json:"plan"`
	Shard   scan.Shard   `json:"shard"`
	Generic scan.Outcome `json:"generic"`
}

// NewScanHeader returns the header of one shard of a scan.
func NewScanHeader(version string, system Input, scanner *scan.Scanner, shard scan.Shard) ScanHeader {
	return ScanHeader{
		Format: Format, Kind: scanKind, Version: version,
		System: system, Plan: scanner.Plan(), Shard: shard, Generic: scanner.Generic(),
	}
}

// SameScan returns an error that names the difference, unless both headers are
// of one scan. Their shards may differ.
func (h ScanHeader) SameScan(other ScanHeader) error {
	a, b := h.System, other.System
	var difference string
	switch {
	case !slices.Equal(statements(a.Equations), statements(b.Equations)):
		difference = "other equations"
	case !slices.Equal(statements(strings.Join(a.Set, "\n")), statements(strings.Join(b.Set, "\n"))):
		difference = fmt.Sprintf("the settings %q", b.Set)
	case a.Time != b.Time || a.Start != b.Start:
		difference = fmt.Sprintf("the time mode %q and the start %q", b.Time, b.Start)
	case a.Independent != b.Independent:
		difference = fmt.Sprintf("the independent variable %q", b.Independent)
	case a.As != b.As:
		difference = fmt.Sprintf("--as %q", b.As)
	case a.method() != b.method():
		difference = "the method " + string(b.method())
	case !slices.Equal(statements(strings.Join(a.New, "\n")), statements(strings.Join(b.New, "\n"))):
		difference = fmt.Sprintf("the new variables %q", b.New)
	case a.Direction != b.Direction:
		difference = fmt.Sprintf("the direction %q", b.Direction)
	case !reflect.DeepEqual(h.Plan, other.Plan):
		plan, _ := json.Marshal(other.Plan) // numbers and strings always encode
		difference = "the plan " + string(plan)
	default:
		return nil
	}
	return fmt.Errorf("it is from a different scan, with %s", difference)
}

// statements drops comments and layout, which do not make a scan another.
func statements(text string) (lines []string) {
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "#")
		words := strings.Fields(code)
		if len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return lines
}

// ErrNoHeader reports a scan file that was cut off before its header was whole.
var ErrNoHeader = errors.New("it has no complete header, so it holds no samples")

var errNotAScan = errors.New("it is damaged or is not a scan file: line 1 is not a header")

// ScanReader reads a scan file.
type ScanReader struct {
	Header ScanHeader
	lines  *bufio.Scanner
	intact int64 // bytes up to the end of the last good line
}

// NewScanReader reads the header.
func NewScanReader(r io.Reader) (*ScanReader, error) {
	s := &ScanReader{lines: bufio.NewScanner(r)}
	s.lines.Buffer(nil, maxScanLine)
	s.lines.Split(linesWithEnds)
	if !s.lines.Scan() && s.lines.Err() != nil {
		return nil, s.lines.Err()
	}
	s.intact = int64(len(s.lines.Bytes()))
	line := bytes.TrimPrefix(s.lines.Bytes(), []byte("\uFEFF"))
	if isTornHeader(line) {
		return nil, ErrNoHeader
	}
	if !json.Valid(line) || !whole(line) {
		return nil, errNotAScan
	}
	if err := checkFormat(line); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(line, &s.Header); err != nil || s.Header.Kind != scanKind || !s.Header.Shard.Valid() {
		return nil, errNotAScan
	}
	return s, nil
}

// linesWithEnds keeps each line's end, by which a torn line is known.
func linesWithEnds(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexByte(data, '\n') + 1
	if end == 0 && atEOF {
		end = len(data)
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

// isTornHeader must be sure, because such a file is begun afresh.
func isTornHeader(line []byte) bool {
	opening := fmt.Appendf(nil, `{"format":%d,"kind":%q`, Format, scanKind)
	n := min(len(line), len(opening))
	if whole(line) || !bytes.Equal(line[:n], opening[:n]) {
		return false
	}
	err := json.NewDecoder(bytes.NewReader(line)).Decode(new(json.RawMessage))
	return len(line) == 0 || errors.Is(err, io.ErrUnexpectedEOF) || json.Valid(line)
}

func whole(line []byte) bool { return bytes.HasSuffix(line, []byte("\n")) }

// Each calls add for every batch. A torn last line is unfinished work and is
// passed over; damage anywhere else is an error.
func (s *ScanReader) Each(add func(scan.Batch) error) error {
	for number := 2; s.lines.Scan(); number++ {
		line := s.lines.Bytes()
		if whole(line) && len(bytes.TrimSpace(line)) == 0 {
			s.intact += int64(len(line))
			continue
		}
		var batch scan.Batch
		err := json.Unmarshal(line, &batch)
		torn := !whole(line) || err != nil && !json.Valid(line)
		if torn && !s.lines.Scan() {
			break
		}
		if err != nil {
			return fmt.Errorf("it is damaged at line %d: %w", number, err)
		}
		if err := add(batch); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		s.intact += int64(len(line))
	}
	return s.lines.Err()
}

package results_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/scan"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// The files under testdata stand for what users have stored. They never change.

// sampleFolders has one for each release that changed or added to a format.
var sampleFolders = []string{"testdata/format1/", "testdata/32e52b9/"}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	check(t, err)
	return text
}

func sampleReport(t *testing.T) *results.Report {
	report, err := results.ParseReport(read(t, "testdata/format1/results.json"))
	check(t, err)
	return report
}

func TestStoredReportsOpenWhole(t *testing.T) {
	for _, folder := range sampleFolders {
		stored := read(t, folder+"results.json")
		report, err := results.ParseReport(stored)
		check(t, err)
		checkHoldsAllOf(t, report, stored)
	}
}

func TestStoredScansOpenWhole(t *testing.T) {
	for _, folder := range sampleFolders {
		stored := read(t, folder+"scan.jsonl")
		lines := slices.Collect(bytes.Lines(stored))
		reader, err := results.NewScanReader(bytes.NewReader(stored))
		check(t, err)
		checkHoldsAllOf(t, reader.Header, lines[0])
		blocks := 0
		check(t, reader.Each(func(block scan.Batch) error {
			blocks++
			checkHoldsAllOf(t, block, lines[blocks])
			return nil
		}))
		if blocks != len(lines)-1 {
			t.Errorf("%s: %d of %d blocks were read", folder, blocks, len(lines)-1)
		}
	}
}

func TestStoredLaTeXSystemOpens(t *testing.T) {
	report, err := results.ParseReport(read(t, "testdata/32e52b9/results.json"))
	check(t, err)
	system, err := kahanmap.Parse(string(read(t, "testdata/32e52b9/system.txt")), kahanmap.Options{})
	check(t, err)
	if got, want := system.Describe().Equations, report.Systems[0].Understood; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func checkHoldsAllOf[T any](t *testing.T, opened T, stored []byte) {
	t.Helper()
	written, err := json.Marshal(opened)
	check(t, err)
	got := leaves(t, written)
	for path, value := range leaves(t, stored) {
		if got[path] != value {
			t.Errorf("%s is read as %s, not %s", path, got[path], value)
		}
	}
}

// leaves returns each value in a JSON text that is no object or list, by its path.
func leaves(t *testing.T, text json.RawMessage) map[string]string {
	found := map[string]string{}
	var object map[string]json.RawMessage
	var list []json.RawMessage
	var word string
	switch text[0] {
	case '{':
		check(t, json.Unmarshal(text, &object))
	case '[':
		check(t, json.Unmarshal(text, &list))
		object = map[string]json.RawMessage{}
		for i, item := range list {
			object[fmt.Sprint(i)] = item
		}
	case '"':
		check(t, json.Unmarshal(text, &word))
		return map[string]string{"": `"` + word + `"`}
	default:
		return map[string]string{"": string(text)}
	}
	found[""] = string(text[:1])
	for key, item := range object {
		for path, value := range leaves(t, item) {
			found["/"+key+path] = value
		}
	}
	return found
}

func TestReportSavedAsUTF16Opens(t *testing.T) {
	text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(read(t, "testdata/format1/results.json"))
	check(t, err)
	if got, err := results.ParseReport(text); err != nil || !reflect.DeepEqual(got, sampleReport(t)) {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestFormat1SystemOpens(t *testing.T) {
	system, err := kahanmap.Parse(string(read(t, "testdata/format1/system.txt")), kahanmap.Options{})
	check(t, err)
	if d := system.Describe(); d.Title != "A Riccati equation" || d.Time != kahanmap.Frozen || d.Start != "0" {
		t.Errorf("%+v", d)
	}
}

func TestRecordHoldsAllThatRepeatsIt(t *testing.T) {
	stored := sampleReport(t).Systems[1]
	system, err := kahanmap.Parse(stored.Equations, kahanmap.Options{Set: stored.Set, Time: stored.Time, Start: stored.Start})
	check(t, err)
	result, err := entropy.Analyze(t.Context(), system, entropy.Options{Steps: stored.Steps, Trials: stored.Trials, Seed: stored.Seed})
	check(t, err)
	if !reflect.DeepEqual(result.Degrees, stored.Degrees) || !reflect.DeepEqual(result.Primes, stored.Primes) {
		t.Errorf("%+v", result)
	}
}

func TestBadReports(t *testing.T) {
	good := string(read(t, "testdata/format1/results.json"))
	for want, text := range map[string]string{
		"damaged at line":          good[:len(good)/2],
		"format 2, which is newer": `{"format": 2, "systems": "anything"}`,
		"no format version":        `{}`,
		"lists no systems":         `{"format": 1}`,
		"lacks degrees":            strings.Replace(good, "[1, 2, 4,", "[1, null, 4,", 1),
		"no name of its own":       strings.Replace(good, `"name": "lyness"`, `"name": "henon"`, 1),
		`has the verdict "maybe"`:  strings.Replace(good, `"exponential"`, `"maybe"`, 1),
		"unexpected end":           "",
	} {
		if _, err := results.ParseReport([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCompare(t *testing.T) {
	for want, alter := range map[string]func(old, current *results.Report){
		"[]": func(old, _ *results.Report) { old.Version, old.Systems[0].DynamicalDegree = "other", new("2.00") },
		"[{henon the degree at step 3 changed from 9 to 8 true}]":           func(old, _ *results.Report) { old.Systems[0].Degrees[3] = big.NewInt(9) },
		"[{henon the degrees now reach step 12, not 4 false}]":              func(old, _ *results.Report) { old.Systems[0].Degrees = old.Systems[0].Degrees[:5] },
		"[{henon the verdict changed from polynomial to exponential true}]": func(old, _ *results.Report) { old.Systems[0].Verdict = entropy.Polynomial },
		"[{henon the verdict changed from inconclusive to exponential false}]": func(old, _ *results.Report) {
			old.Systems[0].Verdict = entropy.Inconclusive
		},
		"[{henon the dynamical degree changed from 2.1 to 2.0 true}]": func(old, current *results.Report) {
			old.Systems[0].DynamicalDegree, current.Systems[0].DynamicalDegree = new("2.1"), new("2.0")
		},
		"[{other this system is missing true} {henon this system is added false}]": func(old, _ *results.Report) { old.Systems[0].Name = "other" },
		"[{henon it now fails: broken true}]":                                      func(_, current *results.Report) { current.Systems[0].Error = "broken" },
		"[{a/b a proof is lost: the verdict was proved, and now nothing is true}]": func(old, current *results.Report) {
			old.Claims, current.Claims = []catalog.Finding{{ID: "a/b", Proved: new(entropy.ProvedVerdict)}}, []catalog.Finding{{ID: "a/b"}}
		},
		"[{a/b the status changed from confirmed to refuted true}]": func(old, current *results.Report) {
			old.Claims, current.Claims = []catalog.Finding{{ID: "a/b", Status: catalog.Confirmed}}, []catalog.Finding{{ID: "a/b", Status: catalog.Refuted}}
		},
	} {
		old, current := sampleReport(t), sampleReport(t)
		if alter(old, current); fmt.Sprint(current.Compare(old)) != want {
			t.Errorf("got %v\nwant %s", current.Compare(old), want)
		}
	}
}

// open resumes a scan file as the scan of the sample file.
func open(t *testing.T, path string) (*results.ScanFile, *scan.Tally, error) {
	reader, err := results.NewScanReader(bytes.NewReader(read(t, "testdata/format1/scan.jsonl")))
	check(t, err)
	tally, err := scan.NewTally(reader.Header.Plan, reader.Header.Generic)
	check(t, err)
	file, err := results.OpenScanFile(path, reader.Header, tally)
	return file, tally, err
}

func TestScanFileCutAnywhereKeepsItsWholeLines(t *testing.T) {
	whole, path := read(t, "testdata/format1/scan.jsonl"), filepath.Join(t.TempDir(), "scan.jsonl")
	header := bytes.IndexByte(whole, '\n') + 1
	for cut := len(whole); cut >= 0; cut -= 7 {
		check(t, os.WriteFile(path, whole[:cut], 0o600))
		file, tally, err := open(t, path)
		check(t, err)
		check(t, file.Close())
		kept := whole[:max(header, bytes.LastIndexByte(whole[:cut], '\n')+1)]
		if !bytes.Equal(read(t, path), kept) || tally.Count() != int64(bytes.Count(kept, []byte("\n"))-1) {
			t.Fatalf("cut at %d: %d samples, and the file\n%s", cut, tally.Count(), read(t, path))
		}
	}
}

func TestScanFileIsRefusedAndUntouched(t *testing.T) {
	good := string(read(t, "testdata/format1/scan.jsonl"))
	for want, text := range map[string]string{
		"different scan, with other equations": strings.Replace(good, "1 - a", "2 - a", 1),
		"different scan, with the plan":        strings.Replace(good, `"seed":0`, `"seed":1`, 1),
		"it holds shard 0/2, not 0/1":          strings.Replace(good, `"count":1`, `"count":2`, 1),
		"format 2, which is newer":             strings.Replace(good, `"format":1`, `"format":2`, 1),
		"damaged at line 3":                    strings.Replace(good, `{"from":1`, `{"from"1`, 1) + "torn",
		"line 8: samples 5 to 99 are not in":   good + `{"from":5,"to":99}` + "\n",
		"line 1 is not a header":               strings.ReplaceAll(good, "\n", "\r"),
		"is not a scan file":                   "my notes",
	} {
		path := filepath.Join(t.TempDir(), "scan.jsonl")
		check(t, os.WriteFile(path, []byte(text), 0o600))
		if _, _, err := open(t, path); err == nil || !strings.Contains(err.Error(), want) || string(read(t, path)) != text {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestScanFileHasOneWriter(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scan.jsonl")
	first, _, err := open(t, path)
	check(t, err)
	if _, _, err := open(t, path); !errors.Is(err, results.ErrInUse) {
		t.Errorf("a second writer gets %v", err)
	}
	check(t, errors.Join(first.Append(scan.Batch{From: 1, To: 3}), first.Close()))
	second, tally, err := open(t, path)
	check(t, err)
	if check(t, second.Close()); tally.Count() != 2 {
		t.Errorf("%d samples were kept", tally.Count())
	}
}

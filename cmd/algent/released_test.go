package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

var recordRelease = flag.String("record-release", "", "store the present interface as that of the release with this `name`")

// probes are runs that between them print every JSON field and give every exit code
// but 130. Arguments are separated by |, and DIR is a scratch folder.
var probes = []string{
	"analyze|hietarinta-viallet|--explain|--steps|14",
	"analyze|title: t\nsource: s\nx' = y; y' = x^2 + a(t) + b X|--set|b=1|--start|0|--steps|2",
	"analyze|henon|--steps|2",
	"analyze|lyness-period5",
	"analyze|x[n+1] = x[n]^2|--explain",
	"analyze|x[n+1] = x[n]^1000|--steps|5|--engine|iterate",
	"analyze|x' = x^3",
	"catalog|henon",
	"paper|--trials|1",
	"map|riccati-kahan",
	"verify|lyness|--integral|a|--density|1|--zero|0",
	"solve|k-epsilon|--for|eps|--steps|4",
	"solve|x[n+1] = y[n]/(a - 1); y[n+1] = a x[n] + y[n]^2|--for|a|--steps|2",
	"scan|lyness|--vary|a=0..2|--out|DIR/whole.jsonl",
	"scan|bedford-kim|--vary|b=0|--solve|a|--steps|4",
	"scan|lyness|--vary|a=0..3|--shard|0/2|--out|DIR/part.jsonl",
	"merge|DIR/part.jsonl",
	"scan|lyness|--vary|a=0..2|--out|DIR/job.jsonl|--slurm|2|--print-script",
	"report|henon|--out|DIR/old",
	"report|lyness-period5|--out|DIR/new|--baseline|DIR/old/results.json",
}

// TestReleasedInterfaceStillHolds checks every line of the files in
// testdata/released, which never change.
func TestReleasedInterfaceStillHolds(t *testing.T) {
	t.Parallel()
	facts := flagFacts()
	dir := t.TempDir()
	for _, probe := range probes {
		var stdout, stderr bytes.Buffer
		args := strings.Split(strings.ReplaceAll(probe, "DIR", dir)+"|--json", "|")
		code := run(t.Context(), args, nil, &stdout, &stderr)
		facts[fmt.Sprintf("%q exits %d", probe, code)] = true
		addFieldFacts(t, facts, args[0]+" prints ", stdout.Bytes())
	}
	if *recordRelease != "" {
		text := strings.Join(slices.Sorted(maps.Keys(facts)), "\n") + "\n"
		if err := os.WriteFile("testdata/released/"+*recordRelease+".txt", []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	releases, _ := filepath.Glob("testdata/released/*.txt")
	if len(releases) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, release := range releases {
		text, err := os.ReadFile(release)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if !facts[strings.TrimSpace(line)] {
				t.Errorf("%s: this no longer holds: %s", release, line)
			}
		}
	}
}

func flagFacts() map[string]bool {
	facts := map[string]bool{}
	for _, cmd := range new(app).rootCommand().Commands() {
		facts[cmd.Name()+" is a command"] = true
		add := func(f *pflag.Flag) {
			takes := "a value"
			if f.NoOptDefVal != "" {
				takes = "no value"
			}
			facts[fmt.Sprintf("%s has --%s, which takes %s", cmd.Name(), f.Name, takes)] = true
			if strings.Trim(f.DefValue, "[]") != "" {
				facts[fmt.Sprintf("%s has --%s %s by default", cmd.Name(), f.Name, f.DefValue)] = true
			}
		}
		cmd.LocalFlags().VisitAll(add)
		cmd.InheritedFlags().VisitAll(add)
	}
	return facts
}

// addFieldFacts notes the path of every field, and the type of every value but null.
func addFieldFacts(t *testing.T, facts map[string]bool, path string, value json.RawMessage) {
	if len(value) == 0 {
		return
	}
	var object map[string]json.RawMessage
	var list []json.RawMessage
	var err error
	switch value[0] {
	case '{':
		err = json.Unmarshal(value, &object)
	case '[':
		err = json.Unmarshal(value, &list)
	case '"':
		facts[path+" as a string"] = true
	case 't', 'f':
		facts[path+" as a boolean"] = true
	case 'n':
		facts[path] = true
	default:
		facts[path+" as a number"] = true
	}
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	for key, item := range object {
		facts[path+"."+key] = true
		addFieldFacts(t, facts, path+"."+key, item)
	}
	for _, item := range list {
		addFieldFacts(t, facts, path+"[]", item)
	}
}

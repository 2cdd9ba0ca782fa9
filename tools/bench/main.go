//go:build linux

// Command bench times algent against a baseline on NTL, as whole processes run
// in turn, and checks that their degrees agree. Run it with make bench.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

var (
	algent   = flag.String("algent", "build/algent", "the program")
	purego   = flag.String("purego", "build/algent-purego", "the program built with -tags purego")
	baseline = flag.String("baseline", "build/baseline", "the baseline")
	rounds   = flag.Int("rounds", 3, "runs of each command, of which the fastest counts")
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

type command struct {
	input string
	args  []string
}

type measurement struct {
	seconds   float64
	megabytes int
	output    []byte
}

// measure runs the commands in turn, so that a slow spell of the machine meets them all.
func measure(rounds int, commands ...command) []measurement {
	best := make([]measurement, len(commands))
	for round := range rounds {
		for i, c := range commands {
			cmd := exec.Command(c.args[0], c.args[1:]...)
			cmd.Stdin, cmd.Stderr = strings.NewReader(c.input), os.Stderr
			start := time.Now()
			output := must(cmd.Output())
			if seconds := time.Since(start).Seconds(); round == 0 || seconds < best[i].seconds {
				best[i].seconds = seconds
			}
			if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
				best[i].megabytes, best[i].output = max(best[i].megabytes, int(usage.Maxrss/1024)), output
			}
		}
	}
	return best
}

func iterate(program, name string, steps, trials int) command {
	return command{args: strings.Fields(fmt.Sprintf("%s analyze %s --engine iterate --json --steps %d --trials %d --workers %[4]d", program, name, steps, trials))}
}

func (m measurement) degrees() string {
	var record struct{ Degrees []int }
	if err := json.Unmarshal(m.output, &record); err != nil {
		log.Fatal(err)
	}
	return strings.Trim(fmt.Sprint(record.Degrees), "[]")
}

func main() {
	flag.Parse()
	compareIteration().print()
	compareDepth().print()
	compareScreening().print()
}

func compareIteration() table {
	rows := table{header: []string{"work", "final degree", "NTL", "algent", "speed-up", "pure Go speed-up", "2 trials / 1", "NTL MB", "algent MB"}}
	for _, work := range []struct {
		name  string
		steps int
	}{{"generic-2", 18}, {"suslov-4", 10}, {"nambu", 100}, {"painleve1", 200}, {"clebsch", 50}, {"hietarinta-viallet", 12}, {"somos4", 200}} {
		m := measure(*rounds, command{baselineInput(work.name, work.steps, 1), []string{*baseline}},
			iterate(*algent, work.name, work.steps, 1), iterate(*purego, work.name, work.steps, 1), iterate(*algent, work.name, work.steps, 2))
		want := strings.TrimSpace(string(m[0].output))
		for _, ours := range m[1:] {
			if ours.degrees() != want {
				log.Fatalf("%s: the baseline has the degrees %s, and algent %s", work.name, want, ours.degrees())
			}
		}
		rows.add(fmt.Sprintf("%s to step %d", work.name, work.steps), want[strings.LastIndex(want, " ")+1:],
			fmt.Sprintf("%.2f s", m[0].seconds), fmt.Sprintf("%.3f s", m[1].seconds), fmt.Sprintf("%.1f", m[0].seconds/m[1].seconds),
			fmt.Sprintf("%.1f", m[0].seconds/m[2].seconds), fmt.Sprintf("%.2f", m[3].seconds/m[1].seconds), fmt.Sprint(m[0].megabytes), fmt.Sprint(m[1].megabytes))
	}
	return rows
}

func compareDepth() table {
	rows := table{header: []string{"generic-2 to step 22", "time", "times step 18", "MB"}}
	for trials := 1; trials <= 2; trials++ {
		m := measure(*rounds, iterate(*algent, "generic-2", 18, trials), iterate(*algent, "generic-2", 22, trials))
		rows.add(fmt.Sprintf("--trials %d", trials), fmt.Sprintf("%.2f s", m[1].seconds), fmt.Sprintf("%.1f", m[1].seconds/m[0].seconds), fmt.Sprint(m[1].megabytes))
	}
	return rows
}

func compareScreening() table {
	const steps, distinct, repeats, short, long = 6, 100, 100, 500_000, 10_000_000
	var input strings.Builder
	for seed := range uint64(distinct) {
		input.WriteString(baselineInput("painleve4-family", steps, seed, "h = 1"))
	}
	scan := func(samples, workers int) command {
		return command{args: strings.Fields(fmt.Sprintf(
			"%s scan painleve4-family --set h=1 --vary c=3..%d --vary theta0=1..100 --vary thetainf=1..100 --steps %d --workers %d --json", *algent, samples/10_000+2, steps, workers))}
	}
	m := measure(*rounds, command{strings.Repeat(input.String(), repeats), []string{*baseline}}, scan(short, 1), scan(short, 2))
	m = append(m, measure(1, scan(long, 2))...)
	if first, _, _ := strings.Cut(string(m[0].output), "\n"); !strings.Contains(string(m[1].output), strings.ReplaceAll(first, " ", ", ")) {
		log.Fatalf("the scan lacks the baseline's degrees %s", first)
	}
	rows := table{header: []string{"screening Painlevé IV to step 6", "samples", "samples a second", "times NTL", "times one worker", "MB"}}
	ntl, one := distinct*repeats/m[0].seconds, short/m[1].seconds
	for i, samples := range []float64{distinct * repeats, short, short, long} {
		rate := samples / m[i].seconds
		rows.add([]string{"NTL", "one worker", "two workers", "two workers"}[i], fmt.Sprintf("%.0f", samples), fmt.Sprintf("%.0f", rate),
			fmt.Sprintf("%.1f", rate/ntl), fmt.Sprintf("%.2f", rate/one), fmt.Sprint(m[i].megabytes))
	}
	return rows
}

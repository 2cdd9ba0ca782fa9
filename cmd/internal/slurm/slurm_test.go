package slurm

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestLimitsAreReadFromTheConfiguration(t *testing.T) {
	for config, want := range map[string]Limits{
		"":                                      {Size: 1001, Tasks: 1001},
		"MailProg = x\nMaxArraySize     = 40\n": {Size: 40, Tasks: 40},
		"SchedulerParameters = max_array_tasks=7": {Size: 1001, Tasks: 7},
	} {
		if got := parseLimits(config); got != want {
			t.Errorf("%q gives %+v, want %+v", config, got, want)
		}
	}
}

func TestArraysHoldEveryTaskWithinTheLimits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		limits := Limits{Size: 1 + rng.IntN(12), Tasks: 1 + rng.IntN(12)}
		tasks := slices.Sorted(slices.Values(rng.Perm(60)[:rng.IntN(60)]))
		var got []int
		for _, array := range limits.Split(tasks) {
			if len(array.Indexes) > limits.Tasks || slices.Min(array.Indexes) < 0 || slices.Max(array.Indexes) >= limits.Size {
				t.Fatalf("%+v is outside %+v", array, limits)
			}
			for _, index := range array.Indexes {
				got = append(got, array.Offset+index)
			}
		}
		if !slices.Equal(got, tasks) {
			t.Fatalf("got %v, want %v", got, tasks)
		}
	}
}

func TestScriptOfSeveralArraysKeepsTextAsText(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	const text = "it's $HOME\nEND\n#SBATCH --array=9 `id`"
	job := Job{Name: "test", Command: "printf '%s %s;' " + Quote(text) + ` "` + Task + `"`}
	script := job.Script(Limits{Size: 2, Tasks: 2}.Split([]int{1, 7, 8}))
	// This sbatch runs task 1 of each array at once.
	output, err := exec.Command("sh", "-c", "sbatch() { SLURM_ARRAY_TASK_ID=1 sh; }\n"+script).Output()
	if want := text + " 1;" + text + " 8;"; err != nil || string(output) != want {
		t.Errorf("got %q and %v, want %q", output, err, want)
	}
	if strings.Count(script, "\n#SBATCH --array=") != 2 {
		t.Errorf("the script is\n%s", script)
	}
}

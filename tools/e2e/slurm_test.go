//go:build e2e

package e2e

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func waitFor(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func daemon(t *testing.T, args ...string) {
	var log strings.Builder
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &log, &log, time.Second
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		if err := cmd.Wait(); t.Failed() {
			t.Logf("%s: %v\n%s", args[0], err, &log)
		}
	})
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	if err := listener.Close(); err != nil {
		t.Fatal(err)
	}
	return port
}

// startSlurm runs a private cluster of one node, on loopback.
func startSlurm(t *testing.T) {
	dir := t.TempDir()
	host, err := os.Hostname()
	if err != nil {
		t.Fatal(err)
	}
	host, _, _ = strings.Cut(host, ".")
	write(t, dir+"/key", rand.Text()+rand.Text())
	daemon(t, "munged", "--foreground", "--force", "--socket="+dir+"/munge", "--key-file="+dir+"/key", "--pid-file="+dir+"/munge.pid", "--seed-file="+dir+"/seed")
	waitFor(t, "munged", func() bool { _, err := os.Stat(dir + "/munge"); return err == nil })
	write(t, dir+"/slurm.conf", fmt.Sprintf(`ClusterName=test
SlurmctldHost=%[1]s(127.0.0.1)
SlurmctldPort=%[3]s
SlurmdPort=%[4]s
SlurmUser=root
AuthInfo=socket=%[2]s/munge
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MaxArraySize=3
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=%[2]s
SlurmdSpoolDir=%[2]s
SlurmctldPidFile=%[2]s/slurmctld.pid
SlurmdPidFile=%[2]s/slurmd.pid
NodeName=%[1]s NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`, host, dir, freePort(t), freePort(t)))
	t.Setenv("SLURM_CONF", dir+"/slurm.conf")
	daemon(t, "slurmctld", "-D")
	daemon(t, "slurmd", "-D")
	waitFor(t, "an idle node", func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--format=%t").Output() // it fails until the controller is up
		return strings.TrimSpace(string(state)) == "idle"
	})
}

func TestSlurmWithACancelledTask(t *testing.T) {
	algent, dir := build(t), filepath.Join(t.TempDir(), "it's 100% here")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	startSlurm(t)
	scan := append([]string{algent}, strings.Fields("scan painleve4-family --set h=1 --vary c=1..150 --vary theta0=1..100 --vary thetainf=0..99 --steps 6")...)
	submit := append(scan, "--out", "p4.jsonl", "--slurm", "3", "--sbatch=--time=10")
	shards := []string{"p4.shard-0-of-3.jsonl", "p4.shard-1-of-3.jsonl", "p4.shard-2-of-3.jsonl"}
	idle := func() bool { return run(t, dir, "squeue", "--noheader") == "" }

	job := strings.Fields(run(t, dir, submit...))[2]
	waitFor(t, "task 1 to store work", func() bool {
		info, err := os.Stat(filepath.Join(dir, shards[1]))
		return err == nil && info.Size() > 1000
	})
	run(t, dir, "scancel", job+"_1")
	waitFor(t, "the first job", idle)

	if reply := run(t, dir, submit...); !strings.Contains(reply, "with shards 1 of 3") {
		t.Fatalf("the second submission says: %s", reply)
	}
	waitFor(t, "the second job", idle)
	if reply := run(t, dir, submit...); !strings.Contains(reply, "Every shard is finished") {
		t.Errorf("the third submission says: %s", reply)
	}
	if got, want := run(t, dir, append([]string{algent, "merge", "--json"}, shards...)...), run(t, dir, append(scan, "--json")...); got != want {
		t.Errorf("merged:\n%.600s\nuninterrupted:\n%.600s", got, want)
	}
}

func TestSlurmWithMoreShardsThanAnArrayHolds(t *testing.T) {
	algent, dir := build(t), t.TempDir()
	startSlurm(t)
	scan := []string{algent, "scan", "lyness", "--vary", "a=height:6"}
	submit := append(scan, "--out", "lyness.jsonl", "--slurm", "7")
	idle := func() bool { return run(t, dir, "squeue", "--noheader") == "" }

	run(t, dir, submit...)
	waitFor(t, "three arrays", idle)
	for _, late := range []string{"3", "6"} {
		if err := os.Remove(filepath.Join(dir, "lyness.shard-"+late+"-of-7.jsonl")); err != nil {
			t.Fatal(err)
		}
	}
	run(t, dir, "sh", "-c", run(t, dir, append(submit, "--print-script")...))
	waitFor(t, "the late shards", idle)

	shards, _ := filepath.Glob(filepath.Join(dir, "*.jsonl"))
	got := run(t, dir, append([]string{algent, "merge", "--json"}, shards...)...)
	if want := run(t, dir, append(scan, "--json")...); got != want {
		t.Errorf("merged:\n%.600s\nin one piece:\n%.600s", got, want)
	}
}

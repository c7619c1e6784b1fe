//go:build !race

// The race detector's shadow memory fits under no ulimit.

package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/netdecomp/netdecomp/actor/trace"
)

const dataLimit = "-d 250000"

func limited(limit string, args ...string) *exec.Cmd {
	return exec.Command("sh", append([]string{"-c", "ulimit " + limit + `; GOMAXPROCS=2 exec hungry "$@"`, "sh"}, args...)...)
}

// wantShortage runs a command, and wants exit code 1 and one line that matches.
func wantShortage(t *testing.T, cmd *exec.Cmd, pattern string) {
	t.Helper()
	var stderr strings.Builder
	cmd.Stderr = &stderr
	_ = cmd.Run() // the exit code says it all
	if code := cmd.ProcessState.ExitCode(); code != 1 || !regexp.MustCompile(`^netdecomp: `+pattern+`.*\n$`).MatchString(stderr.String()) {
		t.Errorf("%v: exit code %d and\n%.1000s", cmd.Args[3:], code, stderr.String())
	}
}

func TestARunOutOfMemoryEndsWithOneMessageAndATrace(t *testing.T) {
	for _, c := range []struct{ limit, way, want string }{
		{dataLimit, "steadily", `.*round \d+, stage "eat": out of memory: .* 0.26 GB that ulimit -d allows.*--workers`},
		{"-v 2200000", "steadily", `.*round \d+, stage "eat": out of memory: .* 2.25 GB that ulimit -v allows`},
		{dataLimit, "stuck", `after round \d, stage "eat": out of memory`},
		{dataLimit, "at-once", `after round \d, stage "eat": out of memory`},
		{dataLimit, "verifying", `verifying the result: out of memory`},
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, "run.trace")
		wantShortage(t, limited(c.limit, "run", c.way, "gen:path,n=4", "--trace", path, "-o", filepath.Join(folder, "r.json")), c.want)
		recorded, err := trace.Open(path)
		must(t, err)
		must(t, recorded.Close())
		if left, _ := os.ReadDir(folder); len(left) != 1 {
			t.Errorf("%s left %v", c.way, left)
		}
	}
}

func TestASweepAndASearchEndLikeARun(t *testing.T) {
	table := filepath.Join(t.TempDir(), "table.csv")
	wantShortage(t, limited(dataLimit, "sweep", "steadily", "gen:path,n=4", "-o", table), `running steadily .*out of memory`)
	wantShortage(t, limited(dataLimit, "stress", "steadily", "gen:path,n=4", "--delay", "1..2"), `.*out of memory`)
}

func TestGarbageIsNoShortage(t *testing.T) {
	out, err := limited("-d 400000", "run", "wastefully", "gen:path,n=4").CombinedOutput()
	if err != nil {
		t.Errorf("%v: %.1000s", err, out)
	}
}

func TestAWorkerOutlivesItsShortage(t *testing.T) {
	worker := startCommand(t, limited(dataLimit, "worker", "--log-level", "info"))
	address, err := worker.stdout.ReadString('\n')
	must(t, err)
	run := func(protocol string) *exec.Cmd {
		return exec.Command("hungry", "run", protocol, "gen:path,n=4", "--workers", strings.TrimSpace(address))
	}
	wantShortage(t, run("steadily"), `round \d+, stage "eat": worker .*: out of memory: .*more --workers`)
	worker.await(t, "run freed", "listening again") // on a busy machine the handler may use up the rest before it is stopped
	must(t, run("flood").Run())

	doomed := startCommand(t, run("at-once"))
	worker.await(t, "netdecomp: worker: out of memory")
	must(t, doomed.Process.Kill())
	worker.await(t, "listening again")
	must(t, run("flood").Run())
}

func TestCtrlCReachesASupervisedRunOnce(t *testing.T) {
	cmd := limited(dataLimit, "run", "flood", "gen:path,n=9", "--rounds", "1000000000", "--log-level", "debug")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	p := startCommand(t, cmd)
	p.await(t, "actor system started")
	must(t, syscall.Kill(-p.Process.Pid, syscall.SIGINT)) // to its own group, as a terminal does
	if code, message := p.end(t); code != 130 || !strings.HasSuffix(message, `stage "flood": interrupted`) {
		t.Errorf("exit code %d and %q", code, message)
	}
}

func TestAKilledParentTakesItsChild(t *testing.T) {
	p := startCommand(t, limited(dataLimit, "worker"))
	_, err := p.stdout.ReadString('\n')
	must(t, err)
	must(t, p.Process.Kill())
	if _, err := p.stdout.ReadByte(); !errors.Is(err, io.EOF) {
		t.Errorf("the child's output did not end: %v", err)
	}
}

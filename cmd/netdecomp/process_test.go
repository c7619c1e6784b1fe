package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/netdecomp/netdecomp/actor/trace"
)

// process is a netdecomp that is running, with debug logs.
type process struct {
	*exec.Cmd

	stdout, stderr *bufio.Reader
}

func start(t *testing.T, args ...string) *process {
	t.Helper()
	return startCommand(t, exec.Command("netdecomp", append(args, "--log-level", "debug")...))
}

func startCommand(t *testing.T, cmd *exec.Cmd) *process {
	t.Helper()
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	stderr, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended
		_ = cmd.Wait()
	})
	return &process{cmd, bufio.NewReader(stdout), bufio.NewReader(stderr)}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// await reads the log up to a line with one of the texts.
func (p *process) await(t *testing.T, texts ...string) {
	t.Helper()
	patience := time.AfterFunc(2*time.Minute, func() { _ = p.Process.Kill() }) // which ends the log
	defer patience.Stop()
	for line := ""; !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(line, text) }); {
		var err error
		line, err = p.stderr.ReadString('\n')
		if err != nil {
			t.Fatalf("the log ended without %q", texts)
		}
	}
}

// end waits for the process, and returns its exit code and its last line on stderr.
func (p *process) end(t *testing.T) (int, string) {
	t.Helper()
	rest, err := io.ReadAll(p.stderr)
	must(t, err)
	_ = p.Wait() // the exit code says it all
	lines := strings.Split(strings.TrimSpace(string(rest)), "\n")
	return p.ProcessState.ExitCode(), lines[len(lines)-1]
}

func TestCtrlCEndsARunWithOneMessageAndNoFile(t *testing.T) {
	folder := t.TempDir()
	p := start(t, "run", "flood", "gen:grid,rows=10,cols=10", "--rounds", "1000000000", "-o", filepath.Join(folder, "result.json"))
	p.await(t, "actor system started")
	must(t, p.Process.Signal(os.Interrupt))
	if code, message := p.end(t); code != 130 || !strings.HasSuffix(message, `stage "flood": interrupted`) {
		t.Errorf("exit code %d and %q", code, message)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestATraceOpensAfterACrashOrCtrlC(t *testing.T) {
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		path := filepath.Join(t.TempDir(), "run.trace")
		p := start(t, "run", "flood", "gen:grid,rows=10,cols=10", "--rounds", "1000000000", "--trace", path)
		for rounds := 0; rounds == 0; time.Sleep(10 * time.Millisecond) {
			if growing, err := trace.Open(path); err == nil {
				rounds = growing.Rounds
				must(t, growing.Close())
			}
		}
		must(t, p.Process.Signal(signal))
		p.end(t)
		out, err := exec.Command("netdecomp", "trace", "show", path, "--round", "1", "--vertex", "1").CombinedOutput()
		if err != nil || !strings.Contains(string(out), "cut short after round") || !strings.Contains(string(out), "1 -> 2, 11") {
			t.Errorf("after %v: %v and\n%s", signal, err, out)
		}
	}
}

func TestAnInterruptedSweepKeepsItsRows(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table.csv")
	p := start(t, "sweep", "flood", "gen:path,n=9", "--set", "rounds=1,1000000000", "-o", path)
	for _, err := os.Stat(path); err != nil; _, err = os.Stat(path) {
		time.Sleep(10 * time.Millisecond)
	}
	must(t, p.Process.Signal(os.Interrupt))
	code, _ := p.end(t)
	out, err := exec.Command("netdecomp", "sweep", "flood", "gen:path,n=9", "--set", "rounds=1,2", "-o", path).Output()
	if code != 130 || err != nil || !strings.Contains(string(out), "1 runs made, and 1 were there") {
		t.Errorf("exit code %d, and then %v and %s", code, err, out)
	}
}

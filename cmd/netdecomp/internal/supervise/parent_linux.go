package supervise

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// pipeVariable tells the child the descriptor of its pipe to the parent.
const pipeVariable = "NETDECOMP_SUPERVISED"

// A worker is not started again after so many lives in a row that were so short.
const (
	shortLife      = time.Second
	mostShortLives = 5
)

// Run runs the command in a child if a limit calls for it, and returns its exit code. If done is
// false, the caller is to run the command: there is no limit, no child could start, or it is the child.
func Run() (code int, done bool) {
	if adopt() {
		return 0, false
	}
	limit := describeLimits()
	if limit == "" {
		return 0, false
	}
	spareAddresses()
	runtime.LockOSThread() // the child is killed when the thread that started it ends
	defer runtime.UnlockOSThread()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)

	address := ""
	for shortLives := 0; shortLives < mostShortLives; shortLives++ {
		began := time.Now()
		t, status, err := runChild(address, signals)
		if err != nil {
			return 1, address != ""
		}
		for _, path := range t.note.Temporary {
			_ = os.Remove(path) // the child may have got to it
		}
		switch {
		case !t.failed() && status.Signaled():
			return 128 + int(status.Signal()), true // as a shell reports it
		case !t.failed():
			return status.ExitStatus(), true
		}
		fmt.Fprintln(os.Stderr, "netdecomp:", t.message(limit))
		address = t.note.Address
		if address == "" {
			break
		}
		if time.Since(began) > shortLife {
			shortLives = 0
		}
	}
	return 1, true
}

// spareAddresses starts this program afresh with one arena for the C library's malloc, which would
// reserve 64 MB of addresses for each thread. It returns if that is done, or cannot be.
func spareAddresses() {
	const variable = "MALLOC_ARENA_MAX"
	_, set := os.LookupEnv(variable)
	program, err := os.Executable()
	if !set && err == nil {
		_ = syscall.Exec(program, os.Args, append(os.Environ(), variable+"=1")) // the run can do without
	}
}

// describeLimits returns "3.00 GB that ulimit -v allows", or nothing if there is no limit.
func describeLimits() string {
	var found []string
	for _, l := range []struct {
		resource int
		flag     string
	}{{syscall.RLIMIT_AS, "-v"}, {syscall.RLIMIT_DATA, "-d"}} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(l.resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			found = append(found, fmt.Sprintf("%.2f GB that ulimit %s allows", float64(limit.Cur)/1e9, l.flag))
		}
	}
	return strings.Join(found, " or the ")
}

// runChild returns an error only if the child did not start.
func runChild(address string, signals <-chan os.Signal) (transcript, syscall.WaitStatus, error) {
	program, err := os.Executable()
	if err != nil {
		return transcript{}, 0, err
	}
	// The child inherits the pipe under its own number. ExtraFiles would take 3, where the shell may have put a graph.
	var ends [2]int
	if err := syscall.Pipe(ends[:]); err != nil {
		return transcript{}, 0, err
	}
	readEnd, writeEnd := ends[0], ends[1]
	syscall.CloseOnExec(readEnd)
	pipe := os.NewFile(uintptr(readEnd), "child")
	defer func() { _ = pipe.Close() }() // it is only read

	cmd := &exec.Cmd{
		Path: program, Args: os.Args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		Env:         append(os.Environ(), pipeVariable+"="+strconv.Itoa(writeEnd), addressVariable+"="+address),
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	err = cmd.Start()
	_ = syscall.Close(writeEnd) // nothing was written here
	if err != nil {
		return transcript{}, 0, err
	}
	ended := make(chan transcript)
	go func() { ended <- follow(pipe, os.Stderr) }()
	for {
		select {
		case received := <-signals:
			_ = cmd.Process.Signal(received) // it may have ended
		case t := <-ended:
			_ = cmd.Wait() // the status says it all
			t.resident = 1024 * float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
			return t, cmd.ProcessState.Sys().(syscall.WaitStatus), nil
		}
	}
}

// adopt reports whether this process is the child. If so it gives descriptor 2, where the runtime
// reports a crash, to the parent, while os.Stderr stays the user's, terminal or not.
func adopt() bool {
	pipe, err := strconv.Atoi(os.Getenv(pipeVariable))
	if err != nil {
		return false
	}
	_ = os.Unsetenv(pipeVariable) // which cannot fail here
	stderr, err := syscall.Dup(syscall.Stderr)
	if err == nil && syscall.Dup3(pipe, syscall.Stderr, 0) == nil {
		syscall.CloseOnExec(stderr)
		_ = syscall.Close(pipe) // descriptor 2 keeps it open
		child.parent, os.Stderr = os.Stderr, os.NewFile(uintptr(stderr), "/dev/stderr")
	}
	return true
}

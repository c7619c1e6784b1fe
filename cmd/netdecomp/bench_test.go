//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/netdecomp/netdecomp/actor"
)

// usage is what a process took.
type usage struct {
	Machine        actor.Machine
	seconds, bytes float64
}

func peak(cmd *exec.Cmd) float64 {
	return 1024 * float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
}

func measure(b *testing.B, args ...string) (u usage) {
	path := filepath.Join(b.TempDir(), "result.json")
	cmd, began := exec.Command("netdecomp", append([]string{"run"}, append(args, "-o", path)...)...), time.Now()
	must(b, cmd.Run())
	u.seconds, u.bytes = time.Since(began).Seconds(), peak(cmd)
	// A child's peak counts this process's, so it holds only a little of the file at a time.
	file, err := os.Open(path)
	must(b, err)
	text := bufio.NewReader(file)
	for piece := []byte(nil); !bytes.HasSuffix(piece, []byte(`"machine":`)); {
		piece, err = text.ReadSlice(':')
		if !errors.Is(err, bufio.ErrBufferFull) {
			must(b, err)
		}
	}
	must(b, errors.Join(json.NewDecoder(text).Decode(&u.Machine), file.Close()))
	return u
}

func millionFile(b *testing.B) string {
	path := filepath.Join(b.TempDir(), "million.gr")
	must(b, exec.Command("netdecomp", "gen", "gen:gnm,n=1000000,m=5000000", "-o", path).Run())
	return path
}

// BenchmarkWholeProcess times decompose from the file to the written result, beside flood.
func BenchmarkWholeProcess(b *testing.B) {
	path := millionFile(b)
	for _, scheduler := range []string{"pool", "goroutine"} {
		b.Run(scheduler, func(b *testing.B) {
			for b.Loop() {
				u := measure(b, "decompose", path, "--scheduler", scheduler)
				b.ReportMetric(u.seconds, "s")
				b.ReportMetric(u.seconds/measure(b, "flood", path).seconds, "x-flood")
				b.ReportMetric(u.bytes/1e6, "MB")
			}
		})
	}
}

// BenchmarkDefaultFlags times whole runs on random graphs, each beside flood on the same graph.
func BenchmarkDefaultFlags(b *testing.B) {
	const million = "gen:gnm,n=1000000,m=5000000"
	for _, args := range [][]string{
		{"decompose", "gen:gnm,n=200000,m=1000000"},
		{"color", million, "--rounds", "200"},
		{"matching", million},
		{"spanner", million, "--method", "greedy", "--rounds", "100", "--model", "congest"},
	} {
		b.Run(args[0], func(b *testing.B) {
			for b.Loop() {
				u := measure(b, args...)
				b.ReportMetric(u.seconds, "s")
				b.ReportMetric(u.seconds/measure(b, "flood", args[1]).seconds, "x-flood")
				b.ReportMetric(u.bytes/1e6, "MB")
			}
		})
	}
}

// BenchmarkWorkers sets two workers with one core each beside one process with two.
func BenchmarkWorkers(b *testing.B) {
	path := millionFile(b)
	for _, protocol := range []string{"flood", "decompose"} {
		b.Run(protocol, func(b *testing.B) {
			for b.Loop() {
				var addresses []string
				workers := []*exec.Cmd{exec.Command("netdecomp", "worker", "--cores", "1"), exec.Command("netdecomp", "worker", "--cores", "1")}
				for _, worker := range workers {
					stdout, err := worker.StdoutPipe()
					must(b, err)
					must(b, worker.Start())
					address, err := bufio.NewReader(stdout).ReadString('\n')
					must(b, err)
					addresses = append(addresses, strings.TrimSpace(address))
				}
				spread, largest := measure(b, protocol, path, "--workers", strings.Join(addresses, ",")), 0.0
				for _, worker := range workers {
					_, _ = worker.Process.Kill(), worker.Wait()
					largest = max(largest, peak(worker))
				}
				alone := measure(b, protocol, path, "--cores", "2")
				b.ReportMetric(alone.Machine.RunSeconds/spread.Machine.RunSeconds, "x-rate")
				b.ReportMetric(largest/alone.bytes, "x-memory")
				b.ReportMetric(largest/1e6, "worker-MB")
				b.ReportMetric(spread.bytes/1e6, "coordinator-MB")
			}
		})
	}
}

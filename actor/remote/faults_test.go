//go:build unix

package remote_test

import (
	"syscall"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
)

func TestALostWorkerFailsTheRunAndTheOthersGoOn(t *testing.T) {
	if testing.Short() {
		t.Skip("it outwaits the patience with a silent worker")
	}
	t.Parallel()
	for signal, cause := range map[syscall.Signal]string{syscall.SIGKILL: "connect", syscall.SIGSTOP: "frozen"} {
		all, workers := startWorkers(t, 2)
		g := actortest.Generate(t, "cycle,n=50")
		j := newJob(t, g, "flood", workers)
		j.Args, j.Victim, j.Signal = endless, all[1].Process.Pid, int(signal)
		j.run(t).failedWith(t, "worker "+all[1].address, cause)
		all[0].awaitFreed(t)
		workers.Addresses = workers.Addresses[:1]
		newJob(t, g, "flood", workers).agrees(t).succeeded(t)
	}
}

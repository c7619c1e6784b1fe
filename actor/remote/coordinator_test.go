package remote_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/remote"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// jobVariable makes the test binary a coordinator. Each run on workers has a process of its own,
// because each start of Proto.Actor's remote package writes to a global of gRPC without a lock.
const jobVariable = "NETDECOMP_TEST_JOB"

type job struct {
	Graph     string // an edge list
	Directed  bool
	Inputs    []graph.Attribute
	Protocol  string
	Args      node.Args
	Scheduler actor.Scheduler
	Workers   *remote.Workers

	// After the first round, cancel the run, or send a process a signal.
	Cancel         bool
	Victim, Signal int
}

type outcome struct {
	Result, Error, Leak string
	Trace               []byte
}

var endless = node.Args{"rounds": "1000000000"}

func newJob(t *testing.T, g *graph.Graph, protocol string, workers remote.Workers) job {
	t.Helper()
	var text strings.Builder
	must(t, format.Write(&text, g, "edgelist"))
	return job{Graph: text.String(), Directed: g.Directed(), Inputs: g.Attributes(), Protocol: protocol, Workers: &workers}
}

// here runs the job with this process as the coordinator.
func (j job) here() (o outcome) {
	g, _, err := format.Read(strings.NewReader(j.Graph), "-", format.Options{Directed: j.Directed, Weighted: true})
	if err != nil {
		return outcome{Error: err.Error()}
	}
	protocol := node.Protocol{Name: j.Protocol, Plan: func(*node.Plan) {}}
	if at := slices.IndexFunc(served, func(p node.Protocol) bool { return p.Name == j.Protocol }); at >= 0 {
		protocol = served[at]
	}
	protocol.Premise = nil
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var file, text bytes.Buffer
	options := actor.Options{Args: j.Args, Scheduler: j.Scheduler, Trace: &file, Progress: func(actor.Progress) {
		if j.Cancel {
			cancel()
		} else if j.Victim != 0 {
			strike(j.Victim, j.Signal)
			j.Victim = 0
		}
	}}
	if j.Workers != nil {
		options.Workers = *j.Workers
	}
	result, err := actor.Run(ctx, g.WithAttributes(j.Inputs...), protocol, options)
	if err == nil {
		result.Machine = actor.Machine{}
		err = result.WriteJSON(&text)
	}
	o.Result, o.Trace = text.String(), file.Bytes()
	if err != nil {
		o.Error = err.Error()
	}
	return o
}

func coordinate(text string) error {
	var j job
	if err := json.Unmarshal([]byte(text), &j); err != nil {
		return err
	}
	o := j.here()
	// After a refused call, Proto.Actor's writer sleeps for two seconds before it gives up.
	if err := goleak.Find(goleak.IgnoreAnyFunction("github.com/asynkron/protoactor-go/remote.(*endpointWriter).initialize")); err != nil {
		o.Leak = err.Error()
	}
	return json.NewEncoder(os.Stdout).Encode(o)
}

// run runs the job in a new process.
func (j job) run(t *testing.T) (o outcome) {
	t.Helper()
	text, err := json.Marshal(j)
	must(t, err)
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), jobVariable+"="+string(text), "GORACE=atexit_sleep_ms=0"), os.Stderr
	text, err = cmd.Output()
	if must(t, cmp.Or(err, json.Unmarshal(text, &o))); o.Leak != "" {
		t.Error(o.Leak)
	}
	return o
}

// agrees compares result, cost, trace and error with those of one process.
func (j job) agrees(t *testing.T) outcome {
	t.Helper()
	spread := j.run(t)
	j.Workers = nil
	alone := j.here()
	a, errA := trace.Read(bytes.NewReader(alone.Trace), int64(len(alone.Trace)))
	b, errB := trace.Read(bytes.NewReader(spread.Trace), int64(len(spread.Trace)))
	must(t, cmp.Or(errA, errB))
	if difference, err := trace.Diff(a, b); err != nil || difference != "" || alone.Result != spread.Result || alone.Error != spread.Error {
		t.Errorf("%s gives another result on workers: %s", j.Protocol, fmt.Sprintln(difference, err, spread.Error))
	}
	return spread
}

func (o outcome) succeeded(t *testing.T) {
	t.Helper()
	if o.Error != "" {
		t.Error(o.Error)
	}
}

func (o outcome) failedWith(t *testing.T, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if o.Result != "" || !strings.Contains(o.Error, part) {
			t.Errorf("there is a result, or the error lacks %q: %s", part, o.Error)
		}
	}
}

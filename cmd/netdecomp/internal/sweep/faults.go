package sweep

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

const scenarioParam = faults.ScenarioFlag

// The columns that only rows with faults have.
const (
	scenarioColumn = "faults_sha256"
	outcomeColumn  = "outcome"
	errorColumn    = "error"
)

var faultColumns = []string{"lost", "duplicated", "synchronous_rounds", "synchronous_messages", outcomeColumn, errorColumn, scenarioColumn}

// setsFaults reports whether a parameter is a flag for faults, and not the protocol's own.
func setsFaults(protocol node.Protocol, name string) bool {
	return faults.IsFlag(name) && !owns(protocol, name)
}

// faulty reports whether the sweep sets any fault for the run, if only to 0.
func (run Run) faulty() bool {
	return slices.ContainsFunc(faults.FlagNames(), func(name string) bool { return run.choices[name] != "" && setsFaults(run.Protocol, name) })
}

// Scenario returns the path of the run's scenario, or "". The caller puts its text among the arguments.
func (run Run) Scenario() string {
	if !setsFaults(run.Protocol, scenarioParam) {
		return ""
	}
	return run.choices[scenarioParam]
}

// noteScenario puts the name and the digest of a run's scenario where its text would be.
func (r *row) noteScenario(run Run) {
	if run.Scenario() == "" {
		return
	}
	r.cells[scenarioParam], r.cells[scenarioColumn] = run.Scenario(), digestOf(run.Args[scenarioParam])
}

func (r *row) countFaults(cost actor.Cost) {
	r.set("lost", strconv.Itoa(cost.Lost))
	r.set("duplicated", strconv.Itoa(cost.Duplicated))
	if own := cost.Synchronous; own != nil {
		r.set("synchronous_rounds", strconv.Itoa(own.Rounds))
		r.set("synchronous_messages", strconv.Itoa(own.Messages))
	}
}

// judge records whether a run that ended was valid.
func (r *row) judge(valid bool) {
	r.set(validColumn, strconv.FormatBool(valid))
	switch {
	case r.faulty && valid:
		r.set(outcomeColumn, "valid")
	case r.faulty:
		r.set(outcomeColumn, "invalid")
	}
}

// fail completes the row of a run that broke an invariant, or that faults kept from ending.
func (r *row) fail(err error) {
	outcome := "failed"
	if errors.Is(err, actor.ErrEndless) {
		outcome = "endless"
	}
	if blamed, is := errors.AsType[*faults.Blame](err); is {
		err = blamed.Err // the row has the faults
	}
	text, _, _ := strings.Cut(err.Error(), "\n")
	r.set(validColumn, "false")
	if r.faulty { // the column tells a resumed row of that
		r.set(outcomeColumn, outcome)
	}
	r.noteViolation(err)
	r.set(errorColumn, text)
	r.seal()
}

func (r *row) invalid() bool { return plainValue(r.cells[validColumn]) == "false" }

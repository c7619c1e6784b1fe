package faults

import "strings"

// ScenarioError is the error of a scenario that cannot be read.
type ScenarioError struct {
	File string // empty if it is not known
	Err  error
}

func (e *ScenarioError) Error() string {
	return strings.TrimSpace("--"+ScenarioFlag+" "+e.File) + ": " + e.Err.Error()
}

func (e *ScenarioError) Unwrap() error { return e.Err }

// Blame is the error of a run that had faults, and names them.
type Blame struct {
	Err    error
	Params Params
	File   string // of the scenario; empty if it is not known
}

func (e *Blame) Error() string {
	return e.Err.Error() + "; the run had the faults " + Describe(e.Params, e.File)
}

func (e *Blame) Unwrap() error { return e.Err }

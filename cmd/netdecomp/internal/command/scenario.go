package command

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// scenarioParam is typed as the path of a file, and reaches the run as that file's text.
const scenarioParam = faults.ScenarioFlag

// tableParams says what the file holds, for each parameter of the model that is typed as a path.
var tableParams = map[string]string{
	scenarioParam: "a scenario: the table round,event,vertex,other",
	contactsParam: "who meets whom, in the place of the edges: the table round,vertex,other",
}

func isTableParam(protocol node.Protocol, name string) bool {
	return tableParams[name] != "" && !hasParam(protocol, name)
}

// separatorHint is the first line by which a table tells Excel its separator.
var separatorHint = regexp.MustCompile(`^"?sep=[,;\t|]"?`)

// scenarioFile is the path that was given for --faults, or empty.
type scenarioFile string

// readTable replaces the path of one of the tableParams in the arguments with the file's text, and returns the
// path. Others are the command's other inputs, of which one may have taken standard input.
func readTable(protocol node.Protocol, args node.Args, param, encoding string, others ...string) (string, error) {
	path, given := args[param]
	if !given || !isTableParam(protocol, param) {
		return "", nil
	}
	text, err := tableText(param, path, encoding, others)
	if err != nil {
		return "", err
	}
	setTable(args, param, text)
	return path, nil
}

// setTable takes a blank scenario for none.
func setTable(args node.Args, param, text string) {
	args[param] = text
	if text == "" {
		delete(args, param)
	}
}

func tableText(param, path, encoding string, others []string) (string, error) {
	switch {
	case path == "":
		return "", node.Inputf("--%s needs a file with %s", param, tableParams[param])
	case path == "-" && slices.Contains(others, "-"):
		return "", node.Inputf("--%s and another input cannot both be standard input", param)
	}
	data, err := readWhole(path)
	if err != nil {
		return "", node.Inputf("--%s: %w", param, err)
	}
	text, err := format.ReadText(bytes.NewReader(data), encoding)
	if err != nil {
		return "", node.Inputf("--%s %s: %w", param, sourceName(path), err)
	}
	text = separatorHint.ReplaceAllString(text, "")
	switch {
	case strings.TrimSpace(text) != "":
		return text, nil
	case param == contactsParam:
		return "", node.Inputf("--%s %s: the file is empty", param, sourceName(path))
	}
	return "", nil
}

// blame names the file in the error of a run that refused or suffered its scenario.
func (f scenarioFile) blame(err error) error {
	if err == nil || f == "" {
		return err
	}
	if refusal, is := errors.AsType[*faults.ScenarioError](err); is {
		return node.Inputf("%w", &faults.ScenarioError{File: sourceName(string(f)), Err: refusal.Err})
	}
	if blamed, is := errors.AsType[*faults.Blame](err); is {
		return &faults.Blame{Err: blamed.Err, Params: blamed.Params, File: string(f)}
	}
	return err
}

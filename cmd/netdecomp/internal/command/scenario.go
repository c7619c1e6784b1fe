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

// separatorHint is the first line by which a table tells Excel its separator.
var separatorHint = regexp.MustCompile(`^"?sep=[,;\t|]"?`)

// scenarioFile is the path that was given for --faults, or empty.
type scenarioFile string

// readScenario replaces the path of --faults in the arguments with the file's text, and removes it if the
// file is blank. Others are the command's other inputs, of which one may have taken standard input.
func readScenario(protocol node.Protocol, args node.Args, encoding string, others ...string) (scenarioFile, error) {
	path, given := args[scenarioParam]
	if !given || hasParam(protocol, scenarioParam) {
		return "", nil
	}
	text, err := scenarioText(path, encoding, others)
	if err != nil {
		return "", err
	}
	setScenario(args, text)
	return scenarioFile(path), nil
}

func setScenario(args node.Args, text string) {
	args[scenarioParam] = text
	if text == "" {
		delete(args, scenarioParam)
	}
}

func scenarioText(path, encoding string, others []string) (string, error) {
	switch {
	case path == "":
		return "", node.Inputf("--faults needs a file: the table round,event,vertex,other")
	case path == "-" && slices.Contains(others, "-"):
		return "", node.Inputf("--faults and another input cannot both be standard input")
	}
	data, err := readWhole(path)
	if err != nil {
		return "", node.Inputf("--faults: %w", err)
	}
	text, err := format.ReadText(bytes.NewReader(data), encoding)
	if err != nil {
		return "", node.Inputf("--faults %s: %w", sourceName(path), err)
	}
	text = separatorHint.ReplaceAllString(text, "")
	if strings.TrimSpace(text) == "" {
		return "", nil
	}
	return text, nil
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

package node

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
)

// LongestDelay is the most rounds that a message may be made to take.
const LongestDelay = faults.LongestDelay

// modelParams change the network that a protocol runs on. Each has a value only if it is given.
func modelParams() []Param {
	orders := []string{"sorted", "reversed", "random", "given"}
	params := []Param{
		{Name: "ids", Type: ChoiceParam, Choices: orders, Doc: "how IDs 1..n go to the names; given takes the input id (default sorted)"},
		{Name: "ports", Type: ChoiceParam, Choices: orders, Doc: "how a vertex numbers its edges, by its neighbours' IDs; given takes the input ports (default sorted)"},
		{Name: "anonymous", Type: BoolParam, Doc: "a handler that asks for its ID fails the run"},
	}
	params = append(params, mediumParams()...)
	for _, flag := range faults.Flags {
		param := faultParams[flag.Type]
		param.Name, param.Doc, param.Choices = flag.Name, flag.Doc, slices.Clone(flag.Choices)
		params = append(params, param)
	}
	return params
}

var modelParamNamed = func() map[string]Param {
	named := map[string]Param{}
	for _, param := range modelParams() {
		named[param.Name] = param
	}
	return named
}()

var faultParams = [...]Param{
	faults.Probability: {Type: FloatParam, Max: 1},
	faults.Count:       {Type: IntParam},
	faults.Switch:      {Type: BoolParam},
	faults.Rounds:      {Type: SpanParam, Min: 1, Max: LongestDelay},
	faults.Choice:      {Type: ChoiceParam},
	faults.Text:        {Type: TextParam},
}

// AllParams returns the protocol's own parameters, then [CommonParams], and then those of the model,
// such as "ids", whose names the protocol has not taken.
func (p Protocol) AllParams() []Param {
	return slices.Concat(p.Params, CommonParams(), p.modelParams())
}

func (p Protocol) modelParams() []Param {
	return slices.DeleteFunc(modelParams(), func(param Param) bool {
		return slices.ContainsFunc(p.Params, func(own Param) bool { return own.Name == param.Name })
	})
}

// Model returns a parameter of the model, such as "ids", as it would be typed. It is empty if that
// was not given, or if the name is one of the protocol's own parameters.
func (p Params) Model(name string) string {
	if v := p.values.find(name); v != nil && v.ofModel {
		return v.text
	}
	return ""
}

package node

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
)

// ParamType is the type of a parameter's value.
type ParamType uint8

// The types of parameter.
const (
	IntParam ParamType = iota
	FloatParam
	BoolParam
	ChoiceParam
	TextParam
	VertexParam // a vertex's name; with no default, the first of the sorted names
	SpanParam   // whole numbers from A to B, typed as A..B or as one number
)

// Param declares a parameter, which is also a flag of the command line.
type Param struct {
	Name string
	Type ParamType
	Doc  string

	// Default is the value as it would be typed. Without one, a BoolParam is false, and any other
	// must be given by the user or by [Protocol.Resolve].
	Default string

	Min, Max float64  // the range of a number; a Max of 0 is no upper limit
	Choices  []string // the values of a ChoiceParam
}

// CommonParams returns the parameters that every protocol has.
func CommonParams() []Param {
	return []Param{
		{Name: "seed", Default: "1", Doc: "seed of all random streams"},
		{Name: "profile", Type: ChoiceParam, Default: "tight", Choices: []string{"tight", "paper"},
			Doc: "tight spends more rounds on a better result; paper is the procedure as published"},
		{Name: "model", Type: ChoiceParam, Default: "local", Choices: []string{"local", "congest"},
			Doc: "congest stops the run when an edge carries more than the bandwidth"},
		{Name: "bandwidth", Min: 1, Doc: "bits an edge, a direction and a round (default max(128, 8*ceil(log2 n)))"},
	}
}

var commonParams = CommonParams()

// parse checks a value as typed, and returns it in its canonical form.
func (p Param) parse(text string) (value, error) {
	v := value{paramType: p.Type, text: text}
	var err error
	switch p.Type {
	case ChoiceParam:
		if !slices.Contains(p.Choices, text) {
			return v, Inputf("--%s must be one of %s, not %q%s", p.Name, strings.Join(p.Choices, ", "), text, suggest.Hint(text, slices.Values(p.Choices)))
		}
		return v, nil
	case TextParam, VertexParam:
		if text == "" {
			return v, Inputf("--%s must not be empty", p.Name)
		}
		return v, nil
	case SpanParam:
		return p.parseSpan(text)
	case BoolParam:
		set, err := strconv.ParseBool(text)
		if err != nil {
			return v, Inputf("--%s must be true or false, not %q", p.Name, text)
		}
		v.text = strconv.FormatBool(set)
		return v, nil
	case IntParam:
		v.whole, err = strconv.Atoi(text)
		if err != nil {
			return v, Inputf("--%s must be a whole number, not %q", p.Name, text)
		}
		v.number, v.text = float64(v.whole), strconv.Itoa(v.whole)
	case FloatParam:
		v.number, err = strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(v.number) || math.IsInf(v.number, 0) {
			return v, Inputf("--%s must be a number, not %q", p.Name, text)
		}
		v.text = formatNumber(v.number)
	}
	switch {
	case p.Max != 0 && (v.number < p.Min || v.number > p.Max):
		return v, Inputf("--%s must be between %s and %s, not %s", p.Name, formatNumber(p.Min), formatNumber(p.Max), text)
	case v.number < p.Min:
		return v, Inputf("--%s must be at least %s, not %s", p.Name, formatNumber(p.Min), text)
	}
	return v, nil
}

func (p Param) parseSpan(text string) (value, error) {
	first, last, spans := strings.Cut(text, "..")
	if !spans {
		last = first
	}
	low, errLow := strconv.Atoi(first)
	high, errHigh := strconv.Atoi(last)
	if errLow != nil || errHigh != nil || low > high {
		return value{}, Inputf("--%s must be whole numbers A..B with A at most B, as in 1..4, not %q", p.Name, text)
	}
	p.Type = IntParam
	_, errLow = p.parse(first)
	_, errHigh = p.parse(last)
	return value{paramType: SpanParam, text: fmt.Sprintf("%d..%d", low, high), whole: low, last: high}, cmp.Or(errLow, errHigh)
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

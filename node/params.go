package node

import (
	"encoding/json"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/suggest"
)

// Args gives values to parameters, by name and as they would be typed.
type Args map[string]string

// Params holds the checked values of a protocol's parameters. Asking for one that it does not
// hold is a bug in the protocol, and panics.
type Params struct {
	own    []Param // the protocol's
	values *values
}

// Bind checks args against the protocol's parameters, and fills in the defaults for a network.
// Its errors match [ErrInput].
func (p Protocol) Bind(args Args, network Network) (params Params, err error) {
	params = Params{own: p.Params, values: newValues()}
	names := make([]string, 0, 8)
	for name := range args {
		names = append(names, name)
	}
	slices.Sort(names)
	for _, name := range names {
		if _, declared := params.param(name); declared {
			continue
		}
		param, known := modelParamNamed[name]
		if !known {
			return params, p.unknownParam(name)
		}
		v, err := param.parse(args[name])
		if err != nil {
			return params, err
		}
		v.given, v.ofModel = true, true
		params.values.set(name, v)
	}
	for param := range params.declared {
		text, given := args[param.Name]
		if !given {
			text = param.Default
		}
		if !given && text == "" && param.Type == BoolParam {
			text = "false"
		}
		if !given && text == "" {
			params.values.set(param.Name, value{})
			continue
		}
		v, err := param.parse(text)
		if err != nil {
			return params, err
		}
		v.given = given
		params.values.set(param.Name, v)
	}
	params.Default("bandwidth", strconv.Itoa(max(128, 8*bits.Len(uint(max(1, network.Vertices)-1)))))
	if err := medium.Check(p.Name, medium.Kind(p.Medium), params); err != nil {
		return params, inputError{err}
	}
	if err := p.resolve(&params, network); err != nil {
		return params, err
	}
	for param := range params.declared {
		if v := params.values.find(param.Name); v != nil && v.text == "" && param.Type != VertexParam {
			return params, Inputf("%s needs --%s: %s", p.Name, param.Name, param.Doc)
		}
	}
	return params, nil
}

func (p Protocol) unknownParam(name string) error {
	var names []string
	for _, param := range p.AllParams() {
		names = append(names, "--"+param.Name)
	}
	return Inputf("%s has no parameter --%s%s", p.Name, name, suggest.Hint("--"+name, slices.Values(names)))
}

// defaultVertices gives a name to each VertexParam that has none.
func (p *Params) defaultVertices(name string) {
	for param := range p.declared {
		if v := p.values.find(param.Name); v != nil && v.text == "" {
			p.Default(param.Name, name)
		}
	}
}

// locate gives each VertexParam its ID.
func (p *Params) locate(find func(name string) (index int, err error)) error {
	for param := range p.declared {
		if v := p.values.get(param.Name); v.paramType == VertexParam {
			index, err := find(v.text)
			if err != nil {
				return Inputf("--%s: %w", param.Name, err)
			}
			v.whole = index + 1
			p.values.set(param.Name, v)
		}
	}
	return nil
}

func (p Protocol) resolve(params *Params, network Network) (err error) {
	if p.Resolve == nil {
		return nil
	}
	defer recoverAs(&err, "resolving the parameters of", p.Name)
	if err := p.Resolve(params, network); err != nil {
		return inputError{err}
	}
	return nil
}

// declared yields the common parameters, and then the protocol's own.
func (p Params) declared(yield func(*Param) bool) {
	for _, list := range [...][]Param{commonParams, p.own} {
		for i := range list {
			if !yield(&list[i]) {
				return
			}
		}
	}
}

func (p Params) param(name string) (Param, bool) {
	for param := range p.declared {
		if param.Name == name {
			return *param, true
		}
	}
	return Param{}, false
}

func (p Params) get(name string) value {
	v := p.values.get(name)
	if v.text == "" {
		panic(fmt.Sprintf("the parameter %q is not declared or has no value", name))
	}
	return v
}

// Int returns the value of an IntParam.
func (p Params) Int(name string) int { return p.get(name).whole }

// Vertex returns the ID of the vertex that a VertexParam names. Resolve runs too early for it.
func (p Params) Vertex(name string) int { return p.get(name).whole }

// Span returns the ends of a SpanParam.
func (p Params) Span(name string) (first, last int) { return p.get(name).whole, p.get(name).last }

// Float returns the value of a FloatParam or an IntParam.
func (p Params) Float(name string) float64 { return p.get(name).number }

// Bool returns the value of a BoolParam.
func (p Params) Bool(name string) bool { return p.get(name).text == "true" }

// Text returns the value of any parameter as it would be typed.
func (p Params) Text(name string) string { return p.get(name).text }

// Paper reports whether the profile is the paper's.
func (p Params) Paper() bool { return p.Text("profile") == "paper" }

// Has reports whether the parameter has a value.
func (p Params) Has(name string) bool { return p.values.get(name).text != "" }

// Args returns all values as they would be typed. Binding them again gives the same Params.
func (p Params) Args() Args {
	args := Args{}
	for name, v := range p.values.all {
		args[name] = v.text
	}
	return args
}

// Default gives a parameter a value, unless the user gave it one.
func (p *Params) Default(name, text string) {
	param, known := p.param(name)
	if !known {
		panic(fmt.Sprintf("the parameter %q is not declared", name))
	}
	if p.values.get(name).given {
		return
	}
	v, err := param.parse(text)
	if err != nil {
		panic(err)
	}
	p.values.set(name, v)
}

// DefaultNumber is Default for a number.
func (p *Params) DefaultNumber(name string, x float64) { p.Default(name, formatNumber(x)) }

// Exclude removes parameters that have no meaning in this run. If the user gave one, the error
// reads "--NAME " and then the reason.
func (p *Params) Exclude(reason string, names ...string) error {
	for _, name := range names {
		if p.values.get(name).given {
			return Inputf("--%s %s", name, reason)
		}
		p.values.remove(name)
	}
	return nil
}

// MarshalJSON writes an object with numbers, booleans and strings.
func (p Params) MarshalJSON() ([]byte, error) {
	object := map[string]json.RawMessage{}
	for name, v := range p.values.all {
		object[name] = json.RawMessage(v.text)
		if v.paramType != IntParam && v.paramType != FloatParam && v.paramType != BoolParam {
			quoted, err := json.Marshal(v.text)
			if err != nil {
				return nil, err
			}
			object[name] = quoted
		}
	}
	return json.Marshal(object)
}

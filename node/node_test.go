package node_test

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node"
)

func TestBind(t *testing.T) {
	protocol := node.Protocol{Name: "p", Params: []node.Param{{Name: "k", Min: 1, Max: 9},
		{Name: "e", Type: node.FloatParam, Default: "0.5"}, {Name: "weak", Type: node.BoolParam}}}
	network := node.Network{Vertices: 1 << 20}
	params, err := protocol.Bind(node.Args{"k": "03"}, network)
	want := node.Args{"k": "3", "e": "0.5", "weak": "false", "seed": "1", "profile": "tight", "model": "local", "bandwidth": "160"}
	if err != nil || !maps.Equal(params.Args(), want) {
		t.Fatalf("got %v, %v", params.Args(), err)
	}
	for message, args := range map[string]node.Args{
		"needs --k": {}, "no parameter --x": {"x": "1"}, "--k must be between 1 and 9": {"k": "10"},
		"--k must be a whole number": {"k": "1.5"}, "--e must be a number": {"k": "1", "e": "NaN"},
		"--weak must be true or false": {"k": "1", "weak": "y"}, "--profile must be one of": {"profile": "x"},
	} {
		if _, err := protocol.Bind(args, network); !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), message) {
			t.Errorf("%v: got %v, want %q", args, err, message)
		}
	}
}

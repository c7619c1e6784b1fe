package command

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node"
)

// distinct checks a program's protocols, and leaves out each built-in one whose name the program has
// given to one of its own.
func distinct(protocols []node.Protocol) ([]node.Protocol, error) {
	var kept []node.Protocol
	for i, protocol := range protocols {
		repeated := slices.ContainsFunc(protocols[:i], func(p node.Protocol) bool {
			return p.Name == protocol.Name && (p.Family == "") == (protocol.Family == "")
		})
		if protocol.Name == "" || protocol.Plan == nil || repeated {
			return nil, fmt.Errorf("protocol %d of this program, %q, needs a Plan and a Name that no other has", i+1, protocol.Name)
		}
		winner, _ := node.Find(protocols, protocol.Name)
		if winner.Family == protocol.Family {
			kept = append(kept, protocol)
		}
	}
	return kept, nil
}

func (a *app) protocol(name string) (node.Protocol, error) {
	protocol, known := node.Find(a.protocols, name)
	if known {
		return protocol, nil
	}
	var names []string
	for _, p := range a.protocols {
		names = append(names, p.Name)
	}
	hint := suggest.Hint(name, slices.Values(names))
	return protocol, node.Inputf("there is no protocol %q%s (\"netdecomp list\" shows them)", name, hint)
}

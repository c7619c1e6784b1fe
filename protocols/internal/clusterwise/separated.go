package clusterwise

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decompose"
)

// Separated returns the weak separated decomposition that an application runs on. In the paper
// profile it has no labels, since all clusters act at once and only the proof needs them.
func Separated(params node.Params, separation int) decompose.Config {
	config := decompose.ConfigOf(params)
	config.Sigma, config.Weak = separation, true
	if params.Paper() {
		config.Labeling = decompose.None
	}
	return config
}

// Package protocols lists the protocols that come with netdecomp. Each has a package below this one.
package protocols

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/color"
	"github.com/netdecomp/netdecomp/protocols/course/ball"
	"github.com/netdecomp/netdecomp/protocols/course/beepmis"
	"github.com/netdecomp/netdecomp/protocols/course/bfs"
	"github.com/netdecomp/netdecomp/protocols/course/cliquemst"
	"github.com/netdecomp/netdecomp/protocols/course/colevishkin"
	"github.com/netdecomp/netdecomp/protocols/course/decay"
	"github.com/netdecomp/netdecomp/protocols/course/elect"
	"github.com/netdecomp/netdecomp/protocols/course/epidemic"
	"github.com/netdecomp/netdecomp/protocols/course/floodset"
	"github.com/netdecomp/netdecomp/protocols/course/mst"
	"github.com/netdecomp/netdecomp/protocols/course/mutex"
	"github.com/netdecomp/netdecomp/protocols/course/paxos"
	"github.com/netdecomp/netdecomp/protocols/course/phaseking"
	"github.com/netdecomp/netdecomp/protocols/course/portmatching"
	"github.com/netdecomp/netdecomp/protocols/course/pushsum"
	"github.com/netdecomp/netdecomp/protocols/course/rumor"
	"github.com/netdecomp/netdecomp/protocols/course/shortestpaths"
	"github.com/netdecomp/netdecomp/protocols/course/tokenring"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/decsmall"
	"github.com/netdecomp/netdecomp/protocols/dominating"
	"github.com/netdecomp/netdecomp/protocols/elkinneiman"
	"github.com/netdecomp/netdecomp/protocols/flood"
	"github.com/netdecomp/netdecomp/protocols/highgirth"
	"github.com/netdecomp/netdecomp/protocols/linial"
	"github.com/netdecomp/netdecomp/protocols/linialsaks"
	"github.com/netdecomp/netdecomp/protocols/lowintersecting"
	"github.com/netdecomp/netdecomp/protocols/luby"
	"github.com/netdecomp/netdecomp/protocols/matching"
	"github.com/netdecomp/netdecomp/protocols/mis"
	"github.com/netdecomp/netdecomp/protocols/partition"
	"github.com/netdecomp/netdecomp/protocols/randomcolor"
	"github.com/netdecomp/netdecomp/protocols/rozhonghaffari"
	"github.com/netdecomp/netdecomp/protocols/rulingset"
	"github.com/netdecomp/netdecomp/protocols/skeleton"
	"github.com/netdecomp/netdecomp/protocols/spanner"
	"github.com/netdecomp/netdecomp/protocols/trianglefree"
)

// All returns the protocols, each with its family. A protocol keeps its position from release to release.
func All() []node.Protocol {
	return slices.Concat(
		family("Building blocks",
			flood.Protocol, partition.Protocol, linial.Protocol, randomcolor.Protocol, decsmall.Protocol, rulingset.Protocol),
		family("Decompositions",
			decompose.Protocol, lowintersecting.Protocol, skeleton.Protocol),
		family("Applications",
			color.Protocol, trianglefree.Protocol, highgirth.Protocol, dominating.Protocol, spanner.Protocol),
		family("The field",
			mis.Protocol, luby.Protocol, matching.Protocol, linialsaks.Protocol, elkinneiman.Protocol, rozhonghaffari.Protocol),
		[]node.Protocol{
			bfs.Protocol, shortestpaths.Protocol, mst.Protocol, elect.Protocol,
			colevishkin.Protocol, portmatching.Protocol, pushsum.Protocol, floodset.Protocol, ball.Protocol,
			paxos.Protocol, mutex.Protocol, phaseking.Protocol, tokenring.Protocol,
			rumor.Protocol, cliquemst.Protocol, decay.Protocol, beepmis.Protocol, epidemic.Protocol,
		},
	)
}

func family(name string, members ...node.Protocol) []node.Protocol {
	for i := range members {
		members[i].Family = name
	}
	return members
}

// Package suited is for tests that run every built-in protocol.
package suited

// Graphs has a small graph, as a generator's spec, for each protocol that refuses a path.
var Graphs = map[string]string{
	"floodset": "clique,n=4", "paxos": "clique,n=4", "mutex": "clique,n=4", "phase-king": "clique,n=5", "token-ring": "ring,n=4",
}

// Package node is what a vertex sees, and all that a protocol needs to import.
//
// A [Protocol] is a plain value. Its Plan function declares per-vertex state ([Var]), outputs, and
// a sequence of stages. A stage has one [Handler], which the runtime calls for a vertex in round 0
// and in each later round in which the vertex has mail or a timer that is due.
//
// The model is the synchronous one:
//
//   - A handler knows its ID (1..n), its ports and their weights, its inputs, n, the parameters,
//     its random stream, its own Vars and its inbox. It must keep state in Vars alone: a
//     variable that the handler captures and writes to is shared by all vertices, which is a
//     data race and not a protocol.
//   - A message sent in one round crosses one edge and is in the receiver's inbox in the next.
//     It costs the bits of its encoding.
//   - Graph, parameters and seed decide everything.
//
// The package starts no goroutines. Package actor runs protocols.
package node

package remote

import (
	"encoding/json"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

// coordinator is its party number. Workers have 1 and up.
const coordinator = 0

// head is the JSON at the start of a message, of which one field is set. Bulk data follows it.
type head struct {
	// From the coordinator.
	Hello   *hello `json:"hello,omitempty"`
	Rows    bool   `json:"rows,omitempty"` // some of the worker's vertices' rows follow
	Start   bool   `json:"start,omitempty"`
	Play    *play  `json:"play,omitempty"`
	Collect bool   `json:"collect,omitempty"`

	// From a worker.
	Cores     int             `json:"cores,omitempty"` // it accepts the run
	Ready     bool            `json:"ready,omitempty"`
	Played    *played         `json:"played,omitempty"`    // the changes and the events follow
	Outputs   bool            `json:"outputs,omitempty"`   // a piece of them follows
	Collected *host.Collected `json:"collected,omitempty"` // less the values and arcs, which came as Outputs
	Failed    string          `json:"failed,omitempty"`

	// From either: it has read a piece of a stream.
	Taken bool `json:"taken,omitempty"`

	// Between workers: the number of the round that sent the batch which follows.
	Mail int `json:"mail,omitempty"`
}

// hello opens a run. Build, Protocol and Parties keep their form in all builds, so that any can refuse another.
type hello struct {
	Build    string   `json:"build"`
	Protocol string   `json:"protocol"`
	Parties  []string `json:"parties"` // their addresses

	Args                 node.Args
	Network              node.Network
	Faults               *faults.Plan
	Meetings             *medium.Plan
	Named                map[string]int // the vertices that parameters name
	Weighted, Renumbered bool           // rows have weights, and an order of their ports
	Ends                 []int          // of each worker's range of vertices
	Arcs                 int            // in this worker's rows
	Goroutines           bool
	Noting, Watched      bool
}

type play struct {
	Stage, Round, Overall int
	Record                bool
	Batches               int // how many the round before sent to this worker
}

type played struct {
	engine.Report

	Mailed []int // the hosts that were sent a batch
}

func (h head) encode() []byte {
	text, _ := json.Marshal(h) // plain data cannot fail
	return wire.AppendText(nil, string(text))
}

func decode(message []byte) (h head, bulk []byte, err error) {
	in := wire.NewReader(message)
	err = json.Unmarshal([]byte(in.Text()), &h)
	return h, message[len(message)-in.Len():], err
}

func appendEvents(dst []byte, batches [][]engine.Event) []byte {
	var encoder wire.Encoder
	for _, events := range batches {
		dst = wire.AppendInt(dst, len(events))
		for _, e := range events {
			dst = encoder.Append(wire.AppendInt(wire.AppendInt(dst, int(e.Vertex)), int(e.Port-engine.NoPort)), e.Payload)
		}
	}
	return dst
}

func appendChanges(dst []byte, batches [][]int) []byte {
	count := 0
	for _, batch := range batches {
		count += len(batch)
	}
	dst = wire.AppendInt(dst, count)
	for _, batch := range batches {
		for _, word := range batch {
			dst = wire.AppendInt(dst, word)
		}
	}
	return dst
}

func readChanges(bulk []byte) (changes []int, rest *wire.Reader) {
	in := wire.NewReader(bulk)
	changes = make([]int, in.Count())
	for i := range changes {
		changes[i] = in.Int()
	}
	return changes, in
}

func readEvents(in *wire.Reader) (batches [][]engine.Event, err error) {
	if in.Len() == 0 {
		return nil, in.Err()
	}
	decoder := new(wire.Decoder)
	for in.Len() > 0 {
		events := make([]engine.Event, in.Count())
		for i := range events {
			events[i] = engine.Event{Vertex: int32(in.Int()), Port: int32(in.Int()) + engine.NoPort, Payload: decoder.Read(in)}
		}
		batches = append(batches, events)
	}
	return batches, in.Err()
}

package viewer

import (
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// data is what the page holds. web/data.js describes it for the scripts.
type data struct {
	Protocol string             `json:"protocol"`
	Args     node.Args          `json:"args"`
	Vertices int                `json:"vertices"`
	Size     int                `json:"size"`
	Rounds   int                `json:"rounds"`
	Metrics  map[string]float64 `json:"metrics"`
	Verdict  string             `json:"verdict"`
	Finished bool               `json:"finished"`
	Notices  []string           `json:"notices"`
	Stages   []string           `json:"stages"`
	Medium   mediumData         `json:"medium"`
	Partial  bool               `json:"partial"` // some vertices are not drawn

	Failures []failure     `json:"failures"`
	Scenario []scenarioRow `json:"scenario"`
	Series   []series      `json:"series"`

	Names      []string    `json:"names"` // of the drawn vertices, then of others that they refer to
	Layouts    []placement `json:"layouts"`
	Layout     int         `json:"layout"`
	IDs        []int       `json:"ids"`
	Degrees    []int       `json:"degrees"`
	Edges      []int       `json:"edges"`
	Weights    []string    `json:"weights"`
	Kept       []int       `json:"kept"`
	Selected   int         `json:"selected"`
	Columns    []column    `json:"columns"`
	Shown      int         `json:"shown"`
	KeepsEdges bool        `json:"keepsEdges"`
	Colors     colors      `json:"colors"`

	Frames  []frame  `json:"frames"`
	Kinds   []string `json:"kinds"`
	Texts   []string `json:"texts"`
	Briefs  []string `json:"briefs"`
	Events  []int    `json:"events"`
	Fates   []fate   `json:"fates"`
	Changes []int    `json:"changes"`

	Causes [][]cause `json:"causes"`
	Steps  []step    `json:"steps"`
}

type mediumData struct {
	Name     string  `json:"name"`
	ByID     bool    `json:"byID"`
	Shared   bool    `json:"shared"`
	Changing bool    `json:"changing"`
	Moving   bool    `json:"moving"`
	Range    float64 `json:"range"`
}

type placement struct {
	Name string    `json:"name"`
	X    []float32 `json:"x"`
	Y    []float32 `json:"y"`
}

type colors struct {
	Ink     string   `json:"ink"`
	Blank   string   `json:"blank"`
	Edge    string   `json:"edge"`
	Kept    string   `json:"kept"`
	Fault   string   `json:"fault"`
	Palette []string `json:"palette"`
}

// column is an output. Its values are positions in Texts, Marks and Vertices: 0 for none, then ascending.
// The page so meets no number that it would round.
type column struct {
	Name     string    `json:"name"`
	Variable bool      `json:"variable"` // it is a declared variable, and no output
	Role     look.Role `json:"role"`
	Texts    []string  `json:"texts"`
	Briefs   []string  `json:"briefs"` // the texts for the drawing
	Marks    []mark    `json:"marks"`
	Vertices []int     `json:"vertices"`
	Gradient []string  `json:"gradient"`
	Initial  int       `json:"initial"`
	Final    []int     `json:"final"`
}

type mark struct {
	Color string     `json:"color"`
	Shape look.Shape `json:"shape"`
	Ink   string     `json:"ink"` // for text on it
}

// fate is what befell an event that did not simply arrive in the next round.
type fate struct {
	Event   int    `json:"event"`
	Arrived int    `json:"arrived"`
	Again   int    `json:"again"`
	Lost    string `json:"lost"`              // in words
	Lie     string `json:"lie"`               // likewise, if a traitor forged it
	Unheard bool   `json:"unheard,omitempty"` // the medium lost it, and no fault
}

// failure is a broken invariant or a failed check.
type failure struct {
	Name      string `json:"name"`
	Invariant bool   `json:"invariant"`
	Detail    string `json:"detail"`
	Round     int    `json:"round"` // 0 if only the result shows it
	Vertices  []int  `json:"vertices"`
	More      int    `json:"more"` // vertices that the trace does not name

	culprits []int // its vertices, in the graph
}

type scenarioRow struct {
	Round    int          `json:"round"`
	Last     int          `json:"last"`
	Event    faults.Event `json:"event"`
	Vertices []int        `json:"vertices"`
	Message  bool         `json:"message"` // its vertices are a sender and a receiver
	Detail   string       `json:"detail"`
	Comment  string       `json:"comment"`
}

type series struct {
	Name   string     `json:"name"`
	Values []*float64 `json:"values"` // by frame; nil where it has no finite one
}

// byFragment stands for a column when the vertices are coloured by the components of the kept edges.
const byFragment = -2

// cause says why an output has its last value.
type cause struct {
	Name  string    `json:"name"`
	Value string    `json:"value"`
	Round int       `json:"round"` // in which it was set, or 0
	First int       `json:"first"` // the latest step of its chain, or noStep
	End   trace.End `json:"end"`
}

// step is a message in a chain of causes. Chains that meet share the rest of their steps.
type step struct {
	Round   int  `json:"round"`
	Arrived int  `json:"arrived"`
	From    int  `json:"from"`
	To      int  `json:"to"`
	Text    int  `json:"text"`
	Guess   bool `json:"guess,omitempty"`
	Next    int  `json:"next"` // the step before it in time, or noStep

	end trace.End // of its chain
}

const noStep = -1

// frame is a round in which something happened.
type frame struct {
	Round    int `json:"round"`
	Stage    int `json:"stage"`
	Messages int `json:"messages"`
	Bits     int `json:"bits"`
	Events   int `json:"events"` // how many come before the frame's own
	Changes  int `json:"changes"`

	Pairs  []int32 `json:"pairs,omitempty"`  // in reach, on a changing network
	Places []int16 `json:"places,omitempty"` // x and y of each moving vertex, up to placeScale
}

// The receivers of events that have no single one.
const (
	toAll  = -1
	toNone = -2
)

const (
	eventWidth  = 5 // from, to, kind, text, bits
	changeWidth = 3 // vertex, slot, value
)

// A change's slot is a column, minus the level of a supernode, or one of these. The value of a change
// to an edge is its other end.
const (
	keepSlot = -100 - iota
	releaseSlot
	cutSlot
	restoreSlot
	crashSlot
	recoverSlot
	traitorSlot
	corruptSlot // its value is the round
)

package launch

import "fmt"

// CongestionError says that an edge carried more in a round than the CONGEST model allows.
type CongestionError struct {
	From, To        string // names of vertices
	Bits, Bandwidth int
}

func (e *CongestionError) Error() string {
	return fmt.Sprintf("the edge from %s to %s carries %d bits, and --model congest allows %d", e.From, e.To, e.Bits, e.Bandwidth)
}

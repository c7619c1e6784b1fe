package vertex

import "slices"

// Cursor is a place in a program's stages, which come in running order, with those of a repeated group once
// for each pass. The zero Cursor is at the first.
type Cursor struct {
	Index  int  // of the present stage
	Passes int  // of its group that are over
	Busy   bool // a message was sent in this pass
}

// Position tells a driver the stage among so many, and gives each pass random streams of its own.
func (c Cursor) Position(stages int) int { return c.Passes*stages + c.Index }

// Group returns the one that the stage is in, or nil.
func (c Cursor) Group(groups []Group) *Group {
	at := slices.IndexFunc(groups, func(g Group) bool { return g.First <= c.Index && c.Index < g.End })
	if at < 0 {
		return nil
	}
	return &groups[at]
}

// Next returns the place after a stage in which something was sent or not.
func (c Cursor) Next(groups []Group, sent bool) Cursor {
	group := c.Group(groups)
	switch {
	case group != nil && c.Index+1 < group.End:
		return Cursor{c.Index + 1, c.Passes, c.Busy || sent}
	case group != nil && (c.Busy || sent):
		return Cursor{Index: group.First, Passes: c.Passes + 1}
	}
	return Cursor{Index: c.Index + 1}
}

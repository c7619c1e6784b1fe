package actor

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// sequence goes through a program's stages in running order, with those of a repeated group once for
// each pass.
type sequence struct {
	stages []vertex.Stage // without their handlers
	groups []vertex.Group

	index  int  // of the present stage
	passes int  // of its group that are over
	busy   bool // a message was sent in this pass
}

func newSequence(program *launch.Program) sequence {
	s := sequence{stages: slices.Clone(program.Stages), groups: program.Groups}
	for i := range s.stages {
		s.stages[i].Handler = nil
	}
	return s
}

func (s *sequence) over() bool { return s.index == len(s.stages) }

func (s *sequence) stage() vertex.Stage { return s.stages[s.index] }

// position tells the hosts the stage, and gives each pass random streams of its own.
func (s *sequence) position() int { return s.passes*len(s.stages) + s.index }

// advance ends the present stage. If that begins another pass of a group, it returns the names of the
// pass's stages. Quiet says that a group has ended, because its last pass sent nothing.
func (s *sequence) advance(sent bool) (again []string, quiet bool) {
	at := slices.IndexFunc(s.groups, func(g vertex.Group) bool { return g.First <= s.index && s.index < g.End })
	s.index++
	if at < 0 {
		return nil, false
	}
	group := s.groups[at]
	s.busy = s.busy || sent
	if s.index < group.End {
		return nil, false
	}
	if !s.busy {
		s.passes = 0
		return nil, true
	}
	s.index, s.passes, s.busy = group.First, s.passes+1, false
	for i := group.First; i < group.End; i++ {
		s.stages[i].Name = group.Rename(s.stages[i].Name, s.passes+1)
		again = append(again, s.stages[i].Name)
	}
	return again, false
}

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

	vertex.Cursor
}

func newSequence(program *launch.Program) sequence {
	s := sequence{stages: slices.Clone(program.Stages), groups: program.Groups}
	for i := range s.stages {
		s.stages[i].Handler = nil
	}
	return s
}

func (s *sequence) over() bool { return s.Index == len(s.stages) }

func (s *sequence) stage() vertex.Stage { return s.stages[s.Index] }

func (s *sequence) position() int { return s.Position(len(s.stages)) }

// advance ends the present stage. If that begins another pass of a group, it returns the names of the
// pass's stages. Quiet says that a group has ended, because its last pass sent nothing.
func (s *sequence) advance(sent bool) (again []string, quiet bool) {
	group, before := s.Group(s.groups), s.Cursor
	s.Cursor = s.Next(s.groups, sent)
	if s.Passes <= before.Passes {
		return nil, group != nil && s.Index == group.End
	}
	for i := group.First; i < group.End; i++ {
		s.stages[i].Name = group.Rename(s.stages[i].Name, s.Passes+1)
		again = append(again, s.stages[i].Name)
	}
	return again, false
}

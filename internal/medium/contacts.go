package medium

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Contact is a meeting of two vertices in one round.
type Contact struct {
	Round int
	Pair  [2]int32 // indices, the lesser first
}

const latestContact = 1 << 50

// scanContacts visits the rows of the table round,vertex,other.
func scanContacts(text string, visit func(round int, vertex, other string) error) error {
	text = strings.TrimPrefix(text, "\ufeff")
	rows := 0
	err := table.Dialect{Separator: ','}.Scan(strings.NewReader(text), func(line int, cells []string) error {
		if rows == 0 && strings.EqualFold(cells[0], "round") {
			return nil
		}
		rows++
		round, err := strconv.Atoi(cells[0])
		switch {
		case len(cells) < 3:
			err = errors.New("a row is round,vertex,other, with commas")
		case err != nil || round < 1 || round > latestContact:
			err = fmt.Errorf("the round must be a whole number from 1 to %d, not %.40q", latestContact, cells[0])
		default:
			err = visit(round, cells[1], cells[2])
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
		return nil
	})
	if err == nil && rows == 0 {
		err = errors.New("the table has no rows")
	}
	if err != nil {
		return fmt.Errorf("contacts: %w", err)
	}
	return nil
}

// LastContact returns the latest round of the parameters' contacts, or 0.
func LastContact(params Params) (last int, err error) {
	text := params.Model(ContactsFlag)
	if text == "" {
		return 0, nil
	}
	err = scanContacts(text, func(round int, _, _ string) error {
		last = max(last, round)
		return nil
	})
	return last, err
}

// parseContacts returns each contact once. A vertex does not meet itself.
func parseContacts(text string, g *graph.Graph) ([]Contact, error) {
	contacts := make([]Contact, 0, strings.Count(text, "\n")+1)
	err := scanContacts(text, func(round int, vertex, other string) error {
		u, errVertex := find(g, vertex)
		v, errOther := find(g, other)
		if u != v {
			contacts = append(contacts, Contact{round, [2]int32{int32(min(u, v)), int32(max(u, v))}})
		}
		return cmp.Or(errVertex, errOther)
	})
	slices.SortFunc(contacts, func(a, b Contact) int {
		if a.Round != b.Round {
			return cmp.Compare(a.Round, b.Round)
		}
		return slices.Compare(a.Pair[:], b.Pair[:])
	})
	return slices.Compact(contacts), err
}

func find(g *graph.Graph, cell string) (int, error) {
	if v, known := g.Index(table.Bare(cell)); known {
		return v, nil
	}
	return g.Find(cell)
}

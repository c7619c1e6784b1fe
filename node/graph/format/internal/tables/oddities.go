package tables

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// noticeOddNames points out what editing in a spreadsheet tends to leave: one vertex spelt in two
// ways, or a stray word among numbers. Names stay as they are.
func (c *listing) noticeOddNames(g *graph.Graph) {
	words, word, paired := 0, "", false
	for v := range g.Order() {
		name := g.Name(v)
		if scan.IsWhole(name) {
			continue
		}
		words, word = words+1, name
		usual := strings.Join(strings.Fields(norm.NFKC.String(name)), " ")
		if short := strings.TrimSuffix(usual, ".0"); scan.IsWhole(short) {
			usual = short // exact, however long
		} else if value, err := scan.ParseNumber(usual); err == nil && !math.IsInf(value, 0) && value == math.Trunc(value) {
			usual = strconv.FormatFloat(value, 'f', 0, 64)
		}
		if _, both := g.Index(usual); both && usual != name && !paired {
			paired = true
			c.Guess("%+q and %+q look alike, and were kept as two vertices", usual, name)
		}
	}
	if !paired && words > 0 && 4*words < g.Order() {
		c.Guess("all but %s are whole numbers: %.40q was kept as a vertex", scan.Counted(words, "name"), word)
	}
}

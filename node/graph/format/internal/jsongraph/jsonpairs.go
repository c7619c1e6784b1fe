package jsongraph

import (
	"errors"
	"fmt"
	"strings"
)

// pairShape watches a bare list of lists for signs that its rows are no edges.
type pairShape struct {
	rows, width int
	offDiagonal bool // some row has other than 0 where a matrix has its diagonal
}

func (p *pairShape) add(row jsonValue) error {
	width := len(row.items)
	if width > 0 && row.items[width-1].kind == jsonObject {
		width--
	}
	if width < 2 || width > 3 || p.rows > 0 && width != p.width {
		return errors.New("the rows are not all pairs or all triples; save a matrix as CSV, and lists of neighbours under their vertices' names")
	}
	if width == 3 && row.items[2].kind == jsonString {
		return errors.New("the third of a triple is no weight, so its ends are unclear; write objects with source and target")
	}
	for _, end := range row.items[:2] {
		if end.kind == jsonNumber && strings.Contains(strings.TrimSuffix(end.text, ".0"), ".") {
			return fmt.Errorf("the JSON is no graph: %.40s looks like a measurement, and no vertex", end.text)
		}
	}
	if p.rows < width && strings.TrimSuffix(row.items[p.rows].text, ".0") != "0" {
		p.offDiagonal = true
	}
	p.rows++
	p.width = width
	return nil
}

func (p *pairShape) mayBeMatrix() bool { return p.rows == 3 && p.width == 3 && !p.offDiagonal }

package figure

import (
	"html"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/digits"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// mostLetters is where a name or a payload is cut.
const mostLetters = 28

// printable spells out what XML forbids or a reader could not see, as Go would.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}

func escape(text string) string { return html.EscapeString(printable(text)) }

func shorten(text string) string {
	if utf8.RuneCountInString(text) <= mostLetters {
		return text
	}
	return string([]rune(text)[:mostLetters-1]) + "…"
}

// face has the widths of Arial and Helvetica too. They are in hundredths of the size.
var face = sync.OnceValue(func() font.Face {
	return font.NewCache(liberation.Collection()).Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, 100)
})

// widthOf leaves room for the wider font that a renderer may take in place of face.
func widthOf(text string, size float64) (width float64) {
	const slack = 1.17 // DejaVu Sans is about so much wider
	sans := face()
	for _, r := range printable(text) {
		if r <= unicode.MaxLatin1 || unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) {
			width += slack * sans.Width(string(r)).Points() / 100 * size
		} else {
			width += 1.2 * size
		}
	}
	return width
}

// wrap breaks a text at its spaces.
func wrap(text string, size, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		last := len(lines) - 1
		if last >= 0 && widthOf(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// brief formats a value, and rounds a real to four digits.
func brief(g *graph.Graph, valueType node.ColumnType, value int) string {
	switch {
	case valueType == node.Real:
		return digits.Round(node.UnpackReal(value), 4)
	case valueType == node.Vertex && (value < 1 || value > g.Order()), value == node.Unset:
		return "–"
	}
	return shorten(valueType.Format(g, value))
}

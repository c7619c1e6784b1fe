package tables

import (
	"regexp"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// pythonItem is a key and its value in a printed dictionary. NumPy prints np.float64(2.5).
var pythonItem = regexp.MustCompile(`['"]([^'"]+)['"]\s*:\s*(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,})]*)`)

// offerAttributes gives the latest edge the row's NetworkX attributes.
func offerAttributes(c *codec.Collector, r row) {
	if !c.Weighing() {
		return
	}
	for _, item := range pythonItem.FindAllStringSubmatch(r.attributes, -1) {
		value := item[2]
		if len(value) > 1 && (value[0] == '\'' || value[0] == '"') {
			value = value[1 : len(value)-1]
		}
		c.EdgeValue(item[1], value, r.line)
	}
}

// offer gives the latest edge the row's further columns and attributes.
func (h *heading) offer(c *listing, r row) {
	for i := h.others; i < len(r.cells); i++ {
		name := row{cells: h.names}.cell(i)
		switch {
		case i == h.ends[0] || i == h.ends[1] || h.time.has(i) || codec.PlainName(name) == "key":
		case len(r.cells[i]) > 1 && r.cells[i][0] == '{':
			offerAttributes(c.Collector, row{line: r.line, attributes: r.cells[i]})
		case name != "" && codec.PlainName(name) == "id":
			c.EdgeValue(name, r.cells[i], r.line)
		case name != "":
			c.TableValue(name, r.cells[i], r.line)
		case i == 2 && h.konect:
			c.TableValue(codec.WeightName, r.cells[i], r.line)
		default:
			c.TableValue(strconv.Itoa(i+1), r.cells[i], r.line)
		}
	}
	offerAttributes(c.Collector, r)
}

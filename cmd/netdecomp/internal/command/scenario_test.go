package command

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/netdecomp/netdecomp/node"
)

func TestAScenarioIsReadAsPeopleSaveIt(t *testing.T) {
	for _, test := range []struct{ name, saved, want string }{
		{"a mark and CRLF", "\ufeff1,crash,é\r\n", "1,crash,é\n"},
		{"UTF-16", "\xff\xfe1\x00,\x00\xe9\x00\r\x00\n\x00", "1,é\n"},
		{"Windows-1252", "1,crash,\xe9", "1,crash,é"},
		{"Excel's separator, whose line still counts", "sep=;\r\n1;crash;2", "\n1;crash;2"},
		{"blank", "\ufeff \r\n", ""},
	} {
		path := filepath.Join(t.TempDir(), "faults.csv")
		if err := os.WriteFile(path, []byte(test.saved), 0o600); err != nil {
			t.Fatal(err)
		}
		args := node.Args{"faults": path}
		_, err := readTable(node.Protocol{}, args, scenarioParam, "")
		if text, given := args["faults"]; err != nil || text != test.want || given != (test.want != "") {
			t.Errorf("%s: the arguments are %q, and the error %v", test.name, args, err)
		}
	}
}

func TestAProtocolsOwnFaultsAreNoFile(t *testing.T) {
	args := node.Args{"faults": "3"}
	file, err := readTable(node.Protocol{Params: []node.Param{{Name: "faults"}}}, args, scenarioParam, "")
	if err != nil || file != "" || args["faults"] != "3" {
		t.Errorf("the file is %q, the arguments %v, and the error %v", file, args, err)
	}
}

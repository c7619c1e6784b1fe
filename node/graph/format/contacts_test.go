package format_test

import (
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestContactsAreReadAsTheyArePublished(t *testing.T) {
	const want = "round,vertex,other\n1,7,8\n3,8,9\n4,7,8\n"
	for name, c := range map[string]struct {
		text    string
		options format.Options
		notice  string
	}{
		"SocioPatterns":  {"140\t7\t8\t3B\t3B\n180\t9\t8\tTeachers\t3B\n200\t8\t7\t3B\t3B\n", format.Options{Time: "1", Tick: "20"}, ""},
		"with spaces":    {"140 7 8\n180 9 8\n200 8 7\n", format.Options{Time: "1", Tick: "20s"}, ""},
		"no tick":        {"140 7 8\n180 9 8\n200 8 7\n", format.Options{Time: "1"}, "a round stands for 20,"},
		"SNAP, unsorted": {"# src dst unixts\n8 7 1082051800\n7 8 1082040961\n9 8 1082048161\n8 7 1082040999\n", format.Options{Time: "3", Tick: "1h"}, ""},
		"by name":        {"t,i,j\n0,7,8\n2,8,9\n3,7,8\n", format.Options{Time: "T", Tick: "1", Columns: "i,j"}, ""},
		"any header":     {"a,moment,b\n7,0,8\n8,2,9\n7,3,8\n", format.Options{Time: "2", Tick: "1"}, ""},
		"a loop":         {"t,i,j\n0,7,8\n1,9,9\n2,8,9\n3,7,8\n", format.Options{Time: "t", Tick: "1"}, "dropped 1 loop"},
		"tenths":         {"7 8 0\n8 9 0.2\n7 8 0.3\n", format.Options{Time: "3", Tick: "0.1"}, ""},
		"negative":       {"7 8 -1.5\n8 9 -.5\n7 8 1e-3\n", format.Options{Time: "3", Tick: "0.5"}, ""},
		"decimal commas": {"t;i;j\n0,5;7;8\n1,5;8;9\n2;7;8\n", format.Options{Time: "t"}, "a round stands for 0.5,"},
		"nanoseconds":    {"7 8 1700000000000000001\n8 9 1700000000000000003\n7 8 1700000000000000004\n", format.Options{Time: "3", Tick: "1"}, ""},
		"days":           {"from,to,day\n7,8,2024-02-28\n8,9,2024-03-01\n7,8,2024-03-02\n", format.Options{Time: "day"}, "a round stands for 1d,"},
		"bare days":      {"7 8 20240228\n8 9 20240301\n7 8 20240302\n", format.Options{Time: "3", Tick: "1d"}, "times such as 20240228 were read as dates"},
		"zones":          {"t,i,j\n2024-01-01T10:00:00Z,7,8\n2024-01-01T14:00:00.5+02:00,8,9\n2024-01-01 13:00 UTC,7,8\n", format.Options{Time: "t", Tick: "1h"}, ""},
		"cut by spaces":  {"t i j\n2024-01-01 11:00 am 7 8\n2024-01-01 1:00 pm 8 9\n2024-01-01 2:00 pm 7 8\n", format.Options{Time: "t", Tick: "1h"}, ""},
		"day first":      {"t,i,j\n11/01/2024,7,8\n13/01/2024,8,9\n14/01/2024,7,8\n", format.Options{Time: "t", Tick: "1d"}, ""},
		"said":           {"t,i,j\n1/1/24,7,8\n1/3/24,8,9\n1/4/24,7,8\n", format.Options{Time: "t", Tick: "1d", Dates: "mdy"}, ""},
		"times of day":   {"t,i,j\n08:00,7,8\n08:10,8,9\n08:15,7,8\n", format.Options{Time: "t", Tick: "5min"}, "the times have no dates"},
	} {
		g, info, err := format.Read(strings.NewReader(c.text), "-", c.options)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		notice := info.Notice()
		if g.Order() != 3 || g.Size() != 2 || info.Contacts != want || !strings.HasPrefix(notice, c.notice) || c.notice == "" && notice != "" {
			t.Errorf("%s: %d vertices, %d edges, contacts %q, notice %q", name, g.Order(), g.Size(), info.Contacts, notice)
		}
	}
}

func TestTimesAreNoWeights(t *testing.T) {
	g, _, err := format.Read(strings.NewReader("1 2 5 7\n2 3 6 9\n"), "-", format.Options{Time: "3", Weighted: true})
	if err != nil || g.Weight(0, 0) != 7 {
		t.Fatalf("the weights are not the last column: %v", err)
	}
}

func TestDoubtfulContactsAreRefused(t *testing.T) {
	byName := format.Options{Time: "t"}
	for want, c := range map[string]struct {
		text    string
		options format.Options
	}{
		`line 3: "02/01/2024" may be 2 January 2024 or 1 February 2024: say --dates dmy`: {"t,i,j\n01/01/2024,a,b\n02/01/2024,b,c\n", byName},

		`line 3: the time "2024-02-30" is no date`:  {"t,i,j\n2024-02-01,a,b\n2024-02-30,b,c\n", byName},
		`line 3: the time "soon" is no number`:      {"t,i,j\n1,a,b\nsoon,b,c\n", byName},
		`line 2: the time "soon" is neither`:        {"t,i,j\nsoon,a,b\n", byName},
		`line 2: expected a time in column 3`:       {"1 2 5\n2 3\n", format.Options{Time: "3"}},
		`line 3: expected a time in column 1`:       {"t,i,j\n1,a,b\n,b,c\n", byName},
		`has no time zone`:                          {"t,i,j\n2024-02-01 10:00,a,b\n2024-02-01 10:00Z,b,c\n", byName},
		`--tick needs a unit`:                       {"t,i,j\n2024-02-01,a,b\n", format.Options{Time: "t", Tick: "20"}},
		`too large for seconds`:                     {"t,i,j\n1700000000000,a,b\n", format.Options{Time: "t", Tick: "1h"}},
		`line 4: the time 9000000000 is more than`:  {"t,i,j\n0,a,b\n1,a,b\n9000000000,b,c\n", byName},
		`--time t: no header has that name`:         {"1 2 5\n2 3 6\n", byName},
		`--time t: there is no such column`:         {"from,to,when\na,b,1\n", byName},
		`that column holds an end`:                  {"from,to,when\na,b,1\n", format.Options{Time: "to"}},
		`a contact needs a time and two names`:      {"1 2\n2 3\n", format.Options{Time: "1"}},
		`--time is for tables and edge lists`:       {"graph { a -- b }", byName},
		`--tick must be a number of at least`:       {"t,i,j\n1,a,b\n", format.Options{Time: "t", Tick: "-1"}},
		`--tick and --dates go with --time`:         {"1 2\n", format.Options{Tick: "1"}},
		`--dates must be ymd, dmy or mdy, not "us"`: {"t,i,j\n1,a,b\n", format.Options{Time: "t", Dates: "us"}},
	} {
		if _, _, err := format.Read(strings.NewReader(c.text), "-", c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLoopsAloneAreNoContacts(t *testing.T) {
	_, _, err := format.Read(strings.NewReader("7 7 1\n8 8 2\n"), "-", format.Options{Time: "3"})
	if err == nil || !strings.Contains(err.Error(), "each names one vertex twice") {
		t.Errorf("the error is %v", err)
	}
}

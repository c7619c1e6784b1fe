package faults

import (
	"slices"
	"strconv"
	"strings"
)

// Flag is a parameter of the model that sets faults. Package node declares it and checks its value.
type Flag struct {
	Name string
	Type FlagType
	Doc  string

	Choices []string // of a Choice

	// Stays says that the flag changes what rows mean, so a scenario cannot stand in for it.
	Stays bool
}

// FlagType is the type of a flag's value.
type FlagType uint8

// The types of flag.
const (
	Probability FlagType = iota
	Count
	Switch
	Rounds // a span of them, as a message may take
	Choice
	Text
)

// The flags that belong to no one kind.
const (
	ScenarioFlag     = "faults"
	SynchronizerFlag = "synchronizer"
)

// Flags lists the flags of all kinds, the scenario and the synchroniser.
var Flags = append(collect(func(k *Kind) []Flag { return k.Flags }),
	Flag{Name: ScenarioFlag, Type: Text, Doc: "a scenario: the table round,event,vertex,other"},
	Flag{Name: SynchronizerFlag, Type: Choice, Choices: []string{"none", "alpha"}, Stays: true,
		Doc: "alpha gives the outputs of the synchronous run over a network that loses and delays (default none)"},
)

// FlagNames returns the names of [Flags].
func FlagNames() (names []string) {
	for _, flag := range Flags {
		names = append(names, flag.Name)
	}
	return names
}

// IsFlag reports whether one of [Flags] has a name.
func IsFlag(name string) bool {
	return slices.ContainsFunc(Flags, func(flag Flag) bool { return flag.Name == name })
}

// Params is what the package needs of node.Params.
type Params interface {
	Model(name string) string
	Int(name string) int
}

// Settings holds the seed of a run, and the checked values of the flags that were given.
type Settings struct {
	Seed   uint64
	Values map[string]string
}

func settingsOf(params Params) Settings {
	s := Settings{Seed: uint64(params.Int("seed"))}
	for _, flag := range Flags {
		value := params.Model(flag.Name)
		if value == "" {
			continue
		}
		if s.Values == nil {
			s.Values = map[string]string{}
		}
		s.Values[flag.Name] = value
	}
	return s
}

// number returns a Probability or a Count, which is 0 if it was not given.
func (s Settings) number(name string) float64 {
	if s.Values[name] == "" {
		return 0
	}
	x, _ := strconv.ParseFloat(s.Values[name], 64) // it has been checked
	return x
}

// Synchronized reports whether a synchroniser hides the faults from the protocol.
func (s Settings) Synchronized() bool { return s.Values[SynchronizerFlag] == "alpha" }

// Describe returns the flags that set a run's faults, for messages. The file is that of its scenario, or "".
func Describe(params Params, file string) string {
	var words []string
	for _, flag := range Flags {
		value := params.Model(flag.Name)
		if value == "" || flag.Type == Switch && value == "false" {
			continue
		}
		switch flag.Type {
		case Switch:
			value = ""
		case Text:
			value = file
		default:
		}
		words = append(words, strings.TrimSpace("--"+flag.Name+" "+value))
	}
	return strings.Join(words, " ")
}

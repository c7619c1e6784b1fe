package codec

// Options is format.Options, which explains the fields. One converts to the other, so they cannot drift apart.
type Options struct {
	Format     string
	Directed   bool
	Weighted   bool
	Weight     string
	Attributes bool
	Header     string
	Columns    string
	Decimal    string
	Encoding   string
	Member     string
	Time       string
	Tick       string
	Dates      string
	Scratch    string
}

// Info is format.Info likewise.
type Info struct {
	Format     string
	Loops      int
	Repeats    int
	Weights    int
	Directions int
	Guesses    []string
	Doubts     map[string]error
	Contacts   string
}

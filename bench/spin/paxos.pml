/*
 * protocols/course/paxos on a clique of three, with two proposers and one attempt each. A message takes
 * from 1 to DELAY rounds, in any order. There are at most RESTARTS restarts: a vertex crashes at the start
 * of any round, its last step reaches any of the others, and it is down for 1 to 3 rounds.
 * Define IGNORE_ACCEPTED or FORGET_PROMISE for a flaw.
 *
 * One process plays all vertices, since rounds leave nothing to interleave. A state is stored after each
 * vertex's step. It holds no round number, so states of different rounds merge too.
 */

#define N 3
#define PROPOSERS 2
#define LONGEST_RESTART 3
#define CAPACITY 6 /* of a link; an assertion fails if it is too small */

/* A message is one byte: its kind, and three fields from 0 to 2. */
#define PREPARE 1
#define PROMISE 2
#define ACCEPT 3
#define ACCEPTED 4
#define CHOSEN 5
#define MESSAGE(kind, ballot, newest, value) ((kind) * 27 + (ballot) * 9 + (newest) * 3 + (value))
#define KIND (m / 27)
#define BALLOT (m / 9 % 3)
#define NEWEST (m / 3 % 3)
#define VALUE (m % 3)

typedef Vertex {
	unsigned promised : 2, accepted : 2, value : 2, decision : 2, proposed : 1;
	unsigned awaits : 3, voters : 3, newest : 2, proposal : 2; /* the poll */
	unsigned down : 2 /* for so many rounds; 1 in the round of its crash */
}

Vertex vertex[N];
#define me vertex[v]

/* What is on its way from u to v, in the order of sending, with the rounds that each has travelled. */
chan link[N * N] = [CAPACITY] of { byte, byte };
#define LINK(from, to) link[(from) * N + (to)]

#define CRASHING 0
#define STEPPING 1
#define QUIET 2

byte restarts = RESTARTS;
bool started;       /* the first round is over */
byte phase, v;      /* the place in the round */
byte u, turn, left, age, m, w; /* zero between steps */
bool unreached;

inline send(to, message) {
	assert(len(LINK(v, to)) < CAPACITY);
	LINK(v, to) ! 0, message
}

inline tellAll(message) {
	for (w : 0 .. N - 1) { send(w, message) }
}

inline clearPoll() { me.awaits = 0; me.voters = 0; me.newest = 0; me.proposal = 0 }

inline count() {
	me.voters = me.voters | (1 << u);
#ifndef IGNORE_ACCEPTED
	if
	:: KIND == PROMISE && NEWEST > me.newest -> me.newest = NEWEST; me.proposal = VALUE
	:: else
	fi;
#endif
	if
	:: (me.voters & (me.voters - 1)) == 0 /* one is no majority */
	:: else ->
		if
		:: KIND == PROMISE ->
			me.awaits = ACCEPTED; me.voters = 0; me.newest = 0;
			tellAll(MESSAGE(ACCEPT, v + 1, 0, me.proposal))
		:: else ->
			me.decision = me.proposal;
			clearPoll();
			send((v + 1) % N, MESSAGE(CHOSEN, 0, 0, me.decision));
			send((v + 2) % N, MESSAGE(CHOSEN, 0, 0, me.decision))
		fi
	fi
}

inline handle() {
	if
	:: me.down == 0 && KIND == PREPARE && BALLOT >= me.promised ->
		me.promised = BALLOT;
		send(u, MESSAGE(PROMISE, BALLOT, me.accepted, me.value))
	:: me.down == 0 && KIND == ACCEPT && BALLOT >= me.promised ->
		me.promised = BALLOT; me.accepted = BALLOT; me.value = VALUE;
		send(u, MESSAGE(ACCEPTED, BALLOT, 0, 0))
	:: me.down == 0 && KIND == me.awaits -> count()
	:: me.down == 0 && KIND == CHOSEN -> me.decision = VALUE
	:: else
	fi
}

/* Goes once through the link from u, and puts back what stays on its way. */
inline readLink() {
	if
	:: unreached = false
	:: u != v && vertex[u].down == 1 && LINK(u, v) ?? [1, _] -> unreached = true
	fi;
	left = len(LINK(u, v));
	do
	:: left == 0 -> break
	:: d_step { left > 0 -> LINK(u, v) ? age, m; left-- };
		if
		:: age == 1 && unreached
		:: d_step { age > 0 && !(age == 1 && unreached) -> handle() }
		:: d_step { (age == 0 || age < DELAY && u != v) && !(age == 1 && unreached) -> LINK(u, v) ! age, m }
		fi
	od
}

/* A vertex reads its own messages first. The proposers start a round apart, or when they come back. */
inline step() {
	for (turn : 0 .. N - 1) {
		u = (turn == 0 -> v : (turn <= v -> turn - 1 : turn));
		readLink()
	}
	u = 0;
	d_step {
		if
		:: v < PROPOSERS && me.down == 0 && !me.proposed && me.decision == 0 && (started || v == 0) ->
			me.proposed = 1; me.awaits = PROMISE; me.proposal = v + 1;
			tellAll(MESSAGE(PREPARE, v + 1, 0, 0))
		:: else
		fi;
		turn = 0; age = 0; m = 0; w = 0; unreached = false
	}
}

inline liveOrDie() {
	if
	:: me.down = 0
	:: me.down > 0 && me.down < LONGEST_RESTART -> me.down++
	:: d_step {
		me.down == 0 && restarts > 0 ->
		restarts--; me.down = 1;
#ifdef FORGET_PROMISE
		me.promised = 0;
#endif
		clearPoll()
	}
	fi
}

/* Checks agreement, ages the messages, and stops the run if it is quiet. */
inline endRound() {
	assert((vertex[0].decision | vertex[1].decision | vertex[2].decision) != 3);
	phase = (started && vertex[0].down + vertex[1].down + vertex[2].down == 0 -> QUIET : CRASHING);
	for (w : 0 .. N * N - 1) {
		left = len(link[w]);
		do
		:: left > 0 -> link[w] ? age, m; link[w] ! age + 1, m; left--; phase = CRASHING
		:: else -> break
		od
	}
	started = true; v = 0; age = 0; m = 0; w = 0
}

active proctype network() {
	do
	:: atomic { phase == CRASHING -> liveOrDie(); v = (v + 1) % N; phase = (v == 0 -> STEPPING : CRASHING) }
	:: atomic { phase == STEPPING && v < N -> step(); v++ }
	:: d_step { v == N -> endRound() }
	:: phase == QUIET -> break
	od
}

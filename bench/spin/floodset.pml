/*
 * protocols/course/floodset on a clique of N vertices, in F + 1 rounds, with at most CRASHES crashes.
 * A vertex crashes at the start of any round, and its last broadcast reaches any of the others.
 *
 * One process plays all vertices, since rounds leave nothing to interleave. A state is stored after each
 * vertex's choice, and what is no longer needed is cleared, so that equal states merge.
 */

#define DEAD 0

#define CRASHING 0
#define READING 1

byte least[N]; /* the least value that a vertex has heard of, or DEAD */
byte sent[N];  /* what it broadcast in the round before, or DEAD */
byte crashes = CRASHES;
byte round, phase, v, u;

inline liveOrDie() {
	if
	:: skip
	:: d_step { least[v] != DEAD && crashes > 0 -> least[v] = DEAD; crashes-- }
	fi
}

/* Whether a broadcast came matters only if it holds a lower value. */
inline read() {
	for (u : 0 .. N - 1) {
		if
		:: sent[u] != DEAD && sent[u] < least[v] ->
			if
			:: least[v] = sent[u]
			:: least[u] == DEAD
			fi
		:: else
		fi
	}
	u = 0
}

inline broadcast() {
	for (v : 0 .. N - 1) { sent[v] = least[v] }
	v = 0
}

inline checkAgreement() {
	for (v : 0 .. N - 1) {
		if
		:: least[v] != DEAD -> assert(least[v] <= N && (u == 0 || u == least[v])); u = least[v]
		:: else
		fi
	}
	v = 0; u = 0
}

active proctype network() {
	d_step {
		for (v : 0 .. N - 1) { least[v] = v + 1 }
		v = 0
	}
	do
	:: atomic { phase == CRASHING && v < N -> liveOrDie(); v++ }
	:: d_step { phase == CRASHING && v == N -> phase = READING; v = 0 }
	:: atomic { phase == READING && v < N -> read(); v++ }
	:: d_step { phase == READING && v == N && round <= F -> broadcast(); round++; phase = CRASHING }
	:: d_step { phase == READING && v == N && round > F -> checkAgreement() }; break
	od
}

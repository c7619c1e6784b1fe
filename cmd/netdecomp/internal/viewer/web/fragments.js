// Fragments: the connected parts of the edges that are in the output so far.

/**
 * Returns the root of each vertex's fragment, and the sizes by root. Of two that merge the larger keeps its root.
 * @param {import("./run.js").Run} run
 */
function findFragments(run) {
  const parents = Int32Array.from(run.neighbors.keys());
  const sizes = new Int32Array(run.order).fill(1);
  /** @param {number} v */
  const rootOf = (v) => {
    while (parents[v] !== v) v = parents[v];
    return v;
  };
  const pairs = run.pairs(run.kept);
  for (let i = 0; i < pairs.length; i += 2) {
    const [larger, smaller] = [rootOf(pairs[i]), rootOf(pairs[i + 1])].sort((a, b) => sizes[b] - sizes[a]);
    if (larger === smaller) continue;
    parents[smaller] = larger;
    sizes[larger] += sizes[smaller];
  }
  return { roots: parents.map((_, v) => rootOf(v)), sizes };
}

/**
 * Colours the fragments of several vertices, so that those side by side differ as far as the colours go.
 * @param {import("./run.js").Run} run
 * @returns {{colors: (string | undefined)[], count: number}} the colours by vertex
 */
export function colorFragments(run) {
  const { edges, colors: { palette } } = run.data;
  const { roots, sizes } = findFragments(run);
  const grown = [...new Set(roots)].filter((root) => sizes[root] > 1).sort((a, b) => sizes[b] - sizes[a]);
  const beside = new Map(grown.map((root) => [root, /** @type {Set<number>} */ (new Set())]));
  edges.forEach((v, i) => beside.get(roots[v])?.add(roots[edges[i ^ 1]]));
  /** @type {Map<number, string>} */
  const chosen = new Map();
  for (const root of grown) {
    const taken = new Set([...(beside.get(root) ?? [])].map((other) => chosen.get(other)));
    const preferred = grown.length === 1 ? palette : palette.map((_, i) => palette[(root + i) % palette.length]);
    chosen.set(root, preferred.find((color) => !taken.has(color)) ?? preferred[0]);
  }
  return { colors: Array.from(roots, (root) => chosen.get(root)), count: grown.length };
}

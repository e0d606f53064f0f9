// Exercise: find a minimum spanning forest. This start
// does only the first phase of Borůvka's algorithm.

function* node(v) {
  const ranks = yield* rankEdges(v);
  const tree = new Set();

  // Repeat this until no edge leaves the fragment. Name
  // each fragment, to tell which edges leave it.
  const least = yield* leastIn(v, tree, Math.min(...ranks));
  const chosen = v.ports.filter((p) => ranks[p] === least);
  const inbox = yield v.to(chosen, "1", "join");
  for (const p of v.ports) {
    if (inbox[p] || chosen.includes(p)) tree.add(p);
  }
  return tree;
}

// For each port, a number that both ends agree on, and
// that orders the edges by weight and then by ids.
function* rankEdges(v) {
  const inbox = yield v.toAll(delta(v.id), "id");
  return inbox.map((m) => {
    const ends = [v.id, m.delta()].sort((a, b) => a - b);
    const weight = v.edgeWeights[m.port];
    return (weight * v.idBound + ends[0]) * v.idBound + ends[1];
  });
}

// The least number in the fragment; Infinity is none.
// It takes n rounds, so that all go on together.
function* leastIn(v, tree, number) {
  let sent = Infinity;
  for (let i = 0; i < v.n; i++) {
    const isNew = number < sent;
    sent = number;
    const inbox = yield isNew
      ? v.to(tree, delta(number), "least")
      : [];
    for (const m of inbox) {
      if (m) number = Math.min(number, m.delta());
    }
  }
  return number;
}

// Greedy colouring: lower ids choose first. Try the
// ids "order" and "shuffled". Exercise: make it take
// O(log n) rounds for all ids, with v.random().

function* node(v) {
  const ids = yield v.toAll(gamma(v.id), "id");
  const earlier = ids.filter((m) => m.gamma() < v.id);
  const taken = [];
  while (taken.length < earlier.length) {
    for (const m of yield v.sleep()) {
      if (m) taken.push(m.gamma());
    }
  }
  let color = 0;
  while (taken.includes(color)) color++;
  yield v.toAll(gamma(color), "final");
  return color;
}

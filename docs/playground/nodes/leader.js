// Every vertex learns the least id of its component.
// Each yield is one round. Help lists what v has.

function* node(v) {
  let best = v.id;
  for (let i = 0; i < v.n; i++) {
    const inbox = yield v.toAll(gamma(best), "best");
    for (const m of inbox) {
      if (m) best = Math.min(best, m.gamma());
    }
  }
  return best;
}

// Luby's maximal independent set. A vertex that draws
// less than all its neighbours joins, and they leave.

function* node(v) {
  const bits = Math.min(3 * width(v.n - 1), 50);
  let live = v.ports;
  while (true) {
    const mine = Math.floor(v.random() * 2 ** bits);
    let inbox = yield v.to(live, fixed(mine, bits), "draw");
    const draws = inbox.filter((m) => m);
    live = draws.map((m) => m.port);
    if (draws.every((m) => m.fixed(bits) > mine)) {
      yield v.to(live, "1", "join");
      return true;
    }
    inbox = yield;
    if (inbox.some((m) => m)) return false;
  }
}

// A maximal matching, with a bug that few graphs bring
// out. Press Search to find one, and then fix it.

function* node(v) {
  // In each phase, v or a neighbour gets a partner.
  for (let phase = 0; phase < v.degree; phase++) {
    let inbox = yield v.toAll(gamma(v.id), "free");
    const ids = inbox.map((m) => (m ? m.gamma() : Infinity));
    const port = ids.indexOf(Math.min(...ids));
    if (!inbox[port]) break;
    inbox = yield v.to(port, "1", "propose");
    if (inbox[port]) return port;
  }
  return null;
}

// Linial's colouring. O(log* n) rounds reduce the ids
// to O(Δ²) colours, and O(Δ²) more to Δ + 1.

function* node(v) {
  let [color, colors, around] = [v.id, v.idBound, []];
  while (true) {
    const bits = width(colors - 1);
    const inbox = yield v.toAll(fixed(color, bits), "color");
    around = inbox.map((m) => m.fixed(bits));
    const q = fieldSize(colors, v.maxDegree);
    if (q * q >= colors) break;
    // A colour is a polynomial, and some point on it
    // lies on no neighbour's.
    let x = 0;
    const meets = (c) => at(c, x, q) === at(color, x, q);
    while (around.some(meets)) x++;
    [color, colors] = [x * q + at(color, x, q), q * q];
  }

  // Neighbours of a lower colour choose first.
  const later = v.ports.filter((p) => around[p] > color);
  const [bits, taken] = [width(v.maxDegree), []];
  while (taken.length < v.degree - later.length) {
    for (const m of yield v.sleep()) {
      if (m) taken.push(m.fixed(bits));
    }
  }
  for (color = 0; taken.includes(color);) color++;
  yield v.to(later, fixed(color, bits), "final");
  return color;
}

// The least prime q over which each colour has a
// polynomial of a degree below q/Δ.
function fieldSize(colors, maxDegree) {
  for (let q = 2; ; q++) {
    let p = 2;
    while (q % p) p++;
    const degree = Math.floor((q - 1) / (maxDegree || 1));
    if (p === q && q ** (degree + 1) >= colors) return q;
  }
}

// Its coefficients are the colour's digits in base q.
function at(color, x, q) {
  if (!color) return 0;
  return (color + x * at(Math.floor(color / q), x, q)) % q;
}

// Each vertex finds its distance from the root. It
// sleeps until the wave arrives, and passes it on.

function* node(v) {
  let distance = 0;
  if (!v.root) {
    const inbox = yield v.sleep();
    distance = inbox.find((m) => m).gamma() + 1;
  }
  yield v.toAll(gamma(distance), "distance");
  return distance;
}

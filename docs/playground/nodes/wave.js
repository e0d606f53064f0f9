// Exercise: each vertex outputs its distance from the
// root, with messages of one bit. This start is right
// for the distances 0 and 1 only.

function* node(v) {
  if (v.root) {
    yield v.toAll("1", "wave");
    return 0;
  }
  const inbox = yield; // send nothing, and listen
  if (inbox.some((m) => m)) return 1;
  // Wait for the wave, forward it, and count.
  return null;
}

"""Exercise of chapter 9: every vertex outputs its distance from the root.

A message may have only one bit. This start is right for the distances 0 and 1.

Judge it with:

congest sweep --graphs graphs --program 'python3 distances.py' --check distances --budget 1
"""

from congest_node import Rounds, Vertex, run


def node(v: Vertex) -> Rounds:
    """The output is the number of hops from the root."""
    if v.root:
        yield v.to_all("1", "wave")
        return 0
    inbox = yield None  # send nothing, and listen
    if any(inbox):
        return 1
    # TODO: wait for the wave, forward it, and return the distance.
    return None


if __name__ == "__main__":
    run(node)

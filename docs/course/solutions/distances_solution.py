"""Breadth-first search with messages of one bit: the round tells the distance."""

from congest_node import Rounds, Vertex, run


def node(v: Vertex) -> Rounds:
    """The output is the number of hops from the root, or None if no wave comes."""
    if not v.root:
        yield v.sleep()
    # The wave reaches distance d in round d, so that vertex sends in round d + 1.
    distance = v.round - 1
    yield v.to_all("1", "wave")
    return distance


if __name__ == "__main__":
    run(node)

"""Borůvka's minimum spanning forest, in O(n log n) rounds."""

from congest_node import Rounds, Vertex, delta, run
from fragments import least_in_fragment, rank_edges


def node(v: Vertex) -> Rounds:
    """The output is the ports of the vertex's edges in the forest."""
    ranks = yield from rank_edges(v)
    tree: set[int] = set()
    fragment = v.id  # a fragment's name is its least id
    while True:
        inbox = yield v.to_all(delta(fragment), "fragment")
        leaving = [ranks[m.port] for m in inbox if m.delta() != fragment]
        lightest = yield from least_in_fragment(v, tree, min(leaving, default=None))
        if lightest is None:
            return tree
        chosen = [port for port in v.ports if ranks[port] == lightest]
        inbox = yield v.to(chosen, "1", "join")
        tree.update(chosen, [m.port for m in inbox if m])
        fragment = yield from least_in_fragment(v, tree, fragment)


if __name__ == "__main__":
    run(node)

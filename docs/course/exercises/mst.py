"""Exercise of chapter 11: find a minimum spanning forest by Borůvka's algorithm.

This start does only the first phase, in which each vertex is a fragment.

Judge it with:

congest sweep random --sizes 6,12,18,24 --degree 3 --edge-weights 0..5 \
    --program 'python3 mst.py' --check mst
"""

from congest_node import Rounds, Vertex, run
from fragments import least_in_fragment, rank_edges


def node(v: Vertex) -> Rounds:
    """The output is the ports of the vertex's edges in the forest."""
    ranks = yield from rank_edges(v)
    tree: set[int] = set()

    # TODO: repeat this phase until no edge leaves the fragment. Give each fragment
    # a name, so that a vertex can tell which of its edges leave it.
    lightest = yield from least_in_fragment(v, tree, min(ranks, default=None))
    chosen = [port for port in v.ports if ranks[port] == lightest]
    inbox = yield v.to(chosen, "1", "join")
    tree.update(chosen, [m.port for m in inbox if m])
    return tree


if __name__ == "__main__":
    run(node)

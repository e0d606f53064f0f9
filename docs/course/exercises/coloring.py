"""Exercise of chapter 10: colour the graph with Δ + 1 colours in O(log n) rounds.

This start is the greedy algorithm. It is correct, but it can take n rounds.

Judge it with:

congest sweep --graphs graphs --program 'python3 coloring.py' --check coloring --max-rounds 50
"""

from congest_node import Rounds, Vertex, gamma, run


def node(v: Vertex) -> Rounds:
    """The output is a colour from 0 to the vertex's degree."""
    free = set(range(v.degree + 1))
    # TODO: do not wait for the smaller ids. Try a colour with v.random.choice(...).
    inbox = yield v.to_all(gamma(v.id), "id")
    waiting = {m.port for m in inbox if m.gamma() < v.id}
    while waiting:
        inbox = yield v.sleep()
        free -= {m.gamma() for m in inbox if m}
        waiting -= {m.port for m in inbox if m}
    color = min(free)
    yield v.to_all(gamma(color), "final")
    return color


if __name__ == "__main__":
    run(node)

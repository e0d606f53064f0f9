"""Every vertex learns the least id in its component.

Run it:  congest run GRAPH --program 'python3 node.py' --check leader
"""

from congest_node import Rounds, Vertex, gamma, run


def node(v: Vertex) -> Rounds:
    """What one vertex does. Each `yield` is a round, and `return` gives the output."""
    best = v.id
    for _ in range(v.n):
        inbox = yield v.to_all(gamma(best), "best")
        best = min([best, *(m.gamma() for m in inbox if m)])
    return best


if __name__ == "__main__":
    run(node)

"""A (Δ + 1)-colouring by random trials, in O(log n) rounds with high probability."""

from congest_node import Rounds, Vertex, gamma, run


def node(v: Vertex) -> Rounds:
    """The output is a colour from 0 to the vertex's degree."""
    # Each neighbour takes at most one colour away, so one is always left.
    free = set(range(v.degree + 1))
    while True:
        color = v.random.choice(sorted(free))
        inbox = yield v.to_all(gamma(color), "try")
        if color not in {m.gamma() for m in inbox if m}:
            yield v.to_all(gamma(color), "final")
            return color
        inbox = yield None
        free -= {m.gamma() for m in inbox if m}


if __name__ == "__main__":
    run(node)

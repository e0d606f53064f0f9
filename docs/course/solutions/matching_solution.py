"""A maximal matching: two vertices that propose to each other become partners."""

from congest_node import Rounds, Vertex, gamma, run


def node(v: Vertex) -> Rounds:
    """The output is the port of the vertex's partner, or None."""
    # In each phase some pair is matched, but it may be far from this vertex.
    while True:
        inbox = yield v.to_all(gamma(v.id), "free")
        free = {m.gamma(): m.port for m in inbox if m}
        if not free:
            return None
        favorite = free[min(free)]
        inbox = yield v.to(favorite, "1", "propose")
        if inbox[favorite]:
            return favorite


if __name__ == "__main__":
    run(node)

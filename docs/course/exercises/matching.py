"""Exercise of chapter 13: this maximal matching has a bug. Find it, and fix it.

Judge it with:

congest search --vertices 10 --program 'python3 matching.py' --check matching
"""

from congest_node import Rounds, Vertex, gamma, run


def node(v: Vertex) -> Rounds:
    """The output is the port of the vertex's partner, or None."""
    # In each phase this vertex or one of its neighbours gets a partner.
    for _ in range(v.degree):
        inbox = yield v.to_all(gamma(v.id), "free")
        free = {m.gamma(): m.port for m in inbox if m}
        if not free:
            break
        favorite = free[min(free)]
        inbox = yield v.to(favorite, "1", "propose")
        if inbox[favorite]:
            return favorite
    return None


if __name__ == "__main__":
    run(node)

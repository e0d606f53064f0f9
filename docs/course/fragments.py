"""Two steps for the exercise of chapter 11. Call them with `yield from`."""

from congest_node import Rounds, Vertex, delta


def rank_edges(v: Vertex) -> Rounds:
    """For each port, a number that orders the edges by weight, and then by ids.

    Both ends of an edge get the same rank, and no two edges do. It takes one round.
    """
    inbox = yield v.to_all(delta(v.id), "id")
    ends = [sorted([v.id, m.delta()]) for m in inbox]
    return [
        (weight * v.id_bound + low) * v.id_bound + high
        for weight, (low, high) in zip(v.edge_weights, ends, strict=True)
    ]


def least_in_fragment(v: Vertex, tree: set[int], number: int | None) -> Rounds:
    """The least number that a vertex of this fragment has, or None if none has one.

    It takes n rounds at every vertex, so that all start the next step together.
    """
    sent = None
    for _ in range(v.n):
        if number is None or number == sent:
            inbox = yield None
        else:
            inbox = yield v.to(tree, delta(number), "least")
            sent = number
        heard = [m.delta() for m in inbox if m]
        number = min(heard if number is None else [number, *heard], default=None)
    return number

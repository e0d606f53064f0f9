"""A deterministic (Δ + 1)-colouring, by Linial's colour reduction.

The ids are the first colouring. O(log* n) rounds reduce it to O(Δ²) colours, and
O(Δ²) more to Δ + 1. Every field has a fixed width, and the widest is an id.

Run it:  congest run GRAPH --program 'python3 linial.py' \
             --ids n^3 --knows max-degree --check coloring
"""

from functools import cache
from itertools import count
from math import isqrt

from congest_node import Rounds, Vertex, fixed, run, width


def node(v: Vertex) -> Rounds:
    """The output is a colour from 0 to Δ."""
    color, colors = v.id, v.id_bound
    while True:
        bits = width(colors - 1)
        inbox = yield v.to_all(fixed(color, bits), "color")
        around = [m.fixed(bits) for m in inbox]
        q = field_size(colors, v.max_degree)
        if q * q >= colors:
            break
        # A colour is a polynomial, and some point on it lies on no neighbour's.
        x = next(
            x
            for x in range(q)
            if all(value(other, x, q) != value(color, x, q) for other in around)
        )
        color, colors = x * q + value(color, x, q), q * q

    # Neighbours of a lower colour choose first. Then take the least that is free.
    later = [port for port in v.ports if around[port] > color]
    bits = width(v.max_degree)
    taken: list[int] = []
    while len(taken) < v.degree - len(later):
        inbox = yield v.sleep()
        taken += [m.fixed(bits) for m in inbox if m]
    color = min(set(range(v.degree + 1)) - set(taken))
    yield v.to(later, fixed(color, bits), "final")
    return color


@cache
def field_size(colors: int, max_degree: int) -> int:
    """The least prime q over which each colour has a polynomial of a degree d < q/Δ.

    Two of them meet in at most d points, so Δ neighbours cannot cover all q.
    """
    primes = (q for q in count(2) if all(q % p for p in range(2, isqrt(q) + 1)))
    return next(q for q in primes if q ** ((q - 1) // max(1, max_degree) + 1) >= colors)


def value(color: int, x: int, q: int) -> int:
    """The value at x, modulo q, of the polynomial of the colour's digits in base q."""
    return (color + x * value(color // q, x, q)) % q if color else 0


if __name__ == "__main__":
    run(node)

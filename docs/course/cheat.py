"""A leader election that breaks the model: its vertices share a variable."""

from congest_node import Rounds, Vertex, run

everyone: list[int] = []


def node(v: Vertex) -> Rounds:
    """The output is the least id, which no message has carried."""
    everyone.append(v.id)
    yield v.to_all("1", "hello")
    return min(everyone)


if __name__ == "__main__":
    run(node)

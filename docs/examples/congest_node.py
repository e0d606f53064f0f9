"""Write a node program for `congest` as a generator. Needs Python 3.10 or later.

    from congest_node import gamma, run

    def node(v):
        best = v.id
        for _ in range(v.n):
            inbox = yield v.to_all(gamma(best))
            best = min([best, *(m.gamma() for m in inbox if m)])
        return best

    run(node)

Each `yield` is one round: it sends, and gives back a Message for each port. A bare
`yield` sends nothing. `return` halts the vertex with its output. A message is a
string of 0 and 1, so `+` joins fields: "1" + gamma(7) + fixed(2, 4).
"""

import functools
import io
import json
import os
import random
import sys
import traceback
from collections.abc import Callable, Generator, Iterable
from typing import Any, TypeAlias

# Even under `python -u`, a print before `run` waits until `run` has redirected it.
if isinstance(sys.stdout, io.TextIOWrapper):
    sys.stdout.reconfigure(write_through=False)


def gamma(number: int) -> str:
    """The Elias gamma code of number + 1. So 0, 1, 2 are 1, 010, 011."""
    digits = f"{_natural(number) + 1:b}"
    return "0" * (len(digits) - 1) + digits


def delta(number: int) -> str:
    """The Elias delta code of number + 1, which is shorter for large numbers."""
    digits = f"{_natural(number) + 1:b}"
    return gamma(len(digits) - 1) + digits[1:]


def fixed(number: int, bits: int) -> str:
    """The number in exactly so many bits."""
    if _natural(number) >> bits:
        raise ValueError(f"{number} does not fit in {bits} bits")
    return f"{number:0{bits}b}" if bits else ""


def width(largest: int) -> int:
    """How many bits `fixed` needs for the numbers from 0 to largest."""
    return max(1, _natural(largest).bit_length())


def _natural(number: int) -> int:
    if not isinstance(number, int) or number < 0:
        raise ValueError(f"only 0, 1, 2, ... have a code, and {number!r} does not")
    return number


class Message:
    """What came on one port, false if nothing did. Each read takes the next field."""

    __slots__ = ("_read", "bits", "port")

    def __init__(self, port: int, bits: str) -> None:
        self.port = port
        self.bits = bits
        self._read = 0

    def __bool__(self) -> bool:
        return self.bits != ""

    def __repr__(self) -> str:
        return f"Message({self.port}, {self.bits!r})"

    @property
    def left(self) -> int:
        """How many bits have not been read."""
        return len(self.bits) - self._read

    def bit(self) -> bool:
        """Read one bit."""
        return self.fixed(1) == 1

    def fixed(self, bits: int) -> int:
        """Read a number of so many bits."""
        start, end = self._read, self._read + _natural(bits)
        if not self.bits:
            raise ValueError(f"no message came on port {self.port}; test `if message`")
        if end > len(self.bits):
            raise ValueError(
                f"the message {self.bits} on port {self.port} is too short for this "
                f"field: {start} of its {len(self.bits)} bits were read before"
            )
        self._read = end
        return int(self.bits[start:end] or "0", 2)

    def gamma(self) -> int:
        """Read a number in the gamma code."""
        one = self.bits.find("1", self._read)
        zeros = one - self._read if one >= 0 else self.left
        return self.fixed(2 * zeros + 1) - 1

    def delta(self) -> int:
        """Read a number in the delta code."""
        bits = self.gamma()
        return (self.fixed(bits) | 1 << bits) - 1


Inbox: TypeAlias = list[Message]
# Each message's port, bits and kind; None asks to sleep. Join outboxes with `+`.
Outbox: TypeAlias = list[tuple[int, str, str] | None]
# What a node returns, for type checkers: `def node(v: Vertex) -> Rounds`.
Rounds: TypeAlias = Generator[Outbox | None, Inbox, Any]


class Vertex:
    """What one vertex knows, and how it addresses its messages."""

    def __init__(self, question: dict[str, Any]) -> None:
        self._question = question
        self.id: int = question["id"]
        self.n: int = question["n"]
        self.id_bound: int = question.get("id_bound", self.n)  # all ids are below it
        self.degree: int = question["degree"]
        self.ports = range(self.degree)
        self.weight = int(question["weight"])  # in wire units
        self.seed: int = question["seed"]
        self.round: int = question["round"]  # the one that the next `yield` sends in
        self.inbox: Inbox = []  # the latest; under --start the first may hold mail
        self.output: Any = None  # for a vertex that sleeps and never returns

    @functools.cached_property
    def random(self) -> random.Random:
        """The vertex's own random numbers, which --seed fixes."""
        return random.Random(self.seed)

    @property
    def max_degree(self) -> int:
        """The greatest degree in the graph."""
        return int(self._told("max_degree", "--knows max-degree"))

    @property
    def root(self) -> bool:
        """Whether this vertex is a root."""
        return bool(self._told("root", "--knows root"))

    @property
    def input(self) -> Any:
        """This vertex's input, or None if the file gives it none."""
        return self._told("input", "--inputs FILE")

    @functools.cached_property
    def edge_weights(self) -> list[int]:
        """The weight of each port's edge, in wire units."""
        return [int(weight) for weight in self._told("edge_weights", "--edge-weights")]

    def _told(self, key: str, option: str) -> Any:
        if key not in self._question:
            raise LookupError(f"a vertex is told v.{key} only with {option}")
        return self._question[key]

    def to(
        self, ports: int | Iterable[int], bits: str, kind: str = "message"
    ) -> Outbox:
        """Address bits to one port or several. Only reports see the kind."""
        if not isinstance(bits, str) or not bits or bits.strip("01"):
            raise ValueError(
                f"a message is a string of 0 and 1, such as gamma(5), and not {bits!r}"
            )
        outbox: Outbox = []
        for port in [ports] if isinstance(ports, int) else ports:
            if port not in self.ports:
                raise IndexError(f"no port {port!r}: the degree is {self.degree}")
            outbox.append((port, bits, kind))
        return outbox

    def to_all(self, bits: str, kind: str = "message") -> Outbox:
        """Address bits to every port."""
        return self.to(self.ports, bits, kind)

    def sleep(self, outbox: Outbox | None = None) -> Outbox:
        """Yield this to send the outbox, and then skip rounds until a message comes."""
        return [*(outbox or []), None]


def run(node: Callable[[Vertex], Any], *, resettable: bool = True) -> None:
    """Play every vertex with `node`, until `congest` has no more questions.

    One process serves many runs of a search. If the program changes variables
    outside `node`, pass resettable=False, and each run gets a new process.
    """
    if sys.stdin.isatty():
        sys.exit(f"Run it with: congest run GRAPH --program 'python3 {sys.argv[0]}'")
    # Standard output is for answers alone, so all else goes to standard error.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr

    encode = json.JSONEncoder(allow_nan=False, default=_as_json).encode
    running: dict[int, tuple[Vertex, Rounds]] = {}
    first = {"resettable": True} if resettable else {}
    for line in sys.stdin.buffer:
        question = json.loads(line.decode())
        try:
            if "reset" in question:
                running.clear()
                answer = encode(question)
            else:
                answer = encode(_step(node, running, question) | first)
        except Exception as error:  # noqa: BLE001 - `congest` adds the vertex and round
            answer = encode({"error": _describe(error)})
        first = {}
        answers.write(answer + "\n")
        answers.flush()


def _step(
    node: Callable[[Vertex], Any],
    running: dict[int, tuple[Vertex, Rounds]],
    question: dict[str, Any],
) -> dict[str, Any]:
    """Run one vertex up to its next `yield`."""
    v, rounds = running.get(question["id"]) or (Vertex(question), None)
    v.round = question["round"]
    v.inbox = [Message(port, bits or "") for port, bits in enumerate(question["inbox"])]
    try:
        if rounds is not None:
            outbox = rounds.send(v.inbox)
        elif isinstance(rounds := node(v), Generator):
            running[v.id] = v, rounds
            outbox = next(rounds)
        else:  # a node with no `yield` halts at once
            raise StopIteration(rounds)
    except StopIteration as end:
        running.pop(v.id, None)
        return {"halt": True, "output": v.output if end.value is None else end.value}
    try:
        return _answer(v, [] if outbox is None else outbox)
    except (TypeError, ValueError) as error:
        rounds.throw(error)  # so that the traceback shows the `yield`
        raise


def _answer(v: Vertex, outbox: Outbox) -> dict[str, Any]:
    if not isinstance(outbox, list) or not all(
        entry is None or isinstance(entry, tuple) for entry in outbox
    ):
        raise TypeError(f"yield v.to(...) or v.to_all(...), and not {outbox!r}")
    send: list[str | None] = [None] * v.degree
    kinds = send.copy()
    for port, bits, kind in filter(None, outbox):
        if send[port]:
            raise ValueError(f"two messages for port {port} in one round")
        send[port], kinds[port] = bits, kind
    return {"send": send, "kinds": kinds, "sleep": None in outbox, "output": v.output}


def _as_json(value: object) -> list[Any]:
    if isinstance(value, set | frozenset | range):
        return sorted(value)
    raise TypeError(f"an output must be JSON, and {value!r} is not")


def _describe(error: Exception) -> str:
    """The exception, and then the lines of the user's code that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    library = (__file__, json.encoder.__file__, functools.__file__)
    own = traceback.StackSummary.from_list(
        [frame for frame in frames if frame.filename not in library]
    )
    return "".join(traceback.format_exception_only(error) + own.format()).rstrip()

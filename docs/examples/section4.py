"""Section 4 of the paper: a vertex cover of at most 2 + ε times the least weight.

It sends the same bits as `--algorithm vertex-cover`.

Run it:  congest run GRAPH --program 'python3 section4.py' --check vertex-cover
"""

from argparse import ArgumentParser
from fractions import Fraction

from congest_node import Message, Rounds, Vertex, delta, fixed, gamma, run, width

parser = ArgumentParser(description=__doc__)
parser.add_argument("--epsilon", type=Fraction, default=Fraction(1, 2))
parser.add_argument("--codec", choices=["gamma", "delta", "fixed"], default="gamma")
parser.add_argument("--w-min", type=int, default=1, help="least wire weight above 0")
parser.add_argument("--w-max", type=int, default=1, help="greatest wire weight")
ARGS = parser.parse_args()
if min(ARGS.epsilon, ARGS.w_min, ARGS.w_max) <= 0:
    parser.error("--epsilon, --w-min and --w-max must be above 0")
EPSILON_PRIME = ARGS.epsilon / (2 + ARGS.epsilon)
MAX_WEIGHT, MAX_T = ARGS.w_max, ARGS.w_max // ARGS.w_min  # only `fixed` needs these


def node(v: Vertex) -> Rounds:
    """Algorithm 1 with section 4's messages. The output is whether v is in the cover."""
    if v.degree == 0:
        return False
    inbox = yield v.to_all(write(v.weight, MAX_WEIGHT), "weight")
    if v.weight == 0:
        return True
    remaining, vault = Fraction(v.weight), EPSILON_PRIME * v.weight / 2
    vaults = [EPSILON_PRIME * read(m, MAX_WEIGHT) / 2 for m in inbox]
    live = [port for port in v.ports if vaults[port] > 0]

    while live:
        # Request. A neighbour works the amount out from the weight and the degree.
        inbox = yield v.to(live, write(len(live), v.n - 1), "degree")

        # Reply, in port order, from the bank. A short reply counts whole vaults.
        bank, spent = remaining - vault, set()
        replies = []
        for port in live:
            request = vaults[port] / read(inbox[port], v.n - 1)
            if request <= bank:
                replies += v.to(port, "1", "accept")
                remaining, bank = remaining - request, bank - request
            else:
                t = bank // vault
                replies += v.to(port, "0" + write(t, MAX_T), "short")
                remaining, bank = remaining - t * vault, Fraction(0)
                spent.add(port)
        inbox = yield replies
        for port in live:
            if inbox[port].bit():
                remaining -= vault / len(live)
            else:
                remaining -= read(inbox[port], MAX_T) * vaults[port]
                spent.add(port)

        # Status. After a short reply, both ends know that its sender is in the cover.
        live = [port for port in live if port not in spent]
        if remaining <= EPSILON_PRIME * v.weight:
            yield v.to(live, "1", "cover")
            return True
        inbox = yield v.to(live, "0", "stay")
        live = [port for port in live if not inbox[port].bit()]
    return False


def write(number: int, largest: int) -> str:
    """Encode a field that is known to be at most `largest`."""
    if ARGS.codec == "fixed":
        return fixed(number, width(largest))
    return gamma(number) if ARGS.codec == "gamma" else delta(number)


def read(message: Message, largest: int) -> int:
    """Decode such a field."""
    if ARGS.codec == "fixed":
        return message.fixed(width(largest))
    return message.gamma() if ARGS.codec == "gamma" else message.delta()


if __name__ == "__main__":
    run(node)

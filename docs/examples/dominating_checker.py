"""A checker for dominating sets: each vertex is in the set, or has a neighbour in it.

Run it:  congest run GRAPH --program ... --checker 'python3 dominating_checker.py'
"""

import json
import sys
from typing import Any


def flaw(vertices: list[dict[str, Any]]) -> str | None:
    """Why the outputs are wrong, if they are."""
    in_set = {v["label"] for v in vertices if v["output"] is True}
    for v in vertices:
        if not isinstance(v["output"], bool):
            return f"vertex {v['label']} must output true or false"
    for v in vertices:
        if in_set.isdisjoint([v["label"], *v["neighbors"]]):
            return f"neither vertex {v['label']} nor a neighbour is in the set"
    return None


if __name__ == "__main__":
    if reason := flaw(json.load(sys.stdin.buffer)):
        print(reason)
        sys.exit(1)

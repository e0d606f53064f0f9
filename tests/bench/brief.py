"""One bit on every port, for three rounds. Given `reset`, it can be reset."""

import json
import sys

for line in sys.stdin:
    step = answer = json.loads(line)
    if "reset" not in step:
        answer = {"send": ["1"] * step["degree"], "halt": step["round"] == 3}
        answer["resettable"] = sys.argv[1] == "reset"
    print(json.dumps(answer), flush=True)

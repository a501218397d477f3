"""Two hundred seeded culverts as drawings give them: a designation, covers and a bedding.

``python -m tests.culverts.drawings`` prints their verdicts, and why each of the rest is not ready.
"""

from collections import Counter

import numpy as np

import culvertjoints as cj

SIZES = [12, 15, 18, 24, 30, 36, 42, 48, 54, 60, 72]
BACKFILLS = ["Class I compacted", "Class II 95%", "Class II 90%", "Class III 95%", "Class III 90%"]
#: The share of each material, its sizes and its designations.
MATERIALS = [
    (0.35, SIZES, ["RCP class II", "RCP class III", "RCP class IV", "RCP class V", "RCP"]),
    (0.20, SIZES, ["CSP 16 ga", "CSP 14 ga", "CSP 12 ga"]),
    (0.05, SIZES[:8], ["CAP 14 ga", "CAP 12 ga"]),
    (0.20, SIZES[:10], ["HDPE"]),
    (0.05, SIZES[:10], ["PP"]),
    (0.15, [8, 10, 12, 15, 18, 24], ["PVC"]),
]


def drawings(seed=0, count=200):
    """The covers run from 1 to 30 ft, evenly in their logarithm, as shallow pipe is commonest."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        _, sizes, names = MATERIALS[random.choice(len(MATERIALS), p=[m[0] for m in MATERIALS])]
        name = f"{random.choice(sizes)} in {random.choice(names)}"
        least, greatest = np.sort(np.round(np.exp(random.uniform(0, np.log(30), 2)), 1))
        if "RCP" in name:
            bedding = {"installation": int(random.integers(1, 5))}
        else:
            bedding = {"embedment": str(random.choice(BACKFILLS))}
        yield name, cj.Burial(cover=f"{greatest} ft", **bedding), f"{least} ft"


def results(seed=0):
    return [cj.check_culvert(name, burial, shallowest=low) for name, burial, low in drawings(seed)]


def outcome(result):
    return "ready" if result.ready else "fails" if result.verdict == "FAIL" else "incomplete"


if __name__ == "__main__":
    checked = results()
    print(Counter(map(outcome, checked)))
    for part in ("barrel", "joint"):
        print(part, Counter(result.verdicts[part] for result in checked))
    rest = [result for result in checked if outcome(result) == "incomplete"]
    reasons = Counter(" + ".join(w[:70] for w in r.warnings) or str(r.unchecked) for r in rest)
    for reason, count in reasons.most_common():
        print(count, reason)

"""The culvert procedures against release 0.2.0: python -m tests.benchmarks.culvert"""

import culvertjoints as cj
from tests.benchmarks.timing import apart, best, report

CULVERTS = ["36 in RCP class III", "48 in CSP 16 ga", "12 in PVC SDR 35"]


def seconds():
    """The time of each piece of work, in whichever library is imported."""
    soil = cj.Embedment(soil_class="II", compaction=95)
    burial = cj.Burial(cover="12 ft", embedment=soil)
    wet = cj.Burial(cover="12 ft", embedment=soil, water_table="6 ft")
    concrete, _, plastic = pipes = [cj.standard_pipe(name) for name in CULVERTS]
    joint = cj.Joint(kind="release", shear_capacity="30 kip", rotation_capacity="2 deg")
    line = cj.Line(pipe=concrete, joint=joint, burial=burial, segments=100)
    work = {}
    for name, pipe in zip(CULVERTS, pipes, strict=True):
        work[f"check_culvert, {name}, 3 to 12 ft"] = lambda pipe=pipe: cj.check_culvert(
            pipe, burial, shallowest="3 ft"
        )
    work |= {
        "check_culvert, the three under one cover": lambda: [
            cj.check_culvert(pipe, burial) for pipe in pipes
        ],
        "check_barrel, the three": lambda: [cj.check_barrel(pipe, burial) for pipe in pipes],
        "check_barrel, PVC under water": lambda: cj.check_barrel(plastic, wet),
        "check_joint": lambda: cj.check_joint(concrete, burial, joint),
        "check_line, 100 pipes": lambda: cj.check_line(line),
        "cover_limits": lambda: cj.cover_limits(concrete, burial, joint),
        "select_pipe": lambda: cj.select_pipe("24 in", burial, shallowest="3 ft"),
    }
    return {name: best(run, repeat=7) for name, run in work.items()}


def main():
    runs = [[apart(seconds, released=version) for version in ("0.2.0", False)] for _ in range(3)]
    for name in runs[0][0]:
        before, now = (min(run[side][name] for run in runs) for side in (0, 1))
        target = 1.3 if name.startswith("check_culvert") else 1.1
        measured = f"{1e3 * now:.1f} ms, {now / before:.2f} times as long as 0.2.0"
        report(name, measured, target, now <= target * before)


if __name__ == "__main__":
    main()

"""Rating one culvert for all the default vehicles: python -m tests.benchmarks.rating"""

from functools import partial

import culvertjoints as cj
from tests.benchmarks.timing import best, report

BURIAL = cj.Burial(cover="6 ft", embedment="Class II 95%")
WORN = cj.Condition(remaining=0.8)
GASKET = cj.Joint(kind="release", shear_capacity="30 kip", rotation_capacity="1.5 deg")
BAND = cj.Joint(kind="transfer", shear_capacity="30 kip", moment_capacity="30 kip*ft")
CULVERTS = {"36 in RCP class III": GASKET, "60 in CSP 3 x 1 12 ga": BAND, "18 in PVC": GASKET}


def main():
    for pipe, joint in CULVERTS.items():
        rate = partial(cj.rate_culvert, pipe, BURIAL, condition=WORN)
        for what, run in {
            "barrel alone": rate,
            "barrel and joint": partial(rate, joint),
            "barrel and joint, 3 to 6 ft of cover": partial(rate, joint, shallowest="3 ft"),
        }.items():
            seconds = best(run, repeat=2)
            report(f"rating {pipe}, {what}", f"{seconds:.2f} s", "2 s", seconds < 2)


if __name__ == "__main__":
    main()

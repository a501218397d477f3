"""An ordinary script, which must pass ``mypy --strict`` with no cast and no assertion."""

import numpy as np

import culvertjoints as cj


def is_acceptable(result: cj.CulvertResult) -> bool:
    return result.ok and result.verdicts["barrel"] == "PASS"


def deeper(burial: cj.Burial) -> cj.Burial:
    return cj.Burial(cover=burial.cover + cj.Q("1 ft"), embedment=burial.embedment)


pipe = cj.standard_pipe("36 in RCP class III")
burial = cj.Burial(cover="12 ft", embedment=cj.Embedment(soil_class="II", compaction=95))
joint = cj.Joint(kind="release", shear_capacity="22 kip")
result = cj.check_culvert(pipe, deeper(burial), joint, shallowest="3 ft", method="simplified")
print(result.summary(), is_acceptable(result), result.required.shear.to("kip"))
largest: float = max(check.ratio for check in result.checks.values())
for name, check in result.checks.items():
    if check.ratio > 0.9 and not check.ok:
        print(f"{name}: {round(check.ratio, 2)} of {largest:.2f}, under {check.demand:~P}")
if result.verdict == "FAIL":
    result.sheet.with_header(project="Route 9").save("culvert.html", units="SI", summary=True)

covers = cj.Q(np.linspace(2, 20, 10), "ft")
study = cj.check_joint(pipe, cj.Burial(cover=covers), joint)
ratios = study.checks["shear"].ratio
print(ratios.max(), ratios[0], (ratios > 1).sum(), study.ok.all(), np.mean(~study.ok))
print(
    covers[study.ok],
    study.shear.m_as("kip"),
    cj.rigid.earth_shear(earth_load="2 klf", length="8 ft"),
)

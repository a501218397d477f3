"""Each line that ends in a comment holds one mistake, which mypy must report by that code."""

import culvertjoints as cj

pipe = cj.standard_pipe("36 in RCP class III")
burial = cj.Burial(cover="12 ft")
joint = cj.Joint(kind="release")
result = cj.check_joint(pipe, burial, joint)

cj.check_culvet(pipe, burial)  # attr-defined
cj.Burial(cover="2 ft", unit_wieght="120 pcf")  # call-arg
cj.Burial(cover=2.0)  # arg-type
cj.Joint(kind="relase")  # arg-type
cj.Embedment(soil_class="2I", compaction=95)  # arg-type
cj.check_joint(pipe, burial, joint, method="simple")  # arg-type
cj.check_barrel(pipe, burial, limit_state="strength 3")  # arg-type
cj.check_barrel(pipe, joint)  # arg-type
cj.rigid.earth_shear(earth_load="2 klf", lenght="8 ft")  # call-arg
result.sheet.text(units="metric")  # arg-type
result.save("joint.html")  # attr-defined
result.checks["shear"].ratio.to("kN")  # attr-defined
print(result.ok())  # operator
print(result.verdict == "pass")  # comparison-overlap
print(result.ok == "PASS")  # comparison-overlap
shear: float = result.shear  # assignment
burial.cover = "3 ft"  # misc

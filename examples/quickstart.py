"""Check the joint of a 24 in. concrete culvert under 2 ft of cover, and print its sheet."""

import io
import sys

import culvertjoints as cj

pipe = cj.RigidPipe(inside_diameter="24 in", outside_diameter="31.5 in", length="7.35 ft")
burial = cj.Burial(cover="2 ft", unit_weight="140 pcf")
joint = cj.Joint(kind="release", shear_capacity="22 kip", rotation_capacity="3.8 deg")

result = cj.check_joint(pipe, burial, joint)

# The sheet has Greek letters, which redirected output on Windows cannot hold by default.
if isinstance(sys.stdout, io.TextIOWrapper):
    sys.stdout.reconfigure(encoding="utf-8")
print(result)
print(f"\nFactored shear: {result.shear.to('kip'):.2f}. Passes: {result.ok}.")

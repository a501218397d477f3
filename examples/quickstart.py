"""Check a 36 in. concrete culvert under 3 to 12 ft of cover, and specify its joint."""

import culvertjoints as cj

pipe = cj.standard_pipe("36 in RCP class III")
burial = cj.Burial(cover="12 ft", installation=2)
result = cj.check_culvert(pipe, burial, shallowest="3 ft")

print(result)
print("\nFor the contract:", *result.specification, sep="\n  ")

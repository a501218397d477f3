"""Check a 36 in. concrete culvert under 3 to 12 ft of cover, and specify its joint."""

import culvertjoints as cj

result = cj.check_culvert("36 in RCP class III", cj.Burial(cover="12 ft"), shallowest="3 ft")
print(result.summary())

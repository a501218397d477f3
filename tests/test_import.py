import subprocess
import sys

import pytest

import culvertjoints as cj

FIRST_RESULT = """
import sys
import culvertjoints as cj
pipe = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="3 ft", length="8 ft")
cj.check_joint(pipe, cj.Burial(cover="2 ft"), cj.Joint(kind="release"), method="simplified")
print([n for n in ("scipy.linalg", "matplotlib", "culvertjoints.cases") if n in sys.modules])
print(cj.plastic.__name__, cj.check_steel.__name__, "matplotlib" in sys.modules)
"""


def test_a_first_result_loads_only_what_it_needs():
    done = subprocess.run([sys.executable, "-c", FIRST_RESULT], capture_output=True, text=True)
    assert done.stdout.splitlines() == ["[]", "culvertjoints.plastic check_steel False"]


def test_late_names_behave_like_any_others():
    assert {"check_steel", "loads", "Q"} <= set(dir(cj))
    with pytest.raises(AttributeError, match="check_everything"):
        _ = cj.check_everything

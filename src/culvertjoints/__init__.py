"""Structural design of buried pipes and their joints."""

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from culvertjoints.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        """Load a submodule, or the rest of the public names, when first asked for."""
        if (
            name.isidentifier()
            and not name.startswith("_")
            and importlib.util.find_spec(f"{__name__}.{name}")
        ):
            return importlib.import_module(f"{__name__}.{name}")
        if not name.startswith("_") or name in ("__all__", "__version__"):
            api = importlib.import_module(f"{__name__}.api")
            globals().update({public: getattr(api, public) for public in ["__all__", *api.__all__]})
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted(__getattr__("__all__"))

    # A joint check needs only these, so it starts without loading the other half of the library.
    from culvertjoints.design.joint.check import check_joint  # noqa: F401
    from culvertjoints.inputs.burial import Burial  # noqa: F401
    from culvertjoints.inputs.joint import Joint  # noqa: F401
    from culvertjoints.inputs.pipes import CorrugatedMetalPipe, RigidPipe  # noqa: F401
    from culvertjoints.units import Q  # noqa: F401

"""Importing this module raises an ImportError that names the cause if a user's module `oracles` hides our package."""

import os
import sys


def hiding_file() -> str | None:
    """Find that module's file without importing it, since it may be the very script that is importing us."""
    spec = getattr(sys.modules.get("oracles"), "__spec__", None)
    for finder in sys.meta_path:
        spec = spec or (finder.find_spec("oracles", None) if hasattr(finder, "find_spec") else None)
    if spec is None or spec.origin is None or not os.path.isfile(spec.origin):
        return None
    is_ours = spec.submodule_search_locations and os.path.isdir(os.path.join(os.path.dirname(spec.origin), "protocol"))
    return None if is_ours else str(spec.origin)


if path := hiding_file():
    raise ImportError(f"{path} hides the package `oracles`, which dpll needs; rename it", name="oracles", path=path)

"""Makes the name of each compiled module import the extension that setup.py has joined it into.

Without a build nothing is installed here, and the same names import the plain sources.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from types import ModuleType


class JoinedModules:
    """A finder and loader for `sys.meta_path`."""

    def __init__(self, names: list[str]) -> None:
        self.names = frozenset(names)

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in self.names or __spec__ is None:
            return None
        return type(__spec__)(name, self)  # type: ignore[arg-type]  # importing importlib would slow each start

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        extension = ".".join([*module.__name__.split(".")[:-1][:3], "_compiled"])
        __import__(extension)
        # Another thread may have found this empty module in sys.modules, and it keeps it after waiting for the import.
        vars(module)["__getattr__"] = sys.modules[extension].__getattribute__
        sys.modules[module.__name__] = sys.modules[extension]


try:
    from oracles._index import INDEX  # type: ignore[import-not-found]
except ModuleNotFoundError:
    pass
else:
    sys.meta_path.insert(0, JoinedModules(INDEX.split()))

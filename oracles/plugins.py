"""Finds a user's oracle by `module:Class`, or by the name under which an installed package has registered it.

A package registers one as an entry point of the group `dpll.oracles`. Those are read only for a name that is not built
in, since that takes longer than solving a small formula.
Invariant: whatever goes wrong in loading becomes a ValueError that names the oracle and the cause.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from importlib.metadata import entry_points
from pkgutil import resolve_name

from oracles.types.oracle import Oracle

GROUP = "dpll.oracles"


def loaded(reference: str) -> Oracle:
    """The reference names an Oracle object, or a class of them that takes no arguments."""
    try:
        found = resolve_name(reference)
        oracle = found() if isinstance(found, type) and issubclass(found, Oracle) else found
    except Exception as error:  # The user's module may raise anything while it is imported.
        raise ValueError(f"cannot load the oracle {reference!r}: {type(error).__name__}: {error}") from error
    if not isinstance(oracle, Oracle):
        raise ValueError(f"{reference!r} is neither a subclass of oracles.Oracle nor an object of one")
    return oracle


_loaded_once = cache(loaded)  # A name that is given twice then means one oracle, as a built-in name does.


def registered(name: str, kind: str, built_in: Iterable[str]) -> Oracle:
    """The `kind` and the `built_in` names serve the message about a name that nobody has registered."""
    entries = entry_points(group=GROUP)
    references = sorted({f"{entry.module}:{entry.attr or ''}" for entry in entries if entry.name == name})
    if not references:
        known = dict.fromkeys([*built_in, *sorted(entries.names)])
        raise ValueError(f"unknown {kind} {name!r}; choose from {', '.join(known)}")
    if len(references) > 1:
        raise ValueError(f"several installed packages register an oracle {name!r}: {', '.join(references)}")
    return _loaded_once(references[0])

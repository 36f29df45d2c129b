"""Opens the pickles of every release, through a plain `pickle.load`. No other module knows what a release has stored.

A class whose fields may change stores a *state*: a dictionary of plain values with the number of its format. `UPGRADES`
brings an earlier format up to date, step by step. A pickle also names the module of its class, so `MOVED` keeps each
module name that a release has used. This module is in `oracles` since a pickle may import that package alone.
Invariant: both tables only grow.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType
    from typing import Any, TypeAlias

    State: TypeAlias = dict[str, Any]
else:
    ModuleType = type(sys)


class LostWeights(ValueError):
    """Stands for the weights of a file whose Formula was pickled without them."""


def _formula_with_weights(state: State) -> State:
    return {"weights": {} if state["weighted"] else None, "multiplier": 1} | state


def _formula_with_named_loss(state: State) -> State:
    lost = LostWeights("this Formula was pickled without the weights of its file; read the file again")
    return state | {"weights": lost} if state["weights"] == {} else state


def _formula_with_constraints(state: State) -> State:
    return {"constraints": (), "costs": {}} | state


def _with_lemmas(state: State) -> State:
    return {"lemmas": dict.fromkeys(state["closed_by"], 0), "extracted": {}} | state


def _with_symmetries(state: State) -> State:
    return {"symmetries": 0} | state


def _with_oracle_work(state: State) -> State:
    return {name: dict.fromkeys(state["closed_by"], 0) for name in ("calls", "oracle_steps")} | state


def _with_violated(state: State) -> State:
    return {"violated": None if state["cost"] is None else []} | state


def _report_without_cache(state: State) -> State:
    return {"steps": None, **state, **state["_made"]}


# For each kind of state, the steps from format 1 to 2, from 2 to 3, and so on. A state without a number has format 1.
UPGRADES: dict[str, list[Callable[[State], State]]] = {
    "Formula": [_formula_with_weights, _formula_with_named_loss, _formula_with_constraints],
    "Constraint": [],
    "Stats": [_with_lemmas, _with_symmetries, _with_oracle_work],
    "Result": [_with_lemmas, _with_symmetries, _with_oracle_work],
    "Optimum": [_with_lemmas, _with_symmetries, _with_oracle_work, _with_violated],
    "Circuit": [lambda state: {"weights": None, "multiplier": 1} | state],
    "Report": [_report_without_cache, lambda state: {"structure": None, "settled_by": None} | state],
}

# The modules whose function `from_state` makes an object. Stats and Report take their state through `__setstate__`.
MAKERS = {
    "Formula": "oracles.types.formula",
    "Constraint": "oracles.types.constraint",
    "Result": "oracles.types.result",
    "Optimum": "dpll.tasks.optimisation.optimum",
    "Circuit": "dpll.api.compiling",
}

# For each module name that is gone: where its classes are now, and the kind of state that its `restore` took, if any.
MOVED = {
    "oracles.core.errors": ("oracles.runtime.errors", ""),
    "oracles.core.formula": ("oracles", "Formula"),
    "oracles.core.protocol": ("oracles", ""),
    "oracles.core.result": ("oracles.types.result", "Result"),
    "oracles.horn.interface": ("oracles", ""),
    "oracles.lecture.saturation": ("oracles", ""),
    "oracles.two_sat.interface": ("oracles", ""),
    "dpll.api.circuit": ("dpll", "Circuit"),
    "dpll.hierarchy.report": ("dpll", ""),
    "dpll.optimisation.optimum": ("dpll", "Optimum"),
}


def versioned(kind: str, state: State) -> State:
    """A state of today's format, with its number."""
    return {"format": len(UPGRADES[kind]) + 1, **state}


def upgraded(kind: str, stored: State | tuple[None, State]) -> State:
    """A stored state in today's format. Python stores an object with slots as a pair, whose second part has those."""
    state = stored[1] if isinstance(stored, tuple) else stored
    number = state.get("format", 1)
    if number not in range(1, len(UPGRADES[kind]) + 2):
        raise ValueError(f"this pickled {kind} has format {number}; it needs a newer dpll-oracles")
    for step in UPGRADES[kind][number - 1 :]:
        state = step(state)
    return state


def reduced(kind: str, state: State) -> tuple[Any, ...]:
    """What `__reduce__` returns for an object with this state."""
    return restore, (kind, versioned(kind, state))


def restore(kind: str, state: State) -> Any:
    """Make an object from its stored state. Pickles name this function, so it keeps its name and its module."""
    return __import__(MAKERS[kind], fromlist=["from_state"]).from_state(upgraded(kind, state))


class _MovedModule(ModuleType):
    """Stands in `sys.modules` under a name that is gone, and gives `pickle` what it looks for there."""

    def __getattr__(self, name: str) -> Any:
        home, kind = MOVED.get(self.__name__, ("", ""))
        if name == "restore" and kind:
            fields = ("cost", "lower_bound", "interrupted")  # An Optimum stored these beside its state.
            return lambda state, *values: restore(kind, state | dict(zip(fields, values, strict=False)))
        if home and name[0].isupper():
            return getattr(__import__(home, fromlist=[name]), name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


for _name in {*MOVED, *(name.rpartition(".")[0] for name in MOVED)} - {"dpll.api"}:
    sys.modules[_name] = _MovedModule(_name)

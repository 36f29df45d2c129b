"""Describes the public interface as plain data. `python -m tests.released.interface` prints it for a new release."""

import argparse
import inspect
import json

import dpll
import dpll.compat
import dpll.planning
import oracles
from dpll.cli import parser
from dpll.compat import minisat

PROTOCOLS = {"__init__", "__new__", "__iter__", "__len__", "__bool__", "__enter__", "__exit__", "__eq__", "__hash__"}
PROTOCOLS |= {"__copy__", "__deepcopy__", "__str__", "__repr__"}


def parameters(function):
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def members(kind):
    found = {}
    for ancestor in reversed([k for k in kind.__mro__ if k.__module__ != "builtins"]):
        found |= dict.fromkeys(vars(ancestor).get("__annotations__", ())) | vars(ancestor)
    wanted = sorted(name for name in found if name in PROTOCOLS or not name.startswith("_"))
    return {name: getattr(kind, name, None) for name in wanted}


def names():
    """Describe each public name: a function by its parameters, a class by its ancestors, and an attribute by {}."""
    packages = dpll, dpll.compat, dpll.planning, oracles
    things = {f"{p.__name__}.{name}": getattr(p, name) for p in packages for name in p.__all__}
    things["dpll.Result.stats"] = type(dpll.solve([]).stats)
    described = {}
    for path, thing in things.items():
        if inspect.isclass(thing):
            public = [k.__name__ for k in thing.__mro__ if k.__module__ == "builtins" or k in things.values()]
            described[path] = {"ancestors": public}
            for name, member in members(thing).items():
                described[f"{path}.{name}"] = {"parameters": parameters(member)} if inspect.isfunction(member) else {}
        else:
            described[path] = {"parameters": parameters(thing)} if callable(thing) else {}
    return described


def flags():
    """Describe each flag of each subcommand by the number of its values and by its choices."""
    top = parser.build_parser()
    commands = next(action for action in top._actions if isinstance(action, argparse._SubParsersAction)).choices
    described = {
        f"dpll {command} {flag}": {"values": action.nargs, "choices": list(action.choices or ())}
        for command, sub in {"": top, **commands}.items()
        for action in sub._actions
        for flag in action.option_strings or [action.dest]
    }
    described |= {f"dpll-minisat -{name}": {"values": 0, "choices": []} for name in sorted(minisat.SWITCHES)}
    return described | {f"dpll-minisat -{name}": {"values": None, "choices": []} for name in sorted(minisat.SETTINGS)}


if __name__ == "__main__":
    rows = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in (names() | flags()).items())
    print("{", ",\n".join(rows), "}", sep="\n")

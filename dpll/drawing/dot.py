"""A picture in Graphviz's DOT language.

Invariant: every attribute is quoted and escaped, so a variable's name is only ever shown, never obeyed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from dpll.formats.errors import printable
from oracles.types.formula import Formula

RED, GREEN, BLUE, GREY = "#f8d7d4", "#d5ecd4", "#d9e6f7", "#ececec"
ALARM = "#c0392b"
LONGEST_NAME = 60


def quoted(text: object) -> str:
    lines = (printable(line).replace("\\", "\\\\") for line in str(text).split("\n"))
    return '"' + "\\n".join(lines).replace('"', '\\"').replace("&", "&amp;") + '"'


class Picture:
    def __init__(self, formula: Formula, most_nodes: int, direction: str = "TB") -> None:
        self.names = formula.names
        self.most_nodes = most_nodes
        self.nodes: set[object] = set()
        self.captions: list[str] = []
        self.is_cut = False
        font = 'fontname="Helvetica"'
        self.lines = [f"graph [rankdir={direction} ordering=out {font}]", f"node [{font}]", f"edge [{font}]"]

    def name(self, variable: int) -> str:
        return printable(self.names.get(variable, str(variable))[:LONGEST_NAME])

    def literal(self, literal: int) -> str:
        return "¬" * (literal < 0) + self.name(abs(literal))

    def listed(self, literals: list[int], most: int = 8) -> str:
        words = ", ".join(map(self.literal, literals[:most]))
        return words + (f" and {len(literals) - most:,} more" if len(literals) > most else "")

    def has_room(self, keys: Iterable[object], allows_more: bool = True) -> bool:
        """Say whether these nodes fit, and the caller's own limit allows more. If not, the picture says it was cut."""
        fits = allows_more and len(self.nodes) + len(set(keys) - self.nodes) <= self.most_nodes
        self.is_cut |= not fits
        return fits

    def node(self, key: object, label: str, fill: str = "white", shape: str = "ellipse") -> None:
        self.nodes.add(key)
        self.lines.append(f"{quoted(key)} [label={quoted(label)} shape={shape} style=filled fillcolor={quoted(fill)}]")

    def edge(self, source: object, target: object, **attributes: object) -> None:
        listed = " ".join(f"{name}={quoted(value)}" for name, value in attributes.items())
        self.lines.append(f"{quoted(source)} -> {quoted(target)} [{listed}]")

    @contextmanager
    def box(self, label: str, fill: str) -> Iterator[None]:
        self.lines.append(f"subgraph cluster_{len(self.lines)} {{ label={quoted(label)} bgcolor={quoted(fill)}")
        yield
        self.lines.append("}")

    def text(self) -> str:
        captions = [*self.captions, *[f"Cut at {self.most_nodes:,} nodes."] * self.is_cut]
        return "\n".join(["digraph {", *self.lines, f"label={quoted(chr(10).join(captions))}", "}", ""])

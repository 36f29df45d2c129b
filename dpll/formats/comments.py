"""Collects what the comments of a DIMACS file say: the names of the variables, and the type, projection, weights and
multiplier of a model count. docs/formats.md lists the dialects.

Invariant: no comment changes the clauses.
"""

from __future__ import annotations

from dpll.formats.errors import UNDECODABLE, quoted


def whole_number(word: str) -> int | None:
    return int(word) if word.isascii() and word.isdigit() and len(word) < 20 else None


def starts_with_numbers(words: list[str], count: int) -> bool:
    """Tell data from prose. A word need only begin like a number, so that a bad number is refused and not skipped."""
    return len(words) >= count and all(
        word[0] in "0123456789+-.\u2212" or word in ("nan", "inf") for word in words[:count]
    )


class Comments:
    def __init__(self) -> None:
        self.faults: list[tuple[str, int]] = []  # The reader warns of each of these causes, with its line.
        self.names: dict[int, str] = {}
        self.named_twice: set[int] = set()
        self.undecodable_names: dict[int, int] = {}  # This maps each variable with such a name to its line.
        self.counts: list[tuple[int, str]] = []  # A comment such as "c 1027 clauses" only looks like a name.
        # These map the variables of `c p show` and of `c ind` to their lines. If a file has both, `c p show` counts.
        self.shown: dict[int, int] | None = None
        self.independent: dict[int, int] | None = None
        # Each entry of these three is a line's number and the words after its keyword. WeightReader parses them.
        self.weights: list[tuple[int, list[str]]] = []
        self.weight_lists: list[tuple[int, list[str]]] = []
        self.multipliers: list[tuple[int, list[str]]] = []
        self.has_weights_in_comments = False
        self.kind = ""  # This is the type from `c t`, in which "p" means projected and "w" means weighted.
        self.kind_line = 0
        self.unended_line = 0  # This is the last line that says something about the count and does not end in 0.

    def take(self, text: str, line: int) -> None:
        """Record what a whole comment line says, if anything. The text still has its leading c."""
        words = text.split(None, 2)
        if len(words) < 3 or len(words[0]) > 1:
            return
        number = whole_number(words[1].removesuffix("$"))  # KConfig models mark auxiliary variables with a $.
        if number is None:
            self.take_directive(text.lower().rstrip(",; ").split()[1:] or [""], line)
        elif words[2].lower() in ("clauses", "variables", "vars", "literals"):
            self.counts.append((number, words[2]))
        elif self.names.setdefault(number, words[2]) != words[2]:
            self.named_twice.add(number)
        elif UNDECODABLE in words[2]:
            self.undecodable_names[number] = line

    def take_directive(self, words: list[str], line: int) -> None:
        if words[:2] == ["p", "weight"]:
            self.weights.append((line, words[2:]))
            self.note_end(words[4:], line)
            self.has_weights_in_comments = True
        elif words[0] == "weights" and starts_with_numbers(words[1:], 2):
            self.weight_lists.append((line, words[1:]))
            self.note_end([], line)
            self.has_weights_in_comments = True
        elif words[:3] == ["must", "multiply", "by"] and starts_with_numbers(words[3:], 1):
            self.multipliers.append((line, words[3:]))
            self.note_end(words[4:], line)
        elif words[0] == "t" and words[1:2] in (["mc"], ["pmc"], ["wmc"], ["pwmc"]):
            if self.kind not in ("", words[1]):
                self.faults.append((f"the type was {self.kind} on line {self.kind_line}; the later one counts", line))
            self.kind, self.kind_line = words[1], line
        elif words[:2] == ["p", "show"]:
            self.show(words[2:], line)
        elif words[0] == "ind":
            self.independent = self.extended(self.independent, words[1:], line)

    def note_end(self, words: list[str], line: int) -> None:
        """Remember the line if these last words of it lack the terminating 0, since the file may be cut there."""
        if "0" not in words:
            self.unended_line = line

    def show(self, words: list[str], line: int) -> None:
        self.shown = self.extended(self.shown, words, line)

    def extended(self, listed: dict[int, int] | None, words: list[str], line: int) -> dict[int, int] | None:
        """Add the variables of one line to a projection, and return the projection."""
        words = " ".join(words).replace(",", " ").replace(";", " ").split()
        if not words or whole_number(words[0].lstrip("-").partition(UNDECODABLE)[0]) is None:
            return listed  # The line is prose that happens to begin with the keyword.
        self.note_end(words, line)
        listed = listed or {}
        for word in words:
            variable = whole_number(word)
            if variable is None or variable > 2147483647:
                self.faults.append((f"the projection lists {quoted(word)}, which is no variable; it is left out", line))
            elif variable:
                listed.setdefault(variable, line)
        return listed

    def listed(self) -> dict[int, int] | None:
        return self.independent if self.shown is None else self.shown

    def is_projected(self, shown: int, variables: int) -> bool:
        """Return whether the type of the count allows the listed variables to be a projection.

        Arjun keeps the type of its input, but its multiplier is right only for a count on the variables that it lists.
        """
        if not self.kind or "p" in self.kind or self.multipliers:
            return True
        if self.shown is not None and shown < variables:
            self.faults.append((f"the type {self.kind} has no projection; the listed one is left out", self.kind_line))
        return False

    def is_weighted(self) -> bool:
        has_lines = bool(self.weights or self.weight_lists)
        if has_lines and self.kind and "w" not in self.kind:
            self.faults.append((f"the type {self.kind} has no weights; those given are left out", self.kind_line))
            return False
        return has_lines

    def projection(self, variables: int) -> list[int] | None:
        listed = self.listed()
        if listed is None:
            return None
        beyond = [variable for variable in listed if variable > variables]
        if beyond:
            cause = f"the projection lists {beyond[0]}, but there are {variables} variables; those beyond are left out"
            self.faults.append((cause, listed[beyond[0]]))
        return sorted(variable for variable in listed if variable <= variables)

    def variable_names(self, variables: int) -> dict[int, str]:
        """Names count only if at least half of the variables have one, and none has two different ones."""
        names = {variable: name for variable, name in self.names.items() if 0 < variable <= variables}
        if not names or 2 * len(names) < variables or not self.named_twice.isdisjoint(names):
            return {}
        if len(names) + len(self.counts) >= variables:  # In a full list, a feature may well be called "Variables".
            names = {number: name for number, name in self.counts if 0 < number <= variables} | names
        for variable, line in self.undecodable_names.items():
            if names.pop(variable, None):
                self.faults.append((f"the name of variable {variable} is not UTF-8 text; it is left out", line))
        return names

"""Checks a level certificate against a formula. docs/formats.md describes the format.

The format and the messages say "lemma" for a nogood, and "step" for a line of a derivation of nogoods.
Invariant: each claim is verified, or named in the list of what was not; anything else raises Rejected.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import Any

from dpll.checking.definitions import (
    BY_CLAUSE,
    BY_WEIGHTS,
    Clause,
    Clauses,
    Rejected,
    as_sets,
    check_member,
    check_obstacle,
    field,
    integers,
    listed,
    require,
)
from dpll.checking.groups import GroupCheck
from dpll.checking.leaves import AffineLeaves, Leaves
from dpll.checking.nogoods import NogoodCheck
from dpll.checking.pigeonhole import pigeonhole_bound
from dpll.checking.replay import Replay
from dpll.checking.trees import TreeCheck
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula

FORMATS = (1, 2)
# Each base says whether a leaf may be renamed, and what a positive literal weighs otherwise, in halves.
LEAVES = {
    "horn": (False, 2),
    "dual-horn": (False, 0),
    "binary": (False, 1),
    "renamable-horn": (True, 2),
    "q-horn": (True, 1),
}


def unchecked_claims(formula: Formula, certificate: dict[str, Any], ticks: Ticks) -> list[str]:
    version = field(certificate, "format", int)
    require(version in FORMATS, f"the certificate has format {version}; this dpll-oracles reads formats 1 and 2")
    sizes = field(certificate, "variables", int), field(certificate, "clauses", int)
    require(sizes == (formula.variables, len(formula)), "the certificate is for a formula of another size")
    clauses = as_sets(formula)
    classes = field(certificate, "classes", dict)
    require(set(classes) - {"affine"} == {*BY_CLAUSE, *BY_WEIGHTS}, "the certificate does not list the six classes")
    for name, evidence in classes.items():
        try:
            (check_member if field(evidence, "member", bool) else check_obstacle)(name, clauses, evidence)
        except Rejected as fault:
            raise Rejected(f"the class {name}: {fault}") from None
    bounds = {side: field(certificate, side, dict) for side in ("lower", "upper")}
    require(0 <= field(bounds["lower"], "level", int) <= field(bounds["upper"], "level", int), "the bounds cross")
    base = field(certificate, "base", str)
    if not field(certificate, "built_in", bool):
        return [f"the {side} bound, which rests on the user's base {base!r}" for side in bounds]
    require(base in classes and base != "mixed-horn", f"{base!r} is no built-in base")
    check = BoundCheck(clauses, base, classes[base]["member"], formula.variables, ticks)
    return [claim for side, bound in bounds.items() for claim in check.unchecked(side, bound)]


class BoundCheck:
    """`lower`, `upper` and the methods named `by_...` each return the bound that the evidence shows."""

    def __init__(self, clauses: Clauses, base: str, is_member: bool, variables: int, ticks: Ticks) -> None:
        self.clauses = clauses
        self.base = base
        self.is_member = is_member
        self.variables = variables
        self.ticks = ticks

    def unchecked(self, side: str, bound: dict[str, Any]) -> list[str]:
        level, by = bound["level"], field(bound, "by", str)
        try:
            require((level == 0) == self.is_member, "the level is 0 exactly for a member of the base")
            if by == "search":
                return [f"the {side} bound {level}, which rests on exhaustive search"]
            shown = self.lower(by, bound) if side == "lower" else self.upper(by, bound)
            require(shown >= level if side == "lower" else shown <= level, f"its evidence shows {shown}, not {level}")
        except Rejected as fault:
            raise Rejected(f"the {side} bound: {fault}") from None
        return []

    def lower(self, by: str, bound: dict[str, Any]) -> int:
        if by == "class":
            return int(not self.is_member)
        if by == "pigeonhole":
            require(self.base in ("horn", "dual-horn", "renamable-horn"), "it does not hold over this base")
            return pigeonhole_bound(self.propagated() or {}, field(bound, "holes", list))
        require(by == "parts" and self.base in LEAVES, f"{by!r} is no kind of lower bound")
        model, parts = set(listed(bound, "model")), field(bound, "parts", list)
        require(not any(-x in model for x in model), "the model holds a literal and its negation")
        moves = [[set(integers(move, "moves")) for move in field(part, "moves", list)] for part in parts]
        owners = owners_of([set().union(*each) for each in moves])
        require(all(x > 0 and (x in model or -x in model) for x in owners), "a moved variable is not in the model")
        restriction = {x for x in model if abs(x) not in owners}
        left: dict[int, dict[int, Clause]] = defaultdict(dict)
        for position, clause in self.clauses.items():
            require(not model.isdisjoint(clause), f"the model does not satisfy clause {position}")
            if restriction.isdisjoint(clause):
                free = frozenset(x for x in clause if -x not in restriction)
                left[sole_owner(free, owners, position)][position] = free
        for i, part in enumerate(parts):
            require(all_give_models(moves[i], left[i], model), f"a move of part {i} gives no model")
            check_obstacle(self.base, left[i], field(part, "obstacle", dict))
        return len(parts)

    def upper(self, by: str, bound: dict[str, Any]) -> int:
        if by == "class":
            require(self.is_member, "the formula is not in the base")
            return 0
        if by == "variables":
            return max(len({abs(x) for clause in self.clauses.values() for x in clause}), 1)
        is_known = by in ("tree", "lemmas", "groups") or (by == "backdoor" and self.base in LEAVES)
        require(is_known, f"{by!r} is no kind of upper bound")
        residual = self.propagated()
        if residual is None:
            is_leaf = by == "tree" and listed(bound, "tree") == [0]
            require(is_leaf, "propagation refutes the formula: its tree is a leaf")
            return 1
        if by in ("lemmas", "groups"):
            return max(self.by_nogoods(residual, bound), 1)
        return max(self.by_tree(residual, bound) if by == "tree" else self.by_backdoor(residual, bound), 1)

    def replay_of(self, clauses: Clauses) -> tuple[Replay, dict[int, int]]:
        codes: dict[int, int] = {}
        for variable in set(map(abs, set().union(*clauses.values()))):
            codes |= {variable: len(codes) + 2, -variable: len(codes) + 3}
        coded = (list(map(codes.__getitem__, clause)) for clause in clauses.values())
        return Replay(coded, len(codes) // 2, self.ticks), codes

    def propagated(self) -> Clauses | None:
        """Return the formula after unit propagation, or None on a conflict."""
        replay, codes = self.replay_of(self.clauses)
        short = (clause for clause in self.clauses.values() if len(clause) < 2)
        if not all(clause and replay.assume(codes[min(clause)]) for clause in short):
            return None
        values = replay.values.tobytes()
        true = {literal for literal, code in codes.items() if values[code] == 1}
        unsatisfied = ((position, clause) for position, clause in self.clauses.items() if true.isdisjoint(clause))
        false = {-literal for literal in true}
        return {position: clause if false.isdisjoint(clause) else clause - false for position, clause in unsatisfied}

    def by_backdoor(self, residual: Clauses, bound: dict[str, Any]) -> int:
        deleted, parts = set(listed(bound, "deleted")), field(bound, "parts", list)
        owners = owners_of([set(listed(part, "variables")) for part in parts])
        left: dict[int, dict[int, Clause]] = defaultdict(dict)
        rest = {}
        for position, clause in residual.items():
            if any(abs(x) in owners for x in clause):
                left[sole_owner(clause, owners, position)][position] = clause
            else:
                rest[position] = frozenset(x for x in clause if abs(x) not in deleted)
        check_member(self.base, rest, bound)
        return len(deleted) + sum(self.by_tree(left[i], part) for i, part in enumerate(parts))

    def leaves_of(self, replay: Replay) -> Leaves:
        return AffineLeaves(replay, False, 0) if self.base == "affine" else Leaves(replay, *LEAVES[self.base])

    def by_nogoods(self, residual: Clauses, bound: dict[str, Any]) -> int:
        replay, codes = self.replay_of(residual)

        def coded(literals: Any, name: str) -> list[int]:
            require(set(integers(literals, name)) <= codes.keys(), f"{name} has a variable that is in no clause")
            return [codes[x] for x in literals]

        check, count, is_empty = NogoodCheck(replay, self.leaves_of(replay)), 0, False
        for place, line in enumerate(field(bound, "lemmas", list)):
            name = f"step {place}"
            if type(line) is int:
                require(0 <= line < count and check.fix(line), f"{name} fixes no lemma that is unit")
                continue
            require(type(line) is list and len(line) in (1, 2), f"{name} is no leaf, chain or number of a lemma")
            chain = integers(line[1], name) if len(line) == 2 else None
            require(all(0 <= cited < count for cited in chain or ()), f"{name} cites a lemma that is not before it")
            fault = "is no leaf" if chain is None else "leads to no conflict"
            require(check.add(coded(line[0], name), chain), f"{name} {fault}")
            count, is_empty = count + 1, not line[0]
        if bound["by"] == "lemmas":
            require(is_empty, "the last lemma is not the empty clause")
            return check.bound(check.last_cost())
        groups = [coded(group, f"group {i}") for i, group in enumerate(field(bound, "groups", list))]
        return check.bound(0 if check.is_refuted else self.by_groups(residual, bound, replay, codes, groups))

    def by_groups(
        self, residual: Clauses, bound: dict[str, Any], replay: Replay, codes: dict[int, int], groups: list[list[int]]
    ) -> int:
        target = field(bound, "target", str)
        check = GroupCheck(replay, 2 if target == "binary" else 0)
        for i, group in enumerate(groups):
            if not check.add(group):
                return i + 1
        values, determined = replay.values.tobytes(), check.determined.tobytes()
        true = {literal for literal, code in codes.items() if values[code] == 1}
        left = {literal for literal, code in codes.items() if not values[code] and not determined[code]}
        pairs = zip(residual.items(), check.covered.tobytes(), strict=True)
        rest = {
            position: clause & left
            for (position, clause), is_covered in pairs
            if not is_covered and true.isdisjoint(clause)
        }
        if target == "unit":
            require(all(len(clause) <= 1 for clause in rest.values()), "the groups leave a clause with two literals")
        elif target == "binary":
            require(
                self.base in ("binary", "q-horn", "renamable-horn"), "a binary remainder says nothing over this base"
            )
            check_member("binary", rest, {})
        else:
            require(target == "horn" and self.base in LEAVES and self.base != "binary", f"{target!r} is no target here")
            check_member(self.base, rest, {"flipped": listed(bound, "flipped"), "halves": []})
        return len(groups) + (target == "binary" and self.base == "renamable-horn")

    def by_tree(self, clauses: Clauses, holder: dict[str, Any]) -> int:
        replay, codes = self.replay_of(clauses)
        tree, nodes = listed(holder, "tree"), Ints()
        require(set(tree) - {0} <= codes.keys(), "the tree branches on a variable that is not in its clauses")
        nodes.extend(codes.get(node, 0) for node in tree)
        check = TreeCheck(replay, self.leaves_of(replay), nodes)
        if not check.run():
            raise Rejected(f"the tree is wrong at node {check.place}")
        return check.strahler_number


def all_give_models(moves: list[set[int]], clauses: Clauses, model: set[int]) -> bool:
    """A move can falsify only the clauses of the literals that it makes false, so only those are looked at."""
    occurring = defaultdict(list)
    for position, clause in clauses.items():
        for literal in clause:
            occurring[literal].append(position)
    true_literals = {position: len(clause & model) for position, clause in clauses.items()}
    for move in moves:
        changes: Counter[int] = Counter()
        for variable in move:
            true = variable if variable in model else -variable
            changes.subtract(occurring[true])
            changes.update(occurring[-true])
        if any(true_literals[position] + change == 0 for position, change in changes.items()):
            return False
    return True


def owners_of(parts: list[set[int]]) -> dict[int, int]:
    owners = {variable: i for i, part in enumerate(parts) for variable in part}
    require(len(owners) == sum(map(len, parts)), "two parts share a variable")
    return owners


def sole_owner(clause: Clause, owners: dict[int, int], position: int) -> int:
    found = {owners.get(abs(x), -1) for x in clause}
    require(len(found) == 1 and -1 not in found, f"clause {position} is not within one part")
    return found.pop()

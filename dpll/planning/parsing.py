"""Parses PDDL with Fast Downward's translator, and refuses what that would misread or fail on without a cause.

It runs in the process of `translator.py`. A *block* is a list of words and blocks, as the file's brackets group them.
Invariant: every fault of the input becomes a `Refusal`, which says in which file it is.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from io import StringIO
from typing import Any

from fast_downward.translate import pddl
from fast_downward.translate.pddl_parser import ParseError, lisp_parser, parsing_functions

DOMAIN, PROBLEM = range(2)
ARITHMETIC = {"+", "-", "*", "/", "<", ">", "<=", ">="}
UPDATES = {"=", "assign", "increase", "decrease", "scale-up", "scale-down"}  # A predicate may have such a name too.
Block = list[Any]


class Refusal(Exception):
    """Its arguments are the file at fault, and the cause."""


def cause_of(error: BaseException) -> str:
    if isinstance(error, StopIteration):
        return "the file ends before its definition is complete"
    if isinstance(error, RecursionError):
        return "the formulas are nested too deeply"
    if isinstance(error, (ParseError, SystemExit, ValueError)):
        return str(error).removeprefix("error: ").replace("\n\t->", ", ").strip().replace("\n", ": ")
    return f"the translator cannot take this ({type(error).__name__}{': ' * bool(str(error))}{error})"


def blaming(file: int, work: Any, *arguments: Any) -> Any:
    try:
        return work(*arguments)
    except (MemoryError, Refusal):
        raise
    except (Exception, SystemExit) as error:  # On bad input the translator raises all kinds of exception.
        raise Refusal(file, cause_of(error)) from None


def block_of(text: str) -> Block:
    """The translator takes only plain spaces, and whole numbers only without a point."""
    lines = (" ".join(line.split()) for line in StringIO(re.sub(r"(\s\d+)\.0*(?=[\s)])", r"\1", text), newline=None))
    block: Block = lisp_parser.parse_nested_list(lines)
    for part in blocks_in(block):
        if part[:1] == [":requirements"]:  # Many files declare these for the sake of action costs alone.
            part[:] = [word for word in part if word not in (":fluents", ":numeric-fluents")]
        if part[:1] == [":action"] and is_cost(part[-1]):  # The translator fails on a cost as the whole effect.
            part[-1] = ["and", part[-1]]
    return block


def blocks_in(block: Block) -> Iterator[Block]:
    yield block
    for part in block:
        if isinstance(part, list):
            yield from blocks_in(part)


def is_cost(block: Any) -> bool:
    return bool(block[:2] == ["increase", ["total-cost"]])


def parsed(texts: list[str]) -> Any:
    """Return the translator's task."""
    blocks = [blaming(file, block_of, text) for file, text in enumerate(texts)]
    for file, block in enumerate(blocks):
        for entry in block:
            if entry[:1] in ([":action"], [":derived"], [":goal"]):
                blaming(file, require_no_numbers, entry, [":metric"] in (part[:1] for part in blocks[PROBLEM]))
    try:
        task = blaming(PROBLEM, parsing_functions.parse_task, *blocks)
    except Refusal:  # The domain is to blame if it fails on its own.
        blaming(DOMAIN, list, parsing_functions.parse_domain_pddl(parsing_functions.Context(), blocks[DOMAIN]))
        raise
    require_declared_types(task)
    require_declared_functions(task)
    require_sound_axioms(task)
    return task


def require_no_numbers(entry: Block, counts_costs: bool) -> None:
    """Only one plain cost is allowed for an action. Of several, the translator would drop all but the last."""
    where = f"the action {entry[1]}" if entry[0] == ":action" else f"a {entry[0]} section"
    for part in blocks_in(entry):
        head = part[0] if part and isinstance(part[0], str) else ""
        if head in ARITHMETIC or (head in UPDATES and list in map(type, part) and not is_cost(part)):
            raise ValueError(f"{where} uses '{head}' on numbers, but only action costs are supported")
        if head in ("when", "forall") and any(map(is_cost, blocks_in(part))):
            raise ValueError(f"{where} has a cost under '{head}'; give it a single cost")
    if counts_costs and sum(map(is_cost, blocks_in(entry))) > 1:
        raise ValueError(f"{where} increases the cost more than once; give it a single cost")


def require_declared_functions(task: Any) -> None:
    """A misspelt function has no value, so its actions would not apply, and the task would seem to have no plan."""
    costs = {action: action.cost.expression for action in task.actions if action.cost is not None}
    costs = {action: cost for action, cost in costs.items() if isinstance(cost, pddl.PrimitiveNumericExpression)}
    used = {(cost.symbol, len(cost.args)) for cost in costs.values()}
    defined = {(fact.fluent.symbol, len(fact.fluent.args)) for fact in task.init if isinstance(fact, pddl.Assign)}
    declared = {("total-cost", 0), *((function.name, len(function.arguments)) for function in task.functions)}
    for symbol, arity in sorted((used ^ defined) - declared):
        file = DOMAIN if (symbol, arity) in used else PROBLEM
        raise Refusal(file, f"the domain declares no function {symbol} with {arity} arguments")
    objects = {each.name for each in task.objects}
    for action, cost in costs.items():
        for name in sorted(set(cost.args) - objects - {each.name for each in action.parameters}):
            raise Refusal(DOMAIN, f"the cost of the action {action.name} has the undefined argument {name}")
    for fact in task.init:
        for name in sorted(set(fact.fluent.args) - objects) if isinstance(fact, pddl.Assign) else ():
            raise Refusal(PROBLEM, f"a value of {fact.fluent.symbol} is given for the undefined object {name}")


def require_sound_axioms(task: Any) -> None:
    declared = {(predicate.name, len(predicate.arguments)) for predicate in task.predicates}
    for name, arity in sorted({(axiom.name, axiom.num_external_parameters) for axiom in task.axioms} - declared):
        raise Refusal(DOMAIN, f"the domain derives {name} with {arity} arguments, but declares no such predicate")
    initial = {fact.predicate for fact in task.init if isinstance(fact, pddl.Atom)}
    for name in sorted(initial.intersection(axiom.name for axiom in task.axioms)):
        raise Refusal(PROBLEM, f"the initial state has a fact of the derived predicate {name}")


def require_declared_types(task: Any) -> None:
    """The translator takes a misspelt type for one without objects, and the task would seem to have no plan."""
    declared = {each.name for each in task.types} | {each.basetype_name for each in task.types}
    effects = [effect for action in task.actions for effect in action.effects]
    conditions = [action.precondition for action in task.actions] + [each.condition for each in task.axioms + effects]
    in_domain = [name for owner in task.actions + task.axioms + effects for name in owner.parameters]
    in_domain += [name for condition in conditions for name in quantified_in(condition)]
    for file, names in (DOMAIN, in_domain), (PROBLEM, [*task.objects, *quantified_in(task.goal)]):
        for name in names:
            if not isinstance(name.type_name, str):
                raise Refusal(file, f"{name.name} has an 'either' type, which only a predicate's arguments may have")
            if name.type_name not in declared:
                raise Refusal(file, f"{name.name} has the type {name.type_name}, which the domain does not declare")
    named = {each.name for each in task.types}
    task.types += [pddl.Type(name, "object") for name in sorted(declared - named - {None})]
    parsing_functions.set_supertypes(task.types)  # A type that was named only as a supertype is now one of "object".


def quantified_in(condition: Any) -> Iterator[Any]:
    yield from getattr(condition, "parameters", ())
    for part in condition.parts:
        yield from quantified_in(part)

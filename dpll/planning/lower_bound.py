"""Clauses whose cheapest model costs no more than any plan that is longer than a horizon.

The first actions of such a plan fill the steps, one each. What remains is *relaxed*: its actions have no order and
delete nothing, and each only has to find its preconditions at the horizon or among the others' effects. The idea is
that of Robinson, Gretton, Pham and Sattar (2010).
Invariant: some cheapest plan either fits into the horizon, or gives a model of these clauses at no higher cost.
"""

from __future__ import annotations

from collections import defaultdict

from dpll.planning.unrolling import Unrolling


def go_on_after(unrolling: Unrolling) -> dict[int, int]:
    """Add the clauses, and return the costs of the variables for the remaining actions."""
    solver, step, clock, end = unrolling.solver, unrolling.step, unrolling.clock, unrolling.length
    task = step.task
    solver.add_clause([-unrolling.at(end, step.goal)])
    for time in range(end):
        solver.add_clause([unrolling.at(time, doing) for doing in step.doing])
    later = [solver.new_variable() for _ in task.actions]
    makers: dict[int, list[int]] = defaultdict(list)
    for variable, action in clock.polling(zip(later, task.actions, strict=True)):
        for literal in action.possible_effects():
            makers[literal].append(variable)
    wanted = {sign * atom: solver.new_variable() for atom in range(1, task.atoms + 1) for sign in (1, -1)}
    solver.add_clauses([-variable, unrolling.at(end, x), *makers[x]] for x, variable in clock.polling(wanted.items()))
    solver.add_clauses([wanted[goal]] for goal in task.goals if goal in wanted)
    for variable, action in clock.polling(zip(later, task.actions, strict=True)):
        solver.add_clauses([-variable, wanted[x]] for x in action.needs if x in wanted)
    solver.add_clause(later)
    return {variable: action.cost for variable, action in zip(later, task.actions, strict=True) if action.cost}

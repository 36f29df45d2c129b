"""Random PDDL tasks, and their meaning by the definition. Nothing here uses the translator or the product.

A formula is a nested tuple, as it is written in PDDL. A state is the set of the basic atoms that are true.
"""

import heapq
from dataclasses import dataclass
from io import StringIO
from itertools import count, product

OBJECTS = "a", "b"
BASIC = {"p": 0, "q": 0, "r": 1, "s": 1, "e": 2}
DERIVED = {"d": 1, "f": 1}  # Each may depend on itself, though not negatively, and the second on the first.


def text(formula):
    return formula if isinstance(formula, str) else f"({' '.join(map(text, formula))})"


def ground(atom, binding):
    return tuple(binding.get(word, word) for word in atom)


def holds(formula, true, binding):
    kind, *parts = formula
    if kind in ("and", "or"):
        return (all if kind == "and" else any)(holds(part, true, binding) for part in parts)
    if kind in ("forall", "exists"):
        values = (holds(parts[1], true, binding | {parts[0][0]: thing}) for thing in OBJECTS)
        return (all if kind == "forall" else any)(values)
    if kind == "not":
        return not holds(parts[0], true, binding)
    return len(set(ground(parts, binding))) == 1 if kind == "=" else ground(formula, binding) in true


def changes(effect, true, binding):
    kind, *parts = effect
    if kind == "and":
        return [change for part in parts for change in changes(part, true, binding)]
    if kind == "forall":
        return [change for thing in OBJECTS for change in changes(parts[1], true, binding | {parts[0][0]: thing})]
    if kind == "when":
        return changes(parts[1], true, binding) if holds(parts[0], true, binding) else []
    return [(False, ground(parts[0], binding)) if kind == "not" else (True, ground(effect, binding))]


@dataclass
class LiftedTask:
    rules: dict
    actions: dict  # Each has the parameter ?x, and a precondition, an effect and a cost.
    initial: frozenset
    goals: list

    def files(self):
        predicates = [(name, *("?x", "?y")[:arity]) for name, arity in (BASIC | DERIVED).items()]
        domain = ["define", ("domain", "d"), (":requirements", ":adl", ":derived-predicates", ":action-costs")]
        domain += [(":constants", *OBJECTS), (":predicates", *predicates), (":functions", ("total-cost",))]
        domain += [(":derived", (name, "?x"), body) for name, body in self.rules.items()]
        for name, (needs, effect, cost) in self.actions.items():
            paid = "and", effect, ("increase", ("total-cost",), str(cost))
            domain.append((":action", name, ":parameters", ("?x",), ":precondition", needs, ":effect", paid))
        problem = ["define", ("problem", "t"), (":domain", "d"), (":init", *sorted(self.initial))]
        problem += [(":goal", ("and", *self.goals)), (":metric", "minimize", ("total-cost",))]
        return StringIO(text(domain)), StringIO(text(problem))

    def closed(self, state):
        true = set(state)
        for name, body in self.rules.items():
            for _, thing in product(OBJECTS, repeat=2):
                true |= {(name, thing)} if holds(body, true, {"?x": thing}) else set()
        return true

    def successors(self, state):
        true = self.closed(state)
        for (name, (needs, effect, cost)), thing in product(self.actions.items(), OBJECTS):
            if holds(needs, true, {"?x": thing}):
                made = changes(effect, true, {"?x": thing})
                after = state - {atom for adds, atom in made if not adds} | {atom for adds, atom in made if adds}
                yield f"({name} {thing})", cost, after

    def distances(self):
        """The cost of the cheapest way to each reachable state, by Dijkstra's method."""
        settled, order = {}, count()
        waiting = [(0, 0, self.initial)]
        while waiting:
            distance, _, state = heapq.heappop(waiting)
            if state not in settled:
                settled[state] = distance
                for _, cost, after in self.successors(state):
                    heapq.heappush(waiting, (distance + cost, next(order), after))
        return settled

    def reaches(self, state, goals):
        return holds(("and", *goals), self.closed(state), {})

    def cost_of(self, plan):
        """It fails unless these lines are a plan."""
        state, total = self.initial, 0
        for line in plan:
            cost, state = {name: (cost, after) for name, cost, after in self.successors(state)}[line]
            total += cost
        assert self.reaches(state, self.goals)
        return total


def parsed(line):
    """Read a goal as the planner prints it."""
    stack = [[]]
    for token in line.replace("(", " ( ").replace(")", " ) ").split():
        if token == "(":
            stack.append([])
        else:
            word = tuple(stack.pop()) if token == ")" else token
            stack[-1].append(word)
    return stack[0][0]


def random_atom(rng, terms, predicates):
    name = rng.choice(list(predicates))
    return name, *(rng.choice(terms) for _ in range(predicates[name]))


def random_condition(rng, terms, predicates, depth, own=None):
    """The predicate `own` occurs only positively."""
    kind = rng.choice(["and", "and", "or", "or", "forall", "exists", None, None]) if depth else None
    if kind in ("and", "or"):
        return kind, *(random_condition(rng, terms, predicates, depth - 1, own) for _ in range(rng.randint(2, 3)))
    if kind:
        variable = f"?v{len(terms)}"
        return kind, (variable,), random_condition(rng, [*terms, variable], predicates, depth - 1, own)
    if own and rng.random() < 0.4:
        return own, rng.choice(terms)
    atom = random_atom(rng, terms, predicates | ({"=": 2} if rng.random() < 0.3 else {}))
    return ("not", atom) if rng.random() < 0.35 else atom


def random_effect(rng, terms, predicates, conditional):
    if conditional and rng.random() < 0.15 and "?w" not in terms:
        return "forall", ("?w",), random_effect(rng, [*terms, "?w", "?w"], predicates, conditional)
    atom = random_atom(rng, terms, BASIC)
    literal = ("not", atom) if rng.random() < 0.45 else atom
    if conditional and rng.random() < 0.4:
        return "when", random_condition(rng, terms, predicates, rng.randint(0, 1)), literal
    return literal


def random_task(rng):
    """A third are nearly plain STRIPS. The goals are mostly those of the state that is dearest to reach."""
    style, terms, known, rules = rng.randrange(3), ["?x", "?x", *OBJECTS], dict(BASIC), {}
    for name in DERIVED if style == 2 else ():
        rules[name] = "or", *(random_condition(rng, terms, known, 2, own) for own in (None, name))
        known[name] = 1
    actions = {}
    for number in range(rng.randint(3, 7)):
        needs = [random_condition(rng, terms, known, rng.randint(0, style)) for _ in range(rng.randint(1, 2))]
        effects = [random_effect(rng, terms, known, style) for _ in range(rng.randint(1, 4))]
        actions[f"act{number}"] = ("and", *needs), ("and", *effects), rng.choice([0, 1, 1, 2, 5, 9])
    atoms = [(name, *things) for name, arity in BASIC.items() for things in product(OBJECTS, repeat=arity)]
    task = LiftedTask(rules, actions, frozenset(atom for atom in atoms if rng.random() < 0.4), [])
    states = [task.closed(state) for state in task.distances()]
    if len(states) < 12:
        return random_task(rng)
    candidates = [random_condition(rng, OBJECTS, known, rng.randint(0, style)) for _ in range(rng.randint(8, 30))]
    changing = [goal for goal in candidates if len({holds(goal, state, {}) for state in states}) == 2]
    task.goals = [goal for goal in changing if holds(goal, states[-1], {}) or rng.random() < 0.12]
    task.goals += candidates[: rng.random() < 0.1]
    return task


def assert_right(task, answer, cheapest):
    distances = task.distances()
    least = min((cost for state, cost in distances.items() if task.reaches(state, task.goals)), default=None)
    assert answer.solvable is (least is not None)
    if answer.solvable:
        assert answer.lower_bound <= least <= answer.cost == task.cost_of(answer.actions)
        assert answer.optimal or not cheapest
        return
    blamed = list(map(parsed, answer.conflicting_goals))
    assert answer.conflict_is_minimal
    assert not any(task.reaches(state, blamed) for state in distances)
    for place in range(len(blamed)):
        assert any(task.reaches(state, blamed[:place] + blamed[place + 1 :]) for state in distances)

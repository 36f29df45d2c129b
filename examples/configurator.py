"""A configurator on a feature model: choose by name, see what is forced, count what is left, and learn why not.

python -m examples.configurator examples/bicycle.cnf +Motor +Gears -Hub +Belt
"""

import sys

import dpll


class Configurator:
    """Invariant: some product has all the choices."""

    def __init__(self, model: dpll.Formula) -> None:
        self.clauses = list(model)
        self.names = model.names
        self.features = {name: variable for variable, name in self.names.items()}
        self.solver = dpll.Solver(model)
        self.circuit = dpll.compile(model, project=list(self.names))
        self.choices: dict[int, int] = {}  # It maps each chosen variable to its literal.
        if not self.circuit.count():
            raise ValueError("the feature model allows no product")

    def with_choice(self, name: str, wanted: bool) -> dict[int, int]:
        if name not in self.features:
            raise ValueError(f"there is no feature {name!r}")
        variable = self.features[name]
        return self.choices | {variable: variable if wanted else -variable}

    def choose(self, name: str, wanted: bool = True) -> bool:
        """Make or change a choice. If it is impossible, nothing changes and this returns False."""
        choices = self.with_choice(name, wanted)
        if not self.circuit.count(assumptions=choices.values()):
            return False
        self.choices = choices
        return True

    def forced(self) -> dict[str, bool]:
        """The features that were not chosen, but have only one value left."""
        products, marginals = self.products(), self.circuit.marginals(assumptions=self.choices.values())
        return {self.names[x]: n > 0 for x, n in marginals.items() if n in (0, products) and x not in self.choices}

    def products(self) -> int:
        return self.circuit.count(assumptions=self.choices.values())

    def why_not(self, name: str, wanted: bool = True) -> list[str]:
        """Return the earlier choices and a minimal set of rules that forbid a choice. A possible choice gives none."""
        core = self.solver.solve(assumptions=self.with_choice(name, wanted).values()).core
        if core is None:
            return []
        earlier = [x for x in core if abs(x) != self.features[name]]
        reasons = [f"you chose {'' if x > 0 else 'no '}{self.name_of(x)}" for x in earlier]
        return reasons + [self.rule(self.clauses[i]) for i in self.solver.explain(assumptions=core) or ()]

    def name_of(self, literal: int) -> str:
        return self.names.get(abs(literal), str(abs(literal)))

    def rule(self, clause: list[int]) -> str:
        given = " with ".join(self.name_of(x) for x in clause if x < 0)
        needed = " or ".join(self.name_of(x) for x in clause if x > 0)
        return f"{given or 'every product'} needs {needed}" if needed else f"no product has {given}"


def say(text: str) -> None:
    print("".join(c if c.isprintable() else repr(c)[1:-1] for c in text))  # A name must not control the terminal.


def main(path: str, *wishes: str) -> None:
    configurator = Configurator(dpll.read(path))
    say(f"{configurator.products():,} products")
    for wish in wishes:
        name, wanted = wish[1:] if wish[:1] in "+-" else wish, not wish.startswith("-")
        before = configurator.forced()
        if configurator.choose(name, wanted):
            new = [f"{'+' if value else '-'}{x}" for x, value in configurator.forced().items() if x not in before]
            say(f"{wish}: {configurator.products():,} products; forces {' '.join(new) or 'nothing new'}")
        else:
            say(f"{wish} is impossible: {'; '.join(configurator.why_not(name, wanted))}")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
    except (OSError, ValueError) as error:
        sys.exit(str(error))

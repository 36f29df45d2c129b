"""The shortest round trip through some towns, or why there is none: `Encoder`, `minimize` and a `Propagator`.

python -m examples.round_trip
"""

from collections.abc import Iterator

import dpll

Roads = dict[tuple[str, str], int]  # It gives the length of the road between two towns, in either direction.

ROADS: Roads = {
    ("Ash", "Birch"): 2,
    ("Ash", "Cedar"): 3,
    ("Birch", "Cedar"): 2,
    ("Birch", "Elm"): 11,
    ("Cedar", "Dale"): 9,
    ("Ash", "Fir"): 14,
    ("Dale", "Elm"): 3,
    ("Dale", "Fir"): 2,
    ("Elm", "Fir"): 4,
}


class NoSubtours(dpll.Propagator):
    """Every set of towns must be left. There are too many sets to list, so only the violated ones become clauses."""

    def __init__(self, drives: dict[tuple[str, str], int]) -> None:
        self.drives = drives

    def loops(self, model: list[int]) -> Iterator[list[str]]:
        following = dict(leg for leg, x in self.drives.items() if model[x - 1] > 0)
        while following:
            loop = [min(following)]
            while (town := following.pop(loop[-1])) != loop[0]:
                loop.append(town)
            yield loop

    def check(self, model: list[int]) -> list[list[int]]:
        loops = [set(loop) for loop in self.loops(model)]
        if len(loops) < 2:
            return []
        return [[x for (start, end), x in self.drives.items() if start in loop and end not in loop] for loop in loops]


def round_trip(roads: Roads) -> list[str]:
    """Describe the shortest tour, or the constraints that forbid all tours, in lines of text."""
    lengths = roads | {(end, start): length for (start, end), length in roads.items()}
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    drives = {leg: encoder.variable("drive", *leg) for leg in lengths}
    for town in sorted({start for start, _ in lengths}):
        encoder.exactly(1, [x for (start, _), x in drives.items() if start == town])
        encoder.exactly(1, [x for (_, end), x in drives.items() if end == town])
    propagator = NoSubtours(drives)
    solver.connect(propagator)
    best = solver.minimize({drives[leg]: length for leg, length in lengths.items()})
    if best.model is not None:
        return [f"length {best.cost}: {', '.join(next(propagator.loops(best.model)))}"]
    solver.disconnect()  # The propagator's clauses stay, so they can be blamed.
    return ["there is no round trip, since these cannot all hold:", *(encoder.explain() or [])]


if __name__ == "__main__":
    print(*round_trip(ROADS), sep="\n")
    print("\nWith two roads closed,", "\n  ".join(round_trip({leg: km for leg, km in ROADS.items() if km < 10})))

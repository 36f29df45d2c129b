"""The constraints of a solver as the user stated them, and the two forms in which a search can obey one.

Clause learning can propagate a constraint as *rows* (see `oracles.cnf.rows`). All other work needs it *encoded*, as
clauses over hidden variables. Those are appended to the solver's clauses when first needed, in whichever frame is open.

Each constraint has a *place*, one clause that gives it a position, a frame and a group. That is the constant true, or
in a frame the clause that makes a hidden *switch* true. The rows and the encoding hold only under that switch. So all
that a search has learned from a popped constraint stays true, and says nothing about the user's variables.

Invariant: after `prepare`, each constraint is encoded, or all its rows are propagated.
"""

from __future__ import annotations

from math import gcd
from typing import TYPE_CHECKING, NamedTuple

from oracles.cnf.rows import ConstraintRows
from oracles.encoding.cardinality import ClauseWriter
from oracles.encoding.constraints import estimated_clauses, odd_literals, upper_bounds, write_constraint
from oracles.encoding.pseudo_boolean import normalised
from oracles.runtime.errors import OracleError
from oracles.runtime.limits import polling
from oracles.runtime.literals import code_of, signed_of
from oracles.types.constraint import Constraint, named_in, packed, size_of

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from dpll.core.tuning import Tuning
    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.portfolio import Portfolio
    from oracles.cnf.inequalities import Inequalities
    from oracles.protocol.call import Call
    from oracles.runtime.ticks import Ticks
    from oracles.types.result import Result

HEAVIEST = 1 << 60  # A sum whose weights add up to more has no rows, since those count in 64 bits.


class Entry(NamedTuple):
    place: int
    constraint: Constraint
    switch: int  # This is a DIMACS literal over the internal numbers, or 0 for none.
    is_encoders: bool  # Whether an Encoder has stated it.


class StatedConstraints:
    """Its methods must run inside `Session.call`."""

    def __init__(self, originals: OriginalClauses, tuning: Tuning) -> None:
        self.originals = originals
        self.tuning = tuning
        self.entries: list[Entry] = []
        self.terms = 0  # How many literals they have.
        # For each encoded entry, the oldest first: the depth of the frame that has its clauses, and their positions.
        self.encodings: dict[int, tuple[int, range]] = {}
        self.due: list[int] = []  # These entries are to be encoded before the next search.
        self.lost: list[int] = []  # So are these, whose encodings were popped.
        self.judged = 0  # For the first so many entries, `choose` has decided whether to encode them at once.
        self.forget_rows()

    def forget_rows(self) -> None:
        """Call this when no engine reads the rows any more."""
        self.rows = ConstraintRows()
        self.rows_of: list[range] = []  # The first entries have their rows here.
        self.owners: list[int] = []  # Each row has its entry.

    def add(self, constraint: Constraint, is_encoders: bool = False) -> None:
        originals, when = self.originals, constraint.when
        originals.introduce(packed(constraint), when or 0)
        switch, place = originals.var_map.to_internal(when) if when else 0, [0]
        if len(originals.frames) or (when and constraint.kind == "xor"):
            condition, switch = switch, originals.new_hidden()
            place = [switch, condition ^ 1] if when else [switch]
        self.entries.append(Entry(originals.clauses.count, constraint, signed_of(switch), is_encoders))
        self.terms += size_of(constraint)
        originals.append_place(place)

    def note_pop(self) -> None:
        while self.entries and self.entries[-1].place >= self.originals.clauses.count:
            self.terms -= size_of(self.entries.pop().constraint)
        count, depth = len(self.entries), self.originals.frame()[0]
        while len(self.rows_of) > count:
            for row in self.rows_of.pop():
                self.rows.remove(row)
        while self.encodings and next(reversed(self.encodings.values()))[0] > depth:
            self.lost.append(self.encodings.popitem()[0])
        self.due, self.lost = ([index for index in waiting if index < count] for waiting in (self.due, self.lost))
        self.judged = min(self.judged, count)

    def note_push(self, ticks: Ticks) -> None:
        """Call this first. Inside the frame, each round of push and pop would write the lost encodings again."""
        self.encode(self.lost, ticks)

    def encoded_places(self) -> Iterable[range]:
        return (places for _, places in self.encodings.values())

    def is_encoded(self) -> bool:
        return len(self.encodings) == len(self.entries)

    def encode_all(self, ticks: Ticks) -> None:
        if not self.is_encoded():
            self.encode(list(range(len(self.entries))), ticks)

    def encode_for_counting(self, ticks: Ticks) -> list[tuple[Constraint, range]]:
        """Encode all entries of an `unencoded_copy`, and return each constraint with the positions of its clauses."""
        self.encode(list(range(len(self.entries))), ticks, True)
        return [(self.entries[index].constraint, places) for index, (_, places) in self.encodings.items()]

    def encode(self, indices: list[int], ticks: Ticks, prefers_sequential: bool = False) -> None:
        """Encode these entries, and empty the list. After a limit it is unchanged, and some of them are encoded."""
        originals, writer = self.originals, ClauseWriter(ticks, prefers_sequential)
        for index in indices:
            if index not in self.encodings:
                _, constraint, switch, _ = self.entries[index]
                known, start = originals.var_map.count, originals.clauses.count
                writer.begin(known, -switch)
                write_constraint(writer, *self.internal(constraint))
                originals.append_encoding(writer.clauses, known, writer.top, False, ticks)
                self.encodings[index] = originals.frame()[0], range(start, originals.clauses.count)
                for row in self.rows_of[index] if index < len(self.rows_of) else ():
                    self.rows.note_encoded(row)
        indices.clear()

    def internal(self, constraint: Constraint) -> tuple[str, list[int], int, list[int] | None]:
        return (
            constraint.kind,
            self.originals.renumbered(constraint.literals),
            constraint.bound or 0,
            constraint.weights,
        )

    def choose(self, start: int, most: int, ticks: Ticks) -> None:
        """Of the entries from `start` on, encode the small ones, and all sums if that takes at most so many clauses."""
        indices = polling(range(start, len(self.entries)), ticks)
        sizes = {index: clauses_for(self.entries[index].constraint) for index in indices if index not in self.encodings}
        small = self.tuning.small_encoding
        largest = most if sum(sizes.values()) <= most else small
        is_sum = {index: self.entries[index].constraint.bound is not None for index in sizes}
        self.due += (index for index, size in sizes.items() if size <= (largest if is_sum[index] else small))
        self.judged = len(self.entries)
        self.encode(self.lost, ticks)
        self.encode(self.due, ticks)

    def prepare(self, ticks: Ticks) -> ConstraintRows:
        """Give each constraint a form for clause learning. The rows that are returned must be given to the engine."""
        if len(self.rows_of) < len(self.entries) or self.due or self.lost:
            self.choose(self.judged, self.tuning.eager_encoding, ticks)
            for index in polling(range(len(self.rows_of), len(self.entries)), ticks):
                self.add_rows(index, ticks)
            self.encode(self.due, ticks)
        return self.rows

    def run_search(self, search: IncrementalCdcl | Portfolio, engine: IncrementalCdcl, call: Call) -> int:
        """Run the engine, or the portfolio that it leads, and encode the constraints that it asks for on the way."""
        self.encode_wanted(engine, call.ticks)
        while not (outcome := search.run_in(call)) and self.encode_wanted(engine, call.ticks):
            engine.deduct_conflicts()
        return outcome

    def encode_wanted(self, engine: IncrementalCdcl, ticks: Ticks) -> bool:
        wanted = engine.take_wanted_rows()
        if wanted:
            self.due += (self.owners[row] for row in wanted if self.is_live(row))
            self.encode(self.due, ticks)
        return bool(wanted)

    def is_live(self, row: int) -> bool:
        return self.owners[row] < len(self.rows_of) and row in self.rows_of[self.owners[row]]

    def add_rows(self, index: int, ticks: Ticks) -> None:
        """A constraint that can have no rows becomes due for encoding. One that is a mere clause needs none."""
        _, constraint, switch, _ = self.entries[index]
        first, size = self.rows.terms.count, clauses_for(constraint)
        kind, literals, bound, weights = self.internal(constraint)
        if kind == "xor":
            odd = odd_literals([*literals, -switch] if switch else literals)
            if odd is not None and index not in self.encodings:
                self.rows.add_xor(codes_of(odd))
        elif weights is not None and sum(map(abs, weights)) > HEAVIEST:
            self.due.append(index)
        elif size > 1 or index not in self.encodings:
            for side, most in upper_bounds(kind, literals, bound, weights):
                self.add_sum(side, most, weights, switch, max(int(self.tuning.sum_patience * size), 1))
            if kind == "exactly" and weights is not None:
                self.add_residue(literals, bound, weights, switch)
        self.rows_of.append(range(first, self.rows.terms.count))
        self.owners += [index] * len(self.rows_of[-1])
        for row in self.rows_of[-1] if index in self.encodings else ():
            self.rows.note_encoded(row)
        ticks.count(4 * len(literals))

    def add_sum(self, literals: list[int], bound: int, weights: list[int] | None, switch: int, patience: int) -> None:
        if weights is None and not switch and len(set(map(abs, literals))) == len(literals):
            if bound < len(literals):
                self.rows.add_sum(codes_of(literals), None, max(bound, -1), patience)
            return
        bound, terms = reduced_sum(literals, bound, weights, switch, True)
        if terms or bound < 0:
            self.rows.add_sum([code_of(x) for _, x in terms], [weight for weight, _ in terms], bound, patience)

    def add_residue(self, literals: list[int], bound: int, weights: list[int], switch: int) -> None:
        """Divide by the largest power of two that all weights share. The odd ones then have the parity of the bound."""
        unit = min((weight & -weight for weight in weights if weight), default=1)
        odd = [literal for literal, weight in zip(literals, weights, strict=True) if weight // unit % 2]
        if odd and not bound // unit % 2:
            odd[0] = -odd[0]
        if residue := odd_literals(odd):
            self.rows.add_residue(codes_of(residue), code_of(switch))

    def require_model(self, result: Result) -> None:
        """The checker knows only the encodings, so under `check=True` a model is also held against the definitions."""
        for entry in self.entries:
            true = {literal if result.value(literal) else -literal for literal in named_in(entry.constraint)}
            if not entry.constraint.holds(true):
                raise OracleError(f"internal fault, please report it: the model breaks {entry.constraint!r:.200}")

    def add_inequalities(self, rows: Inequalities, ticks: Ticks) -> None:
        """Give each sum its rows. An XOR is opaque. So is a sum beyond 64 bits, whose rows are weaker than it is."""
        for _, constraint, switch, _ in self.entries:
            kind, literals, bound, weights = self.internal(constraint)
            condition = signed_of(self.condition_of(constraint)) or switch
            sides = [] if kind == "xor" else upper_bounds(kind, literals, bound, weights)
            sums = [reduced_sum(side, most, weights, condition, kind != "exactly") for side, most in sides]
            is_exact = bool(sums) and all(sum(weight for weight, _ in terms) <= HEAVIEST for _, terms in sums)
            if not is_exact:
                rows.add_opaque(codes_of([*literals, *filter(None, {switch, condition})]))
            add = rows.add if is_exact else rows.add_rounded
            for most, terms in sums:
                add([code_of(x) for _, x in terms], [weight for weight, _ in terms], most)
            ticks.count(40 * len(literals))
            ticks.poll()

    def condition_of(self, constraint: Constraint) -> int:
        return self.originals.var_map.to_internal(constraint.when) if constraint.when else 0

    def hidden_switches(self) -> list[tuple[int, int]]:
        """Each hidden switch of a sum with a condition, and that condition. The inequalities are under the latter."""
        sums = (entry for entry in self.entries if entry.constraint.when and entry.constraint.bound is not None)
        pairs = ((code_of(entry.switch), self.condition_of(entry.constraint)) for entry in sums)
        return [(switch, condition) for switch, condition in pairs if switch != condition]

    def encoded_size(self) -> int:
        sums = (entry.constraint for entry in self.entries if entry.constraint.bound is not None)
        return sum(size for size in map(clauses_for, sums) if size > 1)

    def exclusive_groups(self) -> Iterator[list[int]]:
        """The stated sets of literals of which at most one is true."""
        for _, constraint, _, _ in self.entries:
            is_plain = constraint.when is None and constraint.weights is None
            if is_plain and constraint.bound == 1 and constraint.kind != "at least":
                yield list(dict.fromkeys(map(code_of, self.originals.renumbered(constraint.literals))))

    def unencoded_copy(self, source: OriginalClauses, tuning: Tuning) -> StatedConstraints:
        """The twin has a copy of these clauses, which begin as its own do, without frames and without encodings."""
        originals = source.copy()
        originals.forget_frames()
        originals.drop(sorted(self.encoded_places(), key=lambda places: places.start))
        twin = StatedConstraints(originals, tuning)
        twin.entries, twin.terms = self.entries[:], self.terms
        return twin

    def copy(self, originals: OriginalClauses) -> StatedConstraints:
        """The twin is for a copy of the clauses."""
        twin = StatedConstraints(originals, self.tuning)
        twin.entries, twin.terms, twin.judged = self.entries[:], self.terms, self.judged
        twin.encodings, twin.due, twin.lost = self.encodings.copy(), self.due[:], self.lost[:]
        return twin


def reduced_sum(
    literals: list[int], bound: int, weights: list[int] | None, switch: int, saturates: bool
) -> tuple[int, list[tuple[int, int]]]:
    """An upper bound as its bound and terms, the heaviest first, with small weights. One that always holds has none.

    The switch joins the sum, with just the weight that makes it hold whenever the switch is false. No literal needs
    more weight than that, so saturation takes the rest off both the literal and the bound.
    """
    bound, terms = normalised(bound, literals, weights or [1] * len(literals))
    excess = sum(weight for weight, _ in terms) - max(bound, -1)
    if excess <= 0:
        return 0, []
    divisor = gcd(*(min(weight, excess) if saturates else weight for weight, _ in terms)) or 1
    terms = [((min(weight, excess) if saturates else weight) // divisor, literal) for weight, literal in terms]
    total, excess = sum(weight for weight, _ in terms), -(-excess // divisor)
    bound = total - excess
    if switch:
        bound, terms = normalised(total, [*(x for _, x in terms), switch], [*(weight for weight, _ in terms), excess])
    return max(bound, -1), sorted(terms, key=lambda term: (-term[0], abs(term[1])))


def clauses_for(constraint: Constraint) -> int:
    """About how many clauses its encoding takes."""
    count, bound, weights = size_of(constraint), constraint.bound, constraint.weights
    if bound is None:
        return 1 << max(count - 1, 0) if count <= 4 else 4 * (count - 2)
    total = count if weights is None else sum(weights)
    sides = {"at most": [bound], "at least": [total - bound], "exactly": [bound, total - bound]}[constraint.kind]
    return sum(estimated_clauses(count, most, weights) for most in sides)


def codes_of(literals: list[int]) -> list[int]:
    return sorted([2 * literal if literal > 0 else 1 - 2 * literal for literal in literals])

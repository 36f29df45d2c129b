"""Chooses the demands and groups of a network, by growing it from one clause.

Each literal of a demand gets a group: an at-most-k constraint that holds it, or a clique of the literals that it
excludes, whichever has the most members for each one that it allows. The other members bring their own clauses as new
demands. A clause that overlaps a demand is passed over, which two-colours a formula of exactly-one constraints.
Invariant: no literal is in two demands of the part that is being grown.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import NO_COUNTER, Cardinalities
from oracles.constraints.matching.network import NO_CONSTRAINT, Network
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, var
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.vectors import Vectors

# How well a literal would do as a member, by its best demand. The lower, the better.
CHOSEN = 0  # it is in the network already
PROPER = 1
BINARY = 2  # its demand has two literals, as have the clauses of most encodings
INTERNAL = 3  # its demand has further literals that the group excludes, as has the definition of an auxiliary variable
UNFIT = 4

MOST_ALIASES = 16


class Selection:
    def __init__(self, restriction: Restriction, graph: BinaryGraph, found: Cardinalities, network: Network) -> None:
        self.restriction = restriction
        self.graph = graph
        self.found = found
        self.network = network
        self.clauses = self.restriction.clauses
        self.occurrences = self.restriction.occurrences
        self.ticks = self.restriction.ticks
        self.plain = 0  # so many clauses are the restriction's; the others are the negated members of a constraint
        self.constraints_of = Vectors()  # for each literal: pairs of an at-most-k constraint and a position in it
        self.seed = 0
        self.deadline = 0
        self.was_demand = Bytes()  # for each clause: whether it was in a part that grew from a seed of its own kind
        self.rewards = Bytes()  # for each literal: how often its group has earned more budget
        self.reward = 0
        self.has_edge = Marks()  # by literal, in the part that is being grown
        self.edge_of = Ints()
        self.is_used = Marks()  # by constraint
        self.in_group = Marks()  # the members of the constraint that is being taken
        self.best_demand = 0  # what `rate` found
        self.candidates = Ints()
        self.demand_of = Ints()  # for each candidate
        self.keys = Ints()
        self.sorter = RadixSort()
        self.members = Ints()
        self.aliases = Ints()
        self.alias_links = Ints()  # two for each alias: the place of the alias that it implies, and the graph's edge
        self.link_guards = Ints()

    def start(self) -> int:
        """At most k of n literals true means at least n - k false, so each constraint can also be a demand."""
        self.plain = self.clauses.count
        literals = 2 * self.clauses.variables + 2
        for literal in range(self.constraints_of.count):
            self.constraints_of.rows[literal].size = 0
        self.constraints_of.extend_to(literals if self.found.bounds.size else 0)
        for constraint in range(self.found.bounds.size):
            for position in range(self.found.members.size_of(constraint)):
                self.list_aliases(self.found.member(constraint, position))
                for i in range(self.aliases.size):
                    self.constraints_of.push_pair(self.aliases.data[i], constraint, position)
                self.clauses.literals.push(neg(self.found.member(constraint, position)))
            self.clauses.close()
        self.restriction.index()
        self.was_demand.zero(self.clauses.count)
        self.rewards.zero(literals)
        self.edge_of.resize(literals)
        return self.demand_of.resize(literals)

    def list_aliases(self, member: int) -> int:
        """A counter may copy an input before it counts it. A literal that implies a member can stand for it."""
        self.aliases.size = self.alias_links.size = 0
        self.add_alias(member, -1, -1)
        done = 0
        while done < self.aliases.size < MOST_ALIASES:
            negation = neg(self.aliases.data[done])
            done += 1
            if self.graph.degree(negation) <= 2:
                for edge in range(self.graph.starts.data[negation], self.graph.starts.data[negation + 1]):
                    self.add_alias(neg(self.graph.targets.data[edge]), done - 1, edge)
        return self.ticks.add_and_poll(self.aliases.size)

    def place_of_alias(self, literal: int) -> int:
        for place in range(self.aliases.size):
            if self.aliases.data[place] == literal:
                return place
        return -1

    def add_alias(self, literal: int, implied: int, link: int) -> int:
        if self.place_of_alias(literal) < 0:
            self.aliases.push(literal)
            self.alias_links.push(implied)
            self.alias_links.push(link)
        return 0

    def join_as_alias(self, edge: int, position: int) -> int:
        """Let an edge whose literal is among the listed aliases stand for the member at this position.

        The literal implies the member only while the binary clauses between them hold, so the edge takes their guards.
        """
        self.link_guards.size = 0
        place = self.place_of_alias(self.network.literals.data[edge])
        while place > 0:
            self.graph.add_edge_guards(self.alias_links.data[2 * place + 1], self.link_guards)
            place = self.alias_links.data[2 * place]
        self.network.guard(edge, self.link_guards)
        return self.network.join(edge, position)

    def need_of(self, clause: int) -> int:
        return 1 if clause < self.plain else self.clauses.size_of(clause) - self.found.bounds.data[clause - self.plain]

    def is_chosen(self, literal: int) -> bool:
        return self.has_edge.contains(literal)

    def choose(self, clause: int) -> int:
        """Make a clause a demand; 0 if it overlaps one, or repeats a literal."""
        start = self.clauses.starts.data[clause]
        self.ticks.add_and_poll(2 * self.clauses.size_of(clause))
        for at in range(start, self.clauses.starts.data[clause + 1]):
            if self.is_chosen(self.clauses.literals.data[at]):
                for earlier in range(start, at):
                    self.has_edge.remove(self.clauses.literals.data[earlier])
                return 0
            self.has_edge.add(self.clauses.literals.data[at])
        for at in range(start, self.clauses.starts.data[clause + 1]):
            self.edge_of.data[self.clauses.literals.data[at]] = self.network.literals.size
            self.network.add_edge(self.clauses.literals.data[at])
        if (clause < self.plain) == (self.seed < self.plain):
            self.was_demand.data[clause] = 1
        self.network.add_demand(clause, self.need_of(clause))
        return 1

    def grow(self, seed: int, deadline: int) -> int:
        """Returns 0 if the part stays too loose to be of use. At the deadline the edges that are left stay single."""
        edge = self.network.literals.size
        seed_end = edge + self.clauses.size_of(seed)
        self.reward = 0
        self.seed = seed
        self.deadline = deadline
        self.has_edge.clear(self.edge_of.size)
        self.in_group.clear(self.edge_of.size)
        self.is_used.clear(self.found.bounds.size)
        if self.rate_demand(seed, False) == UNFIT or not self.choose(seed):
            return 0
        single = 0
        while edge < self.network.literals.size:
            if self.network.groups.data[edge] < 0 and (
                self.ticks.total > deadline + self.reward or not self.find_group(edge)
            ):
                self.network.add_group(NO_CONSTRAINT, 1)
                self.network.join(edge, 0)
                single += 1
            edge += 1
            if edge <= seed_end and 2 * single > self.clauses.size_of(seed):
                return 0
        return 1

    def rate(self, literal: int, demand: int, sees_exclusions: bool) -> int:
        """Rate a literal as a member of a group for an edge of this demand, and leave its `best_demand`."""
        if self.is_chosen(literal):
            edge = self.edge_of.data[literal]
            return CHOSEN if self.network.groups.data[edge] < 0 and self.network.demands.data[edge] != demand else UNFIT
        best = UNFIT
        for at in range(self.occurrences.starts.data[literal], self.occurrences.starts.data[literal + 1]):
            clause = self.occurrences.clauses.data[at]
            if best > PROPER or self.is_better(clause, self.best_demand):
                rating = self.rate_demand(clause, sees_exclusions)
                if rating < best or (rating == best != UNFIT and self.is_better(clause, self.best_demand)):
                    best = rating
                    self.best_demand = clause
            self.ticks.add(1)
        return best

    def is_auxiliary(self, clause: int, at: int) -> bool:
        return clause < self.plain and self.found.roles.data[var(self.clauses.literals.data[at])] > 0

    def is_member(self, literal: int) -> bool:
        return self.in_group.contains(literal)

    def is_better(self, clause: int, other: int) -> bool:
        if (clause >= self.plain) != (other >= self.plain):
            return clause >= self.plain
        return self.clauses.size_of(clause) > self.clauses.size_of(other)

    def rate_demand(self, clause: int, sees_exclusions: bool) -> int:
        excluded = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            self.ticks.add(1)
            if self.is_chosen(self.clauses.literals.data[at]) or self.is_auxiliary(clause, at):
                return UNFIT
            literal = self.clauses.literals.data[at]
            excluded += self.graph.implies(neg(literal)) if sees_exclusions else self.is_member(literal)
        return INTERNAL if excluded > 1 else PROPER if self.clauses.size_of(clause) > 2 else BINARY

    def find_group(self, edge: int) -> int:
        literal = self.network.literals.data[edge]
        self.list_candidates(edge)
        best = -1
        highest = 1.0
        for i in range(0, self.constraints_of.rows[literal].size if self.plain < self.clauses.count else 0, 2):
            worth = self.worth_of(self.constraints_of.rows[literal].data[i], edge)
            if worth > highest:
                best = i
                highest = worth
        if best >= 0 and highest >= self.clique_estimate():
            return self.take_constraint(
                self.constraints_of.rows[literal].data[best], self.constraints_of.rows[literal].data[best + 1], edge
            )
        return self.take_clique(edge) if self.candidates.size else 0

    def worth_of(self, constraint: int, edge: int) -> float:
        """Members from other demands, for each true literal that the constraint allows."""
        if self.is_used.contains(constraint):
            return 0.0
        others = 0
        for position in range(self.found.members.size_of(constraint)):
            member = self.found.member(constraint, position)
            others += not self.is_chosen(member) or self.rate(member, self.network.demands.data[edge], False) == CHOSEN
        self.ticks.add(self.found.members.size_of(constraint))
        return (others + 1.0) / self.found.bounds.data[constraint]

    def take_constraint(self, constraint: int, own_position: int, edge: int) -> int:
        before = self.ticks.total
        self.is_used.add(constraint)
        self.network.add_group(constraint, self.found.bounds.data[constraint])
        self.list_aliases(self.found.member(constraint, own_position))
        self.join_as_alias(edge, own_position)
        self.in_group.clear(self.edge_of.size)
        for position in range(self.found.members.size_of(constraint)):
            self.in_group.add(self.found.member(constraint, position))
        for position in range(self.found.members.size_of(constraint)):
            if position != own_position:
                self.take_member(self.found.member(constraint, position), position)
        self.earn(
            self.network.literals.data[edge], self.ticks.total - before + 8 * self.found.members.size_of(constraint)
        )
        return 1

    def take_member(self, member: int, position: int) -> int:
        self.list_aliases(member)
        chosen = 0
        best = UNFIT
        for i in range(self.aliases.size):
            rating = self.rate(self.aliases.data[i], -1, False)
            if rating < best:
                chosen = self.aliases.data[i]
                best = rating
                self.demand_of.data[chosen] = self.best_demand
        if best == CHOSEN or (best < INTERNAL and self.choose(self.demand_of.data[chosen])):
            self.join_as_alias(self.edge_of.data[chosen], position)
        return 0

    def list_candidates(self, edge: int) -> int:
        """The literals that an edge's literal excludes, the best first.

        Among equals, postorder puts an input before the auxiliary variables that it implies.
        """
        self.graph.probe_in_postorder(self.network.literals.data[edge])
        self.candidates.size = self.keys.size = 0
        for i in range(self.graph.order.size - 1):
            literal = neg(self.graph.order.data[i])
            rating = self.rate(literal, self.network.demands.data[edge], True)
            if rating != UNFIT:
                self.demand_of.data[literal] = self.best_demand
                self.candidates.push(literal)
                key = rating << 28
                if rating == CHOSEN:
                    key |= min(self.network.demands.data[self.edge_of.data[literal]], (1 << 28) - 1)
                elif rating == PROPER:
                    key |= 16383 - min(self.clauses.size_of(self.best_demand), 16383) << 14
                    key |= 16383 - min(self.graph.degree(literal), 16383)
                self.keys.push(key)
        return self.sorter.sort(self.candidates, self.keys)

    def clique_estimate(self) -> float:
        good = 1
        for i in range(self.keys.size):
            good += self.keys.data[i] >> 28 <= PROPER
        return good

    def take_clique(self, edge: int) -> int:
        before = self.ticks.total
        self.members.size = 0
        self.members.push(self.network.literals.data[edge])
        done = 0
        while done < self.candidates.size and self.ticks.total <= self.deadline + self.reward:
            literal = self.candidates.data[done]
            done += 1
            if self.is_chosen(literal) or self.choose(self.demand_of.data[literal]):
                self.members.push(literal)
                self.keep_excluded(literal, done)
        if self.members.size == 1:
            return 0
        for i in range(1, self.members.size if self.restriction.has_guards() else 0):
            self.graph.add_path_guards(self.members.data[i], self.members, i, self.found.pending_guards)
        self.network.add_group(self.found.add(self.members, 1, NO_COUNTER), 1)
        for i in range(self.members.size):
            self.network.join(self.edge_of.data[self.members.data[i]], i)
        if self.members.size > 2:
            size = self.members.size
            self.earn(self.members.data[0], min(self.ticks.total - before, 12 * size * size) + 40 * size)
        return 1

    def keep_excluded(self, literal: int, start: int) -> int:
        if start < self.candidates.size:
            self.graph.probe(literal)
        kept = start
        for i in range(start, self.candidates.size):
            self.candidates.data[kept] = self.candidates.data[i]
            kept += self.graph.implies(neg(self.candidates.data[i]))
        self.candidates.size = kept
        return 0

    def earn(self, literal: int, cost: int) -> None:
        """A literal's first two groups pay for themselves, so that large constraints are never cut short."""
        if self.rewards.data[literal] < 2:
            self.reward += cost
            group = self.network.loads.size - 1
            for i in range(self.network.edges.rows[group].size):
                member = self.network.literals.data[self.network.edges.rows[group].data[i]]
                self.rewards.data[member] = min(self.rewards.data[member] + 1, 2)

    def finish(self) -> None:
        self.clauses.truncate(self.plain)

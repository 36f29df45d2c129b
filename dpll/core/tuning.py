"""The table of all options that tune the searches. Tests shorten the intervals, and `bench` switches techniques off.

Everything is measured in conflicts or ticks and never in time, so that a run repeats exactly.
Invariant: a table never changes, so one serves any number of searches and threads.
"""

from __future__ import annotations


class Tuning:
    def __init__(self, **overrides: float) -> None:
        # These intervals are in conflicts. Those from `mode_interval` on grow as the search goes on.
        self.warm_up = 10  # Each call decides by the cheap VMTF queue for so long.
        self.preference_conflicts = 1000  # After so many in one call, the user's preferences are only phases.
        self.focused_restart = 2  # The least distance between two restarts in focused mode.
        self.stable_restart = 64  # The unit of Luby's sequence in stable mode.
        self.mode_interval = 2000  # The length of the first stable phase.
        self.reduce_interval = 700
        self.rephase_interval = 2000
        self.vivify_interval = 1500  # A round first merges equivalent literals, and then vivifies.
        self.eliminate_interval = 4000
        self.slow_conflict = 2000  # The first round is also due after so many ticks for each conflict of its interval.
        self.simplify_spacing = 30.0  # Inprocessing waits for so many ticks of search for each word of the arena.
        self.closure_delay = 0.5  # The first congruence closure of a single call waits for only so many,
        self.least_early_closure = 20_000  # if the arena has at least so many words.

        # As in Glucose, activities decay fast at first, so that the search soon leaves its initial order.
        self.first_decay = 0.85
        self.last_decay = 0.95
        self.decay_step = 5e-6  # The decay rises by this at each conflict in stable mode.

        # Each technique gets this share of the ticks that the search took since its last round, and `least_effort`
        # ticks on top. A share of 0 switches it off. Equivalent literals are found in linear time, and need no budget.
        self.equivalences = 1.0
        self.vivification = 0.085
        self.congruence = 0.05
        self.sweeping = 0.05
        self.subsumption = 0.1
        self.elimination = 0.2
        self.walking = 0.05
        self.least_effort = 100_000

        # The long walk takes turns with clause learning. Its share is of the ticks that the search takes.
        self.long_walking = 0.02  # The least share. 0 switches it off.
        self.hopeful_walking = 1.2  # This is added, times the cube of its promise.
        self.walk_patience = 20e6  # After so many ticks without a model only half of that is added, and so on.
        self.least_walk_delay = 1_000_000  # Ticks of search before each turn.
        self.walk_delay = 20  # The first turn waits for so many more for each word of the arena.
        self.largest_walked = 1_500_000  # It keeps a copy of the clauses, so a larger arena gets none.

        # These are for a solver that the user steers.
        self.steering_candidates = 40  # A decision is chosen among at most so many actions.
        self.steering_restart = 60  # Conflicts between two restarts.
        self.steering_decay = 32  # The scores of the actions are halved after so many conflicts.
        self.steering_slack = 8  # So many later steps count in the choice of an achiever.

        # These bound what the elimination of one variable may add.
        self.extra_clauses = 16  # The allowed number of added clauses rises to this, round by round.
        self.extra_words = 8  # For each of those clauses, the arena may grow by so many words,
        self.literal_growth = 1.25  # beyond this multiple of the clauses that go.
        self.longest_resolvent = 40

        # An oracle that finds nothing may spend one tick for so many of the main work.
        self.oracle_ratio = 300.0  # In a search. The oracles of classes obey this only under "auto".
        self.user_ratio = 20.0  # A user's oracle under "auto". Its ticks are those of what it reads.
        self.user_credit = 200_000  # It starts with so many ticks.
        self.user_work = 2_000_000  # However much it helps, it gets only so many more than the search.
        self.user_conflicts = 1000  # No variable is eliminated while it has helped once in so many conflicts.
        self.listing_ratio = 36.0
        self.counting_ratio = 50.0
        # This looser bound holds in every search. Without it, a witness that breaks at every node, as in a wide
        # clause, would make a search without conflicts quadratic.
        self.waste_ratio = 0.25
        self.free_waste = 100_000
        self.oracle_savings = 3000  # The oracle of a class can save up at most so many ticks.
        self.large_formula = 200_000  # With more literals, "auto" asks the built-in classes only at the root.
        self.lazy_reasons = True  # Whether an oracle may imply literals first, and explain them when asked.

        # The extraction of constraints waits for some ticks of search, and gets some ticks for each literal.
        self.extraction_delay = 30  # Ticks for each literal of the formula.
        self.least_extraction_delay = 20_000  # Ticks between two extractions.
        self.small_formula = 30_000  # The first extraction does not wait for so many literals.
        self.extraction_retry = 60  # One that ran out of its budget is tried again after so many times its cost.
        self.extraction_effort = 3  # Ticks for each literal, and four times as many at each retry.
        self.tree_extraction_effort = 50  # A search without learning extracts only once, so it gets more.

        # A stated constraint is propagated as it is, until it is written as clauses.
        self.eager_encoding = 20_000  # New sums are written at once if all of them take at most so many clauses,
        self.eager_minimising = 2_000_000  # or so many before a search for an optimum.
        self.small_encoding = 8  # So is each sum or XOR that takes at most so many.
        self.sum_patience = 0.25  # Any other sum first gives so many reasons for each clause that it would take.
        self.encoding_interval = 200  # The least number of conflicts between two stops for that.

        # `minimize` gives turns to several strategies. A delay is in ticks, and grows by `setup_delay` a literal.
        self.turn_length = 1_000_000
        self.beside_length = 40_000_000  # With several jobs, the search for better models takes one for so long.
        self.setup_delay = 150
        self.improvement_delay = 3_000_000
        self.improvement_ramp = 400_000_000  # Outside integer programs, better models get their full share only then.
        self.linear_delay = 8_000_000  # This also holds in `solve`. Importing the simplex solver takes about as long.
        self.clausal_linear_delay = 150_000_000  # The same if the problem does not look like an integer program.
        self.largest_linear = 1_000_000  # A problem with more literals gets no linear relaxation.
        self.least_split = 200  # With so many costly literals, independent parts are sought at the first model.
        self.split_delay = 5_000_000  # With fewer, they are sought after this.

        # Look-ahead takes turns with local search and, under "auto", with CDCL.
        self.look_rounds = 3  # A node looks at its literals again while that forces some, up to so many times.
        self.lucky_effort = 20  # Ticks for each literal, for one descent without backtracking at the start.
        self.first_walk = 300  # Ticks for each literal.
        self.longest_walk = 30_000_000
        self.walk_interval = 1 << 20  # Ticks of search between two walks.
        self.first_turn = 60_000_000  # Ticks of look-ahead before CDCL first runs. Each later turn is twice as long.
        self.headway = 1e-3  # If a turn refutes less of the tree than this, CDCL gets as many ticks as it had,
        self.turn_ratio = 50  # and otherwise one for so many.
        self.turn_conflicts = 500  # CDCL looks at the length of its turn after so many conflicts.

        # Symmetries are sought after some ticks of search. All of these are ticks, or ticks for each literal.
        self.least_symmetry_delay = 3_000_000
        self.regular_delay = 25  # For each literal and 16 times for each variable, until the look at regularity.
        self.least_symmetry_effort = 500_000
        self.symmetry_effort = 30  # For each literal, as long as no symmetry is found,
        self.fruitful_symmetry = 50_000_000  # and up to so many more if they keep coming.
        self.symmetry_ratio = 50  # Unless the formula is regular, the search first takes so many times the effort.
        self.least_late_bits = 6  # It then starts anew only if the orbits' sizes multiply to about 2 to this power.
        self.largest_kept = 1_000_000  # With up to so many literals, the search before the new start is kept.
        self.kept_interval = 20_000_000  # It gets a turn after each so many ticks of the new one:
        self.kept_alike = 80_000_000  # as many as that at first,
        self.kept_share = 0.15  # and then this share.

        # Variables are added only to a dense formula, and the sooner the denser it is.
        self.least_density = 15.0  # Clauses for each variable.
        self.least_addition_delay = 20_000_000
        self.addition_delay = 4000  # Ticks for each literal, to be divided by the density.
        self.least_addition_effort = 2_000_000
        self.addition_effort = 20  # Ticks for each literal. Each clause that is saved earns more.
        self.least_saving = 0.4  # The search starts anew if more than this share of the clauses is saved.

        # The searches of a portfolio exchange clauses.
        self.solo_ticks = 1_000_000  # The first one works alone for so long, which spares an easy call the threads.
        self.import_delay = 20_000_000  # It takes no clause for so long.
        self.sharing_interval = 500_000  # Ticks between two exchanges.
        self.remote_interval = 10_000_000  # The same for a leader whose helpers are an executor's workers.
        self.shared_glue = 4  # A learned clause is sent if its glue is at most this,
        self.crowded_glue = 2  # or this,
        self.few_receivers = 7  # if there are more receivers than this.
        self.keeps_stable = False  # Either of these makes a search stay in one mode.
        self.keeps_focused = False

        self.overrides = overrides
        for name, value in overrides.items():
            if not hasattr(self, name):
                raise TypeError(f"there is no tuning option {name!r}")
            setattr(self, name, value)

    def changed(self, **overrides: float) -> Tuning:
        return Tuning(**self.overrides | overrides)

    def for_short_calls(self) -> Tuning:
        """Listing and counting ask about ever new assumptions, so their learned clauses soon lose their use."""
        reduce_interval = min(self.reduce_interval, 300)
        return self.changed(vivify_interval=16 * self.vivify_interval, reduce_interval=reduce_interval, long_walking=0)


# In a portfolio, the leader and the first helper take one mode each. Both simplify sooner, since they learn faster.
# The first helper leaves sweeping and the long walk to the leader. Further helpers take the other changes in turn.
EAGER = {"simplify_spacing": 8, "vivify_interval": 500, "eliminate_interval": 1000}
LEADER = {"keeps_stable": True, **EAGER}
HELPERS: list[dict[str, float]] = [
    {"keeps_focused": True, "sweeping": 0, "long_walking": 0, **EAGER},
    {},
    {"keeps_focused": True, "elimination": 0},
    {"walking": 0.2, "long_walking": 0.3, **EAGER},
]

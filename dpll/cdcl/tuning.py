"""The intervals and budgets of CDCL, in conflicts or ticks and never in time.

Tests shorten them, so that rare paths run on tiny formulas.
"""

from __future__ import annotations


class Tuning:
    def __init__(self) -> None:
        # In conflicts. The intervals grow as the search goes on.
        self.warm_up = 10
        self.preference_conflicts = 1000
        self.focused_restart = 2
        self.stable_restart = 64
        self.mode_interval = 2000
        self.reduce_interval = 700
        self.rephase_interval = 2000
        self.probe_interval = 1500
        self.eliminate_interval = 4000
        # A simplification waits until the search has spent so many ticks on each word of the arena.
        self.simplify_spacing = 30.0
        # Shares of the ticks that the search took since the last simplification; 0 switches a technique off.
        self.equivalences = 1.0
        self.probing = 0.005
        self.vivification = 0.085
        self.irredundant_vivification = 0.03
        self.congruence = 0.05
        self.sweeping = 0.05
        self.subsumption = 0.1
        self.elimination = 0.2
        self.walking = 0.05
        self.least_effort = 100_000
        # What the elimination of one variable may add.
        self.extra_clauses = 16
        self.extra_words = 8
        self.literal_growth = 1.25
        self.longest_resolvent = 40

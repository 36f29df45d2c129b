cimport cython

@cython.final
cdef class Tuning:
    cdef dict overrides
    cdef public bint lazy_reasons, keeps_stable, keeps_focused
    cdef public int warm_up, preference_conflicts, focused_restart, stable_restart, mode_interval, reduce_interval
    cdef public int rephase_interval, vivify_interval, eliminate_interval, least_effort, extra_clauses
    cdef public int extra_words, longest_resolvent, look_rounds, shared_glue, crowded_glue, few_receivers
    cdef public long long least_symmetry_delay, regular_delay, least_symmetry_effort, symmetry_effort
    cdef public long long fruitful_symmetry, symmetry_ratio, least_late_bits
    cdef public long long least_addition_delay, addition_delay, least_addition_effort, addition_effort
    cdef public long long largest_kept, kept_interval, kept_alike
    cdef public double kept_share, least_density, least_saving
    cdef public long long least_early_closure, large_formula, solo_ticks, import_delay, sharing_interval, remote_interval
    cdef public long long slow_conflict, free_waste, oracle_savings, user_credit, user_work, user_conflicts, extraction_delay, least_extraction_delay
    cdef public long long small_formula, extraction_retry, extraction_effort, tree_extraction_effort, lucky_effort
    cdef public long long first_walk, longest_walk, walk_interval, first_turn, turn_ratio, turn_conflicts
    cdef public double simplify_spacing, closure_delay, first_decay, last_decay, decay_step, equivalences, vivification
    cdef public double congruence, sweeping, subsumption, elimination, walking
    cdef public double literal_growth, oracle_ratio, user_ratio, listing_ratio, counting_ratio, waste_ratio, headway
    cdef public double long_walking, hopeful_walking, walk_patience
    cdef public long long least_walk_delay, walk_delay, largest_walked
    cdef public int steering_candidates, steering_restart, steering_decay, steering_slack
    cdef public long long eager_encoding, eager_minimising, small_encoding, encoding_interval
    cdef public double sum_patience
    cdef public long long turn_length, beside_length, setup_delay, improvement_delay, improvement_ramp, linear_delay
    cdef public long long clausal_linear_delay, largest_linear, least_split, split_delay

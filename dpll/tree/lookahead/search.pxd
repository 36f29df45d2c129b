cdef int MOST_ROUNDS, LUCKY_EFFORT, FIRST_WALK, LONGEST_WALK, TURN

cdef class LookAhead(Dpll):
    cdef readonly Snapshot snapshot
    cdef readonly LookaheadRound lookahead
    cdef ProbSat prob_sat
    cdef Preselection preselection
    cdef Bytes phases
    cdef long long walk_at
    cdef public long long other_search_at
    cdef public Callback other_search
    cdef public bint walks_first
    cdef bint has_forced
    cdef int prepare(self) except -1 nogil
    cdef void bump_variables(self) noexcept nogil
    @cython.locals(literal=cython.int)
    cdef int expand(self) except -1 nogil
    cdef int open_decisions(self) noexcept nogil
    cdef int is_refuted_by_looks(self) except -1 nogil
    cdef int conflicts_with(self, int forced) except -1 nogil
    @cython.locals(is_assigned=cython.bint)
    cdef int is_lucky(self) except -1 nogil
    cdef bint holds(self, int literal) except -1 nogil
    @cython.locals(budget=cython.longlong)
    cdef int walk(self) except -1 nogil

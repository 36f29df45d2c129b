cdef int NO_SCOPE, LEAST_GARBAGE

@cython.final
cdef class ForwardCheck:
    cdef Clauses source
    cdef Ticks ticks
    cdef ClauseTable table
    cdef CheckerPropagation propagation
    cdef Ints frames, arena, summed, unassigned
    cdef int loaded, root, scope_start, scope_variables, sum_size, sum_is_odd
    cdef bint has_conflict
    cdef Vectors occurrences
    cdef Bytes is_in_sum

    @cython.locals(frame=cython.Py_ssize_t)
    cdef int catch_up(self, bint may_stop) except -1 nogil
    cdef int retire(self, int selector) except -1 nogil
    cdef int push_all(self, Ints literals, int start, int end) except -1 nogil
    cdef int hold_pending(self) except -1 nogil
    cdef int hold(self, Ints literals, int start, int end) except -1 nogil
    cdef int delete(self, Ints literals, int start, int end) except -1 nogil
    cdef int refutes_negation(self, Ints literals, int start, int end, int excepted) except -1 nogil
    @cython.locals(passes=cython.int)
    cdef int follows(self, Ints literals, int start, int end) except -1 nogil
    cdef int has_only_implied_resolvents(self, int pivot) except -1 nogil
    cdef int begin_scope(self, Ints lemma) except -1 nogil
    cdef int new_literal(self) except -1 nogil
    cdef int add_parity(self, Ints literals, int start, int end, int is_odd) except -1 nogil
    @cython.locals(step=cython.longlong, negative=cython.int)
    cdef int forbids_other_parity(self, int is_odd) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int end_scope(self) except -1 nogil
    @cython.locals(is_satisfied=cython.bint)
    cdef int falsified_by(self, Bytes values) noexcept nogil

@cython.locals(is_positive=cython.int)
cdef bint is_true_in(Bytes values, int literal) noexcept nogil

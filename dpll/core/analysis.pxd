cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Bytes, Ints, Longs, Marks

cdef int SEEN, REMOVABLE, POISONED, DEEPEST, GLUES, ANY_INFO

@cython.final
cdef class Analysis:
    cdef long long minimised_literals, shrunk_literals
    cdef ClausePropagator propagator
    cdef Ints arena, learned, analysed, minimized, level_counts
    cdef Marks glue_levels
    cdef int glue, jump, open, assumed, highest_info
    cdef bint has_marks
    cdef Bytes marks, is_shrinkable
    cdef Ints shrinkable, level_ends
    cdef Longs glue_uses
    cdef int shrink(self) except -1 nogil
    cdef inline int mark_shrinkable(self, int variable) except -1 nogil
    cdef int uip_of(self, int level) except -1 nogil
    cdef inline int resolve_within(self, int variable, int level) except -1 nogil
    cdef inline int may_reach(self, int variable, int level) except -1 nogil
    cdef int clear_marks(self) except -1 nogil
    cdef void assume(self, int levels) noexcept nogil
    cdef int finish_within(self, int highest_rank) except -1 nogil
    cdef int analyse(self, int conflict, bint shrinks) except -1 nogil
    cdef int make_room(self) except -1 nogil
    cdef int resolve_to_first_uip(self, int reason) except -1 nogil
    @cython.locals(glue=cython.int)
    cdef inline int use(self, int clause) except -1 nogil
    cdef int info_for(self, int glue) noexcept nogil
    cdef inline int reach(self, int false) except -1 nogil
    @cython.locals(glue=cython.int)
    cdef inline int glue_of(self, Ints literals, int start, int end) except -1 nogil
    cdef int minimise(self) except -1 nogil
    cdef int has_implied_reason(self, int variable, int depth) except -1 nogil
    cdef inline int is_implied(self, int variable, int depth) except -1 nogil
    cdef void place_second_watch(self) noexcept nogil
    cdef int add_reason_side(self) except -1 nogil
    cdef inline int include_variable(self, int variable) except -1 nogil

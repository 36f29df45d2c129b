from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef long long NEVER

cdef class TheoryPropagator(NoGilTask):
    cdef readonly int position
    cdef TheoryPropagator next
    cdef long long due
    cdef int decision
    cdef Ints literals, lemmas
    cdef bint lemmas_are_cheap, propagation_is_complete, is_users, has_worked
    cdef void link(self, TheoryPropagator following) except *
    cdef int begin_call(self) except -1 nogil
    cdef int backtrack(self, int kept) except -1 nogil
    cdef int notify(self, Ints trail) except -1 nogil
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    cdef int explain(self, int literal) except -1 nogil
    cdef int check_model(self, Bytes values) except -1 nogil
    cdef int enumeration_order(self, Ints order) except -1 nogil
    cdef bint is_over_budget(self, long long searched) noexcept nogil
    cdef long long settle(self, long long before, long long searched, int outcome) noexcept nogil

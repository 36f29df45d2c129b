from dpll.core.tuning cimport Tuning
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Ints
from oracles.runtime.budget cimport Budget
from oracles.runtime.vectors cimport Vectors

cdef int CACHED_WITNESSES, CALLBACK_TICKS

cdef class CallbackDecider(Decider):
    cdef object function
    cdef int decide(self) except -1 nogil
    cdef int explain(self) except -1 nogil
    cdef int call(self) except -1 with gil

cdef class ClassPropagator(TheoryPropagator):
    cdef Decider decider
    cdef ResidualView view
    cdef Vectors witnesses
    cdef int kept, current
    cdef Budget budget, work_budget, waste
    cdef void limit_waste(self, Tuning tuning) noexcept nogil
    cdef void limit_effort(self, double ratio, Tuning tuning) noexcept nogil
    cdef void limit_user(self, Tuning tuning) noexcept nogil
    cdef bint is_over_budget(self, long long searched) noexcept nogil
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    cdef int explain(self, int literal) except -1 nogil
    cdef int enumeration_order(self, Ints order) except -1 nogil
    cdef long long settle(self, long long before, long long searched, int outcome) noexcept nogil
    cdef void forget_witnesses(self) noexcept nogil
    cdef bint has_valid_witness(self) noexcept nogil
    cdef bint is_valid(self, int witness) noexcept nogil
    cdef int keep_witness(self) except -1 nogil

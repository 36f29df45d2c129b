from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.propagator cimport ClausePropagator
from dpll.core.tuning cimport Tuning
from oracles.protocol.call cimport Call
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class Search(NoGilTask):
    cdef readonly TheoryDispatcher dispatcher
    cdef readonly Tuning tuning
    cdef ClausePropagator propagator
    cdef long long conflict_limit, reported_nodes, reported_conflicts, reported_propagations
    cdef readonly Ints core
    cpdef void limit_conflicts(self, long long conflicts) except *
    cpdef int run_in(self, Call call) except -1
    cpdef void report(self, Call call) except *
    cdef long long node_count(self) noexcept nogil
    cdef long long conflict_count(self) noexcept nogil

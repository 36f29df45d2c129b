cimport cython
from dpll.incremental.original_clauses cimport OriginalClauses
from dpll.incremental.unit_propagation cimport UnitPropagation
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.protocol.call cimport Call
from oracles.runtime.arrays cimport Bytes
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Session:
    cdef readonly object lock, options, limits, running, connection, portfolio, supports, stated
    cdef bint afresh, is_eager, has_new_preferences
    cdef readonly OriginalClauses originals
    cdef public Ticks ticks
    cdef readonly dict preferred
    cdef IncrementalCdcl engine
    cdef UnitPropagation propagation
    cdef list int_cache
    cdef long long waste
    cpdef void enter(self, object limits) except *
    cpdef object prepare_constraints(self)
    cpdef IncrementalCdcl ready_engine(self, list assumptions, long long conflict_limit)
    cpdef UnitPropagation ready_propagation(self, list assumptions)
    @cython.locals(engine=IncrementalCdcl)
    cpdef object search_on(self, Call call, list assumptions, long long conflict_limit)
    cdef object satisfied(self, Call call, Bytes values)

from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Session:
    cdef readonly object lock, options, limits, running, connection
    cdef dict none_closed
    cdef bint afresh, is_eager, has_new_preferences
    cdef readonly OriginalClauses originals
    cdef public Ticks ticks
    cdef readonly dict preferred
    cdef IncrementalCdcl engine
    cdef UnitPropagation propagation
    cdef list int_cache
    cdef long long waste
    cpdef void enter(self, object limits) except *
    cpdef IncrementalCdcl ready_engine(self, list assumptions, long long conflict_limit)
    cpdef UnitPropagation ready_propagation(self, list assumptions)
    @cython.locals(engine=IncrementalCdcl)
    cpdef object search_on(self, list assumptions, long long conflict_limit, object stats)

cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.decisions cimport Decisions
from dpll.search.cdcl.lucky cimport Descents
from dpll.search.local.weighting cimport ClauseWeighting
from oracles.runtime.arrays cimport Bytes

cdef double FIRST_PROMISE

@cython.final
cdef class LongWalk:
    cdef Descents descents
    cdef Decisions decisions
    cdef ClauseDb db
    cdef Tuning tuning
    cdef ClauseWeighting weighting
    cdef Bytes phases
    cdef long long searched, due, in_vain, models
    cdef int begin_call(self, long long searched) except -1 nogil
    cdef bint is_on
    cdef int switch_off(self) except -1 nogil
    cdef int stop(self) except -1 nogil
    @cython.locals(budget=cython.longlong)
    cdef int take_turn(self, long long searched, int assumed) except -1 nogil
    cdef int start(self, int assumed) except -1 nogil
    cdef double share(self) noexcept nogil
    cdef int suggest_model(self, int assumed) except -1 nogil

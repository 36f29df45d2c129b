cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.extractor cimport Extractor
from dpll.search.cdcl.decisions cimport Decisions
from oracles.runtime.arrays cimport Bytes

@cython.final
cdef class Roles:
    cdef Extractor extractor
    cdef Decisions decisions
    cdef ClauseDb db
    cdef Bytes roles, phases
    cdef bint has_phases
    cdef int update(self, bint before_elimination) except -1 nogil
    cdef void forget_phases(self) noexcept nogil
    cdef int with_phase(self, int literal) except -1 nogil

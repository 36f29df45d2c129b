cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs, Marks
from oracles.runtime.fingerprints cimport Fingerprint
from oracles.runtime.vectors cimport Vectors

cdef int FIELDS

@cython.final
cdef class ComponentAnalyzer:
    cdef ResidualView view
    cdef Bytes is_projected
    cdef Vectors partners, occurring
    cdef Doubles priorities
    cdef Ints frequencies, variables, found
    cdef Longs pending
    cdef Marks seen
    cdef Fingerprint fingerprint
    cdef Ints free
    cdef int start(self, Ints depths, double step) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int split(self, int start, int end) except -1 nogil
    @cython.locals(done=cython.Py_ssize_t, begin=cython.Py_ssize_t)
    cdef int gather(self, int first, int offset) except -1 nogil
    cdef inline int meet(self, int variable) except -1 nogil
    @cython.locals(place=cython.int, cost=cython.longlong)
    cdef inline int visit(self, int variable) except -1 nogil
    cdef inline int meet_clause(self, int clause) except -1 nogil
    @cython.locals(is_one_clause=cython.longlong, score=cython.double, highest=cython.double, frequency=cython.longlong)
    cdef int best_from(self, Py_ssize_t begin) noexcept nogil

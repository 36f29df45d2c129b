cimport cython
from dpll.tasks.counting.live cimport LiveClauses
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs
from oracles.runtime.fingerprints cimport Fingerprint
from oracles.runtime.vectors cimport Vectors

cdef int FIELDS
cdef long long MASK

@cython.final
cdef class ComponentAnalyzer:
    cdef LiveClauses live
    cdef Bytes values, is_projected
    cdef Doubles priorities
    cdef int pair_weight
    cdef long long links, high, low
    cdef Ints weights, frequencies, variables, found, met, free
    cdef Longs pending
    cdef Vectors neighbours
    cdef int join_rows(self, int literal) except -1 nogil
    cdef Fingerprint fingerprint
    cdef int start(self) except -1 nogil
    cdef int order_by(self, Ints depths, double step, list weights) except -1
    @cython.locals(kept=cython.int)
    cdef int split(self, int start, int end) except -1 nogil
    @cython.locals(done=cython.Py_ssize_t, begin=cython.Py_ssize_t, clauses=cython.Py_ssize_t, counted=cython.int, is_one_clause=cython.bint)
    cdef int gather(self, int first, int offset) except -1 nogil
    cdef inline void meet(self, int variable, int weight) noexcept nogil
    @cython.locals(values=cython.p_schar, is_dead=cython.p_schar, partners=cython.p_int, occurring=cython.p_int, links=cython.int, pairs=cython.int, clauses=cython.int)
    cdef inline void visit(self, int variable) noexcept nogil
    @cython.locals(literals=cython.p_int, values=cython.p_schar, start=cython.int, end=cython.int, length=cython.int, key=cython.longlong, is_open=cython.int, keys=cython.p_longlong, weight=cython.int)
    cdef inline void meet_clause(self, int clause) noexcept nogil
    @cython.locals(score=cython.double, frequency=cython.double, highest=cython.double, best=cython.int)
    cdef int best_from(self, Py_ssize_t begin) noexcept nogil

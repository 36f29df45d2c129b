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
    cdef Bytes values, is_projected, is_found
    cdef Doubles priorities
    cdef int pair_weight, heaviest
    cdef long long links, high, low
    cdef Ints weights, clause_weights, variables, found, met, free
    cdef Longs pending
    cdef Vectors neighbours
    cdef int join_rows(self, int literal) except -1 nogil
    cdef Fingerprint fingerprint
    cdef int start(self) except -1 nogil
    cdef int order_by(self, Ints depths, double step, list weights) except -1
    @cython.locals(kept=cython.int)
    cdef int split(self, int start, int end) except -1 nogil
    @cython.locals(done=cython.Py_ssize_t, begin=cython.Py_ssize_t, clauses=cython.Py_ssize_t, counted=cython.int)
    cdef int gather(self, int first, int offset) except -1 nogil
    cdef inline void meet(self, int variable) noexcept nogil
    @cython.locals(values=cython.p_schar, is_dead=cython.p_schar, partners=cython.p_int, occurring=cython.p_int, links=cython.int, is_open=cython.int, is_found=cython.p_schar, pairs=cython.int, clauses=cython.int)
    cdef inline void visit(self, int variable) noexcept nogil
    @cython.locals(literals=cython.p_int, values=cython.p_schar, start=cython.int, end=cython.int, length=cython.int, key=cython.longlong, is_open=cython.int, keys=cython.p_longlong, is_found=cython.p_schar, literal=cython.int)
    cdef inline void meet_clause(self, int clause) noexcept nogil
    @cython.locals(score=cython.double, degree=cython.longlong, highest=cython.double, best=cython.int)
    cdef int best_variable(self, int start, int end) noexcept nogil
    @cython.locals(partners=cython.p_int, occurring=cython.p_int, frequency=cython.longlong)
    cdef inline long long frequency_of(self, int variable) noexcept nogil

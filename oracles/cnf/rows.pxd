cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints, Longs

cdef int SUM_ROW, XOR_ROW, RESIDUE_ROW, PROPAGATED, IN_CLAUSES, REMOVED_ROW

@cython.final
cdef class ConstraintRows:
    cdef readonly Clauses terms
    cdef Longs weights, bounds, patience
    cdef Bytes kinds, states
    cdef Ints conditions, retired
    cdef readonly int propagated
    cpdef void add_sum(self, list literals, list weights, long long bound, long long patience) except *
    cpdef void add_xor(self, list literals) except *
    cpdef void add_residue(self, list literals, int condition) except *
    @cython.locals(literal=cython.int, start=cython.Py_ssize_t)
    cdef int add(self, int kind, list literals, long long bound, long long patience) except -1
    cdef void set_bound(self, int row, long long bound) noexcept nogil
    cpdef void note_encoded(self, int row) except *
    cpdef void remove(self, int row) except *

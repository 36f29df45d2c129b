cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Ints, Marks

@cython.final
cdef class FailedLiterals:
    cdef ResidualView view
    cdef Marks reached, kept
    cdef Ints queue
    cdef int search(self, Ints clauses, Ints because, long long deadline) except -1 nogil
    cdef int begin(self) except -1 nogil
    @cython.locals(found=cython.int)
    cdef int partner(self, int clause, int literal) noexcept nogil
    cdef int enqueue(self, int literal, int source, int clause) except -1 nogil
    cdef int fails(self, int literal, Ints because) except -1 nogil
    @cython.locals(one=cython.int, other=cython.int)
    cdef int add_paths(self, int opposite, Ints because) except -1 nogil
    cdef int explain(self, Decider decider) except -1 nogil
    cdef int justify(self, Decider decider) except -1 nogil

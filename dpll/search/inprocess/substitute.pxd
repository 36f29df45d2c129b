cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.reconstruction cimport Reconstruction
from oracles.cnf.implications cimport ImplicationGraph
from oracles.cnf.scc cimport Tarjan
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Substitute:
    cdef long long substituted
    cdef ClauseDb db
    cdef Vectors watches
    cdef Reconstruction reconstruction
    cdef ImplicationGraph graph
    cdef Tarjan tarjan
    cdef Ints representatives, replaced
    cdef Marks marks
    @cython.locals(start=cython.int, end=cython.int)
    cdef int find(self) except -1 nogil
    cdef int copy_binary_clauses(self) except -1 nogil
    cdef int choose_representative(self, int start, int end) except -1 nogil
    cdef inline int rank(self, int literal) noexcept nogil
    cdef int substitute(self) except -1 nogil
    cdef bint is_affected(self, int clause) noexcept nogil
    @cython.locals(satisfied=cython.int)
    cdef int rewrite(self, int clause) except -1 nogil

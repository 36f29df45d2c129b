cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.branch_reader cimport BranchReader
from dpll.search.inprocess.circuit cimport Circuit
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.vectors cimport Vectors

cdef int WIDEST_GATE, MOST_OUTPUTS

@cython.final
cdef class GateReader:
    cdef readonly ClauseDb db
    cdef Vectors watches
    cdef readonly Circuit circuit
    cdef BranchReader branches
    cdef Marks implied
    cdef int unassigned
    cdef bint is_satisfied
    cdef int start(self) except -1 nogil
    cdef int read_conjunctions(self, Clauses originals, long long deadline) except -1 nogil
    cdef int read_others(self, Clauses originals, long long deadline) except -1 nogil
    @cython.locals(output=cython.int, size=cython.Py_ssize_t)
    cdef int read_buffers(self) except -1 nogil
    cdef int scan(self, Clauses originals, bint is_second, long long deadline) except -1 nogil
    cdef int scan_arena(self, bint is_second, long long deadline) except -1 nogil
    @cython.locals(omitted=cython.int)
    cdef int offer(self, Ints literals, int start, int end, bint is_second) except -1 nogil
    @cython.locals(has_false=cython.bint, has_enough=cython.bint)
    cdef inline int try_conjunctions(self, Ints clause) except -1 nogil
    cdef inline bint try_conjunction(self, Ints clause, int output) except -1 nogil

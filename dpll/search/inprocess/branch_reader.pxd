cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.circuit cimport Circuit
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.tuple_table cimport TupleTable

cdef int WIDEST_XOR, WINDOW, MOST_BRANCHES, BRANCH

@cython.final
cdef class BranchReader:
    cdef ClauseDb db
    cdef Circuit circuit
    cdef Bytes seen
    cdef long long stride
    cdef TupleTable table
    cdef Ints key, branches
    @cython.locals(size=cython.Py_ssize_t)
    cdef int start(self) except -1 nogil
    cdef int release(self) except -1 nogil
    @cython.locals(place=cython.longlong)
    cdef inline int examine(self, Ints clause, bint is_second) except -1 nogil
    @cython.locals(total=cython.longlong, scatter=cython.longlong)
    cdef inline long long place_of(self, Ints clause) noexcept nogil
    @cython.locals(parity=cython.int, signs=cython.int, rank=cython.int, known=cython.int, found=cython.int)
    cdef int try_xor(self, Ints clause) except -1 nogil
    cdef inline int set_key(self, int first, int second, int third) except -1 nogil
    cdef int set_clause_key(self, int a, int b, int c) except -1 nogil
    cdef int try_branches(self, int a, int b, int c) except -1 nogil
    cdef int try_branch(self, int unless, int one, int other) except -1 nogil
    @cython.locals(constant=cython.int)
    cdef int add_branch(self, int condition, int output, int value) except -1 nogil

cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.tuple_table cimport TupleTable
from oracles.runtime.vectors cimport Vectors

cdef int WIDEST_GATE, WIDEST_XOR, MOST_OUTPUTS, LONGEST_SCAN, WINDOW, MOST_BRANCHES, BRANCH

@cython.final
cdef class Circuit:
    cdef ClauseDb db
    cdef Vectors watches
    cdef Clauses inputs
    cdef Ints outputs, key, branches, pairs
    cdef int conjunctions, composed, unassigned
    cdef bint is_satisfied
    cdef long long stride
    cdef Bytes seen
    cdef Marks implied
    cdef TupleTable table
    @cython.locals(size=cython.Py_ssize_t)
    cdef int read(self, Clauses originals, long long deadline) except -1 nogil
    cdef int release(self) except -1 nogil
    @cython.locals(output=cython.int, size=cython.Py_ssize_t)
    cdef int scan_binaries(self) except -1 nogil
    cdef int add_conjunction(self, int output, int last_input) except -1 nogil
    cdef int scan_conjunctions(self) except -1 nogil
    cdef inline int try_choice(self, int output, int one, int other) except -1 nogil
    cdef int scan(self, Clauses originals, bint is_second, long long deadline) except -1 nogil
    cdef int scan_arena(self, bint is_second, long long deadline) except -1 nogil
    @cython.locals(omitted=cython.int)
    cdef int offer(self, Ints literals, int start, int end, bint is_second) except -1 nogil
    @cython.locals(place=cython.longlong)
    cdef inline int examine(self, Ints clause, bint is_second) except -1 nogil
    @cython.locals(total=cython.longlong, scatter=cython.longlong)
    cdef inline long long place_of(self, Ints clause) noexcept nogil
    cdef inline bint has_binary(self, int one, int other) noexcept nogil
    @cython.locals(has_false=cython.bint, has_enough=cython.bint)
    cdef inline int try_conjunctions(self, Ints clause) except -1 nogil
    cdef inline bint try_conjunction(self, Ints clause, int output) except -1 nogil
    @cython.locals(parity=cython.int, signs=cython.int, rank=cython.int, known=cython.int, found=cython.int)
    cdef int try_xor(self, Ints clause) except -1 nogil
    cdef inline bint is_xor(self, int gate) noexcept nogil
    cdef inline int set_key(self, int first, int second, int third) except -1 nogil
    cdef int set_clause_key(self, int a, int b, int c) except -1 nogil
    cdef int try_branches(self, int a, int b, int c) except -1 nogil
    cdef int try_branch(self, int unless, int one, int other) except -1 nogil
    @cython.locals(constant=cython.int)
    cdef int add_branch(self, int condition, int output, int value) except -1 nogil
    cdef int add_if_then_else(self, int output, int condition, int then, int otherwise) except -1 nogil

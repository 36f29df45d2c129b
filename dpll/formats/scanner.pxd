cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Longs

cdef long long HARD, NOT_PLAIN

@cython.final
cdef class Scanner:
    cdef readonly Clauses clauses
    cdef readonly Longs lines
    cdef readonly bint is_weighted
    cdef readonly long long line, open_line, first_split
    cdef Longs unterminated, weights
    cdef Bytes text
    cdef Py_ssize_t position, end
    cdef long long expected_line
    cdef int scan_lines(self) except -1 nogil
    cdef inline int scan_line(self) except -1 nogil
    @cython.locals(negative=cython.int, number=cython.longlong, length=cython.long)
    cdef inline Py_ssize_t scan_numbers(self, Py_ssize_t at) except -2 nogil
    cdef Py_ssize_t scan_weighted(self, Py_ssize_t at) except -2 nogil
    @cython.locals(negative=cython.int, number=cython.longlong)
    cdef int take_word(self, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    @cython.locals(number=cython.longlong)
    cdef long long plain_weight(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    @cython.locals(number=cython.longlong)
    cdef long long long_number(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef inline int close_clause(self, Py_ssize_t size) except -1 nogil
    cdef int push_pair(self, Longs pairs, long long first, long long second) except -1 nogil
    cdef bint is_plain_comment(self, Py_ssize_t at) noexcept nogil
    cdef inline Py_ssize_t line_end(self, Py_ssize_t at) noexcept nogil
    cdef inline int pass_line(self, Py_ssize_t end) except -1 nogil
    cpdef object weight_at(self, Py_ssize_t position)

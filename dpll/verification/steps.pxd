cimport cython
from dpll.verification.backward cimport BackwardCheck
from oracles.runtime.arrays cimport Bytes
from oracles.runtime.ticks cimport NoGilTask

cdef int NO_LINE, ADDITION, DELETION

cdef class LineParser(NoGilTask):
    cdef BackwardCheck check
    cdef bint is_binary
    cdef Bytes piece
    cdef readonly long long line_number
    cdef readonly int start_number
    cdef int kind, bits
    cdef long long number
    cdef int work(self) except -1 nogil
    cdef inline void begin_line(self, int kind) noexcept nogil
    cdef int end_line(self) except -1 nogil
    @cython.locals(byte=cython.longlong)
    cdef int parse_binary(self) except -1 nogil
    cdef inline int end_binary_number(self) except -1 nogil
    cdef int refuse_binary(self) except -1 with gil
    @cython.locals(at=cython.Py_ssize_t, byte=cython.int)
    cdef int parse_text(self) except -1 nogil
    cdef inline bint is_word_end(self, Py_ssize_t at) noexcept nogil
    @cython.locals(byte=cython.int)
    cdef bint is_comment(self, Py_ssize_t at) noexcept nogil
    @cython.locals(number=cython.longlong, at=cython.Py_ssize_t, first=cython.Py_ssize_t)
    cdef inline Py_ssize_t parse_number(self, Py_ssize_t start) except -1 nogil
    cdef int refuse_word(self, Py_ssize_t start) except -1 with gil

cdef bint is_blank(int byte) noexcept nogil

cimport cython
from dpll.verification.table cimport ClauseTable
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport NoGilTask

cdef class Lrat(NoGilTask):
    cdef ClauseTable table
    cdef VarMap var_map
    cdef object sink
    cdef bint is_wanted
    cdef Ints arena, hints, last_uses, unit_numbers
    cdef Longs lines
    cdef int latest
    cdef Bytes text
    cdef inline int add_hint(self, int clause) except -1 nogil
    cdef int add_candidate(self, int clause) except -1 nogil
    cdef void drop_hints(self) noexcept nogil
    cdef int add_last_use(self, int clause) except -1 nogil
    cdef int end_line(self, int added) except -1 nogil
    @cython.locals(clause=cython.int, number=cython.int)
    cdef void number_formula(self, int end, int count) except *
    cdef int replace_by_set(self, int clause) except -1 nogil
    cdef int work(self) except -1 nogil
    cdef int write_clause(self, int added) except -1 nogil
    @cython.locals(sign=cython.int)
    cdef int write_hints(self, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    cdef int write_deletion(self, Py_ssize_t start, Py_ssize_t end) except -1 nogil
    cdef int begin_deletion(self) except -1 nogil
    cdef int append_word(self, int character) except -1 nogil
    cdef int flush(self) except -1 with gil

cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int SHORT
cdef long long NO_DEADLINE

@cython.final
cdef class ModelRepair:
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef Bytes is_wanted, values, is_locked
    cdef Vectors watches, long_clauses
    cdef Ints latest, pending, choices, trail, decisions
    cdef int best
    cdef int start(self) except -1 nogil
    cdef int adopt(self, Bytes model) except -1 nogil
    cdef void fix(self, int literal) noexcept nogil
    cdef int make_true(self, int literal, long long budget) except -1 nogil
    @cython.locals(may_decide=cython.bint)
    cdef int step(self, long long deadline) except -1 nogil
    @cython.locals(watched=cython.int, read=cython.int, unlocked=cython.int)
    cdef int examine(self, int clause, long long deadline) except -2 nogil
    cdef inline int frequency(self, int literal) noexcept nogil
    cdef inline bint is_better(self, int literal, int other) noexcept nogil
    cdef int force(self, int literal) except -1 nogil
    cdef int flip(self, int literal) except -1 nogil
    cdef int backtrack(self) except -1 nogil
    cdef int undo(self, Py_ssize_t size) except -1 nogil
    cdef int watch_all(self) except -1 nogil

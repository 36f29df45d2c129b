cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int MOST_CHECKED

@cython.final
cdef class ClausePropagator:
    cdef readonly Ticks ticks
    cdef Bytes values
    cdef Ints trail, control, levels, reasons, positions, arena, scratch
    cdef readonly Vectors watches
    cdef int variables, head, lowest, transient_words
    cdef TheoryDispatcher theories
    cdef readonly long long propagations, explained
    cdef int grow(self, int variables) except -1 nogil
    cdef int load(self, Clauses clauses) except -1 nogil
    cdef int allocate(self, Ints literals, int info) except -1 nogil
    cdef void explain_by(self, TheoryDispatcher theories) except *
    cdef int allocate_transient(self, Ints literals) except -1 nogil
    cdef int take_transient_words(self) noexcept nogil
    cdef int reason_of(self, int variable) except -1 nogil
    cdef int explain(self, int variable) except -1 nogil
    cdef int explain_all(self) except -1 nogil
    cdef bint is_decision(self, int variable) noexcept nogil
    cdef int take_lowest(self) noexcept nogil
    cdef void rewind_to(self, int head) noexcept nogil
    cdef int watch(self, int clause) except -1 nogil
    @cython.locals(watches=cython.p_int, end=cython.int, place=cython.int)
    cdef void unwatch(self, int clause) noexcept nogil
    cdef int refuse(self) except -1 with gil
    cdef void assign(self, int literal, int reason) noexcept nogil
    cdef int decide(self, int literal) except -1 nogil
    cdef int root_size(self) noexcept nogil
    cdef int decision_at(self, int level) noexcept nogil
    @cython.locals(is_excused=cython.bint)
    cdef int check_fixed_point(self) except -1 nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef int propagate(self) except -1 nogil
    cdef int propagate_next(self) except -1 nogil
    cdef void share_trail(self, ClausePropagator other) except *
    cdef int propagate_past_conflicts(self) except -1 nogil
    @cython.locals(conflict=cython.int, clause=cython.Py_ssize_t)
    cdef inline int visit_watches(self, int false) except -1 nogil
    cdef inline void imply(self, int literal, int reason) noexcept nogil

cdef Py_ssize_t replacement(int* arena, signed char* values, Py_ssize_t clause) noexcept nogil

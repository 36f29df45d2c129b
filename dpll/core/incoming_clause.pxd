cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.propagator cimport ClausePropagator
from oracles.runtime.arrays cimport Ints, Marks

cdef int NO_LEVEL

@cython.final
cdef class IncomingClause:
    cdef TheoryDispatcher dispatcher
    cdef ClausePropagator propagator
    cdef Ints literals
    cdef Marks marks
    cdef int cursor
    @cython.locals(level=cython.int, satisfied_at=cython.int)
    cdef int read(self, Ints source, int start, int end) except -1 nogil
    cdef void order(self) noexcept nogil
    cdef int false_at(self, int place) noexcept nogil
    cdef void begin_lemmas(self) noexcept nogil
    cdef int next_lemma(self) except -1 nogil
    cdef int end_lemmas(self) except -1 nogil

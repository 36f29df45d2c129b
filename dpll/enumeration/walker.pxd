cimport cython

from dpll.enumeration.choice cimport Choice
from dpll.enumeration.consultant cimport Consultant
from dpll.search.cdcl.engine cimport Engine
from dpll.search.panel cimport Panel
from dpll.search.propagator cimport Propagator
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.slices cimport Meter
from oracles.core.view cimport View

cdef int NONE, THRIFT, LEAST_PATIENCE


@cython.final
cdef class Walker:
    cdef View view
    cdef Meter meter
    cdef Panel panel
    cdef Ints plan, path
    cdef Propagator propagator
    cdef Choice choice
    cdef Consultant consultant
    cdef bint is_closed, is_guided
    cdef int claimed, hidden, barren, followed, distrust
    cdef long long ask_at, fruitful_at
    cdef public int least_patience
    cdef int start(self) except -1 nogil
    cdef int advance(self, long long deadline) except -1 nogil
    cdef int choose(self) except -1 nogil
    cdef int follow(self) except -1 nogil
    cdef int branch(self, int literal) except -1 nogil
    cdef int descend(self, int literal, int is_second) except -1 nogil
    cdef int flip(self) except -1 nogil
    cdef void cut(self, int depth) noexcept nogil
    cdef int is_refuted_by_an_oracle(self) except -1 nogil
    cdef int begin_plan(self) except -1 nogil
    @cython.locals(is_hopeful=cython.longlong)
    cdef int consult_if_due(self) except -1 nogil

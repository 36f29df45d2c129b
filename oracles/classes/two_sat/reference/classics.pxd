cimport cython
from oracles.cnf.implications cimport ImplicationGraph
from oracles.cnf.scc cimport Tarjan
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef int RUNNING, DONE, FAILED

@cython.final
cdef class Branch:
    cdef ImplicationGraph graph
    cdef Bytes states, is_reached
    cdef Ticks ticks
    cdef Ints trail, stack
    cdef int guess(self, int literal) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef inline int step(self) except -1 nogil
    cdef int finish(self, int progress) except -1 nogil

cdef class BTOSat(Decider):
    cdef ImplicationGraph graph
    cdef Bytes states
    cdef Branch positive, negative
    cdef int decide(self) except -1 nogil
    cdef int assign_variable(self, int literal) except -1 nogil

cdef class EvenItaiShamir(BTOSat):
    @cython.locals(one=cython.int, other=cython.int)
    cdef int assign_variable(self, int literal) except -1 nogil

cdef class AspvallPlassTarjan(Decider):
    cdef ImplicationGraph graph
    cdef Tarjan tarjan
    cdef int decide(self) except -1 nogil

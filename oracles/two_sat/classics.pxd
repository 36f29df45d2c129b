cimport cython

from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.decider cimport Decider
from oracles.core.slices cimport Meter
from oracles.core.view cimport View
from oracles.two_sat.components cimport Components
from oracles.two_sat.implications cimport Implications

cdef int RUNNING, DONE, FAILED


@cython.final
cdef class Branch:
    cdef Implications graph
    cdef Bytes states, is_reached
    cdef Meter meter
    cdef Ints trail, stack
    cdef int guess(self, int literal) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef inline int step(self) except -1 nogil
    cdef int finish(self, int progress) except -1 nogil


cdef class BTOSat(Decider):
    cdef Implications graph
    cdef Bytes states
    cdef Branch positive, negative
    cdef int work(self) except -1 nogil
    cdef int settle(self, int literal) except -1 nogil


cdef class EvenItaiShamir(BTOSat):
    @cython.locals(one=cython.int, other=cython.int)
    cdef int settle(self, int literal) except -1 nogil


cdef class AspvallPlassTarjan(Decider):
    cdef Implications graph
    cdef Components components
    cdef int work(self) except -1 nogil

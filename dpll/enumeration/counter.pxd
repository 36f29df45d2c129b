cimport cython

from dpll.enumeration cimport parts
from dpll.enumeration.cache cimport Cache
from dpll.enumeration.consultant cimport Consultant
from dpll.enumeration.parts cimport Parts
from dpll.search.cdcl.engine cimport Engine
from dpll.search.propagator cimport Propagator
from oracles.core.arrays cimport Bytes, Ints, Longs
from oracles.core.slices cimport Meter
from oracles.core.view cimport View

cdef int LEAST_PATIENCE


@cython.final
cdef class Frame:
    cdef Py_ssize_t entry
    cdef bint is_second, is_zero
    cdef object total
    cdef list factors


@cython.final
cdef class Counter:
    cdef View view
    cdef Meter meter
    cdef Propagator propagator
    cdef Parts parts
    cdef Longs pending
    cdef Consultant consultant
    cdef readonly Cache cache
    cdef list frames
    cdef long long consulted_at
    cdef int wariness
    cdef public int least_patience
    cdef readonly long long nodes
    @cython.locals(frame=Frame)
    cpdef object count(self, Ints depths, double step)
    cdef void split(self, Frame frame, int start, int end) except *
    @cython.locals(count=object)
    cdef void take_component(self, Frame frame) except *
    cdef void deliver(self, Frame frame, Py_ssize_t entry, object count) except *
    cdef void begin_branch(self, Frame frame, int literal) except *
    cdef void finish_branch(self, Frame frame) except *
    @cython.locals(frame=Frame, depth=cython.int)
    cdef void consult(self) except *

@cython.locals(one=object)
cdef object power_of_two(object exponent)
@cython.locals(result=object)
cdef object product(list factors)

cimport cython

from oracles.core cimport outcomes
from oracles.core.arrays cimport Ints
from oracles.core.decider cimport Decider
from oracles.core.rows cimport Rows
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View

cdef int SPARES


@cython.final
cdef class Seat:
    cdef readonly Decider decider
    cdef readonly long long closed
    cdef Seat next
    cdef View view
    cdef Rows guards
    cdef int current
    cdef int ask(self, Panel panel) except -1 nogil
    cdef inline bint has_standing_witness(self) noexcept nogil
    cdef inline bint stands(self, int witness) noexcept nogil
    cdef int keep_witness(self) except -1 nogil


cdef class Panel(Sliced):
    cdef readonly list seats
    cdef Seat first
    cdef readonly Ints model
    cdef readonly int pivot
    cdef int work(self) except -1 nogil

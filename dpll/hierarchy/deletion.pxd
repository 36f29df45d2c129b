cimport cython

from dpll.search.heap cimport Heap
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.dice cimport Dice
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View


cdef class Deletion(Sliced):
    cdef View view
    cdef Ints options, loads, deleted, victims
    cdef Dice dice
    cdef Bytes weights
    cdef Heap offenders
    cdef public Bytes offered
    cdef readonly Bytes best
    cdef readonly int fewest
    cdef public long long deadline
    cdef int work(self) except -1 nogil
    cdef int keep(self) except -1 nogil
    cdef int take(self, Bytes weights) except -1 nogil
    cdef void enlist(self, int variable, int offences) noexcept nogil
    cdef int try_worst(self) except -1 nogil
    @cython.locals(count=cython.longlong)
    cdef int offences(self, int variable) except -1 nogil
    cdef int set_weights(self, int variable, int positive, int negative) except -1 nogil
    cdef int move(self) except -1 nogil
    cdef int restore_if_free(self, int place) except -1 nogil
    @cython.locals(fits=cython.bint)
    cdef int restore(self, int place, int weight, int allowance) except -1 nogil
    cdef int finds_room(self, int literal, int weight, int allowance) except -1 nogil
    cdef int choose_victims(self, int clause, int room) except -1 nogil
    cdef bint is_victim(self, int variable) noexcept nogil

cimport cython
from dpll.tasks.hierarchy.resumable cimport ResumableTask
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.random cimport Random

cdef class BackdoorLocalSearch(ResumableTask):
    cdef ResidualView view
    cdef Ints options, loads, deleted, evicted
    cdef Random random
    cdef Bytes weights, offered
    cdef Heap violations
    cdef readonly Bytes best
    cdef readonly int fewest
    cdef int work(self) except -1 nogil
    cdef int keep_if_best(self) except -1 nogil
    cdef int take(self, Bytes weights) except -1 nogil
    cdef void enlist(self, int variable, int count) noexcept nogil
    cdef int try_worst(self) except -1 nogil
    @cython.locals(count=cython.longlong)
    cdef int count_violations(self, int variable) except -1 nogil
    cdef int set_weights(self, int variable, int positive, int negative) except -1 nogil
    cdef int move(self) except -1 nogil
    cdef int restore_if_free(self, int place) except -1 nogil
    @cython.locals(fits=cython.bint)
    cdef int restore(self, int place, int weight, int allowance) except -1 nogil
    cdef int finds_room(self, int literal, int weight, int allowance) except -1 nogil
    cdef int choose_evicted(self, int clause, int room) except -1 nogil
    cdef bint is_evicted(self, int variable) noexcept nogil

cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.restriction cimport Restriction
from oracles.constraints.matching.trees cimport CounterTrees
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class MergeTrial:
    cdef Restriction restriction
    cdef CounterTrees trees
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef int size
    cdef Ints outputs, guards, candidates
    cdef Marks marks
    @cython.locals(rating=cython.int)
    cdef int rate(self, int one, int other) except -1 nogil
    @cython.locals(is_possible=cython.bint)
    cdef int output_of_sum(self, int one, int other, int count) except -1 nogil
    @cython.locals(is_contradictory=cython.bint)
    cdef int keep_consequences(self, int one, int other) except -1 nogil
    @cython.locals(rarer=cython.int, implied=cython.int)
    cdef int scan_consequences(self, int one, int other, int wanted) except -1 nogil
    cdef int consequence(self, int clause, int one, int other) noexcept nogil
    @cython.locals(previous=cython.int)
    cdef int choose_output(self) except -1 nogil
    cdef int shares_neighbour(self, int one, int other) except -1 nogil
    @cython.locals(wanted=cython.int)
    cdef int collect_guards(self, int one, int other) except -1 nogil

cimport cython
from oracles.classes.two_sat.binsat cimport BinSatDecider
from oracles.classes.two_sat.online.graph cimport DynamicImplicationGraph
from oracles.cnf.implications cimport ImplicationGraph
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class KolenSearch:
    cdef bint assigns, has_failed
    cdef Ticks ticks
    cdef DynamicImplicationGraph edges
    cdef Bytes values
    cdef Ints marks, places, open, path, queue
    cdef int mark
    cdef int grow(self, int literals) except -1 nogil
    cdef bint is_pure(self, int literal) noexcept nogil
    cdef int insert_clause(self, int a, int b) except -1 nogil
    cdef int assign_true(self, int literal) except -1 nogil
    cdef int search(self, int root) except -1 nogil
    cdef inline int enter(self, int v) except -1 nogil
    cdef inline int follow(self, int top, int w) except -1 nogil
    cdef inline void leave(self, int top) noexcept nogil
    cdef inline void pop_to(self, int size) noexcept nogil

cdef class Kolen(Decider):
    cdef bint is_online
    cdef public bint wants_model
    cdef ImplicationGraph graph
    cdef KolenSearch search
    cdef BinSatDecider binsat
    cdef int decide(self) except -1 nogil
    cdef int insert_all(self) except -1 nogil
    cdef int search_all(self) except -1 nogil

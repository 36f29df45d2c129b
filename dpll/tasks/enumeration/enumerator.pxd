cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.propagator cimport ClausePropagator
from dpll.core.tree_lemmas cimport TreeLemmas
from dpll.tasks.enumeration.branching cimport CubeBranching
from dpll.tasks.sat_check cimport SatCheck
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

cdef int NONE, CHECK_INTERVAL

@cython.final
cdef class CubeEnumerator:
    cdef ResidualView view
    cdef Ticks ticks
    cdef TheoryDispatcher dispatcher
    cdef Ints enumeration_order, path
    cdef ClausePropagator propagator
    cdef TreeLemmas lemmas
    cdef CubeBranching branching
    cdef SatCheck sat_check
    cdef bint is_closed, is_guided
    cdef int claimed_depth, existential_depth, modelless_depth, followed, backoff_shift
    cdef long long last_model_ticks
    cdef public int check_interval
    cdef int start(self) except -1 nogil
    cdef int advance(self, long long deadline) except -1 nogil
    cdef int choose(self) except -1 nogil
    cdef int follow(self) except -1 nogil
    cdef int descend(self, int literal, int is_second) except -1 nogil
    cdef int flip(self) except -1 nogil
    cdef void cut(self, int depth) noexcept nogil
    cdef int is_refuted(self) except -1 nogil
    @cython.locals(place=cython.int)
    cdef int follow_order(self) except -1 nogil
    @cython.locals(is_needless=cython.longlong)
    cdef int check_subtree_if_due(self) except -1 nogil

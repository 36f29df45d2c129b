cimport cython
from dpll.proof.tree_proof cimport TreeProof
from dpll.search.tree.lookahead.preselection cimport Preselection
from dpll.search.tree.lookahead.propagator cimport LookaheadPropagator
from dpll.search.tree.lookahead.snapshot cimport Snapshot
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs

cdef int TALLEST
cdef double DECAY

@cython.final
cdef class LookaheadRound:
    cdef long long failed_literals, failed_pairs, autarkies, shared_looks
    cdef Snapshot snapshot
    cdef Bytes values
    cdef TreeProof proof
    cdef LookaheadPropagator propagator
    cdef readonly Preselection preselection
    cdef Doubles scores
    cdef Longs rounds
    cdef long long round
    cdef Ints forced, refuted
    cdef double trigger
    cdef int start(self) except -1 nogil
    cdef void begin_round(self) noexcept nogil
    cdef inline bint is_due(self, int literal) noexcept nogil
    cdef int look_at(self, int literal) except -1 nogil
    cdef inline int parent_of(self, int literal) noexcept nogil
    @cython.locals(failed=cython.bint, inherited=cython.double, size=cython.int)
    cdef int explore(self, int literal, int height) except -1 nogil
    cdef int explore_children(self, int literal, int height) except -1 nogil
    @cython.locals(score=cython.double, size=cython.int, failed=cython.bint)
    cdef int double_lookahead(self, int first) except -1 nogil
    @cython.locals(best=cython.longlong, highest=cython.double, product=cython.double)
    cdef int best_literal(self) noexcept nogil

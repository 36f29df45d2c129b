from dpll.core.reason_cone cimport ReasonCone
from dpll.core.search cimport Search
from dpll.core.tree_lemmas cimport TreeLemmas
from dpll.proof.tree_proof cimport TreeProof
from dpll.search.tree.backdoor cimport Backdoor
from dpll.search.tree.branching cimport Branching
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Callback

cdef int FIRST, SECOND, FORCED

cdef class Dpll(Search):
    cdef ResidualView view
    cdef Ints assumptions, classes, flipped
    cdef unsigned long long seed
    cdef bint has_started
    cdef long long pause_at
    cdef Backdoor backdoor
    cdef Branching branching
    cdef TreeLemmas lemmas
    cdef int refuted_level
    cdef Callback observer
    cdef ReasonCone cone
    cdef TreeProof proof
    cdef Bytes is_in_core
    cdef readonly long long nodes, conflicts
    cdef int work(self) except -1 nogil
    cdef int start(self) except -1 nogil
    cdef int prepare(self) except -1 nogil
    cdef int expand(self) except -1 nogil
    cdef void bump_variables(self) noexcept nogil
    cdef int add_all_to_core(self) except -1 nogil
    cdef double explored(self) noexcept nogil
    cdef long long node_count(self) noexcept nogil
    cdef long long conflict_count(self) noexcept nogil
    cdef int branch(self, int literal, int flipped) except -1 nogil
    cdef int flip(self) except -1 nogil
    cdef int evaluate(self) except -1 nogil
    cdef int backjump(self) except -1 nogil
    cdef int analyse(self, int conflict) except -1 nogil
    cdef int add_to_core(self, int literal) except -1 nogil

cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.upper.derivation cimport Derivation
from dpll.tasks.hierarchy.upper.lemma_branching cimport LemmaBranching
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int UNFINISHED, CLOSED, BACKBONE_FIXED, PROBING_EFFORT, RESTART_INTERVAL, ALWAYS_WATCHED

cdef class LemmaSearch(NoGilTask):
    cdef ResidualView view
    cdef Decider decider
    cdef LemmaBranching branching
    cdef int cap, most_watched, probe, conflicts
    cdef ClausePropagator propagator, lemma_watches
    cdef Analysis analysis
    cdef public Derivation derivation
    cdef Ints watched, pinned, agreed, clause
    cdef long long probing_ends
    cdef bint has_failed
    cdef public bint wants_backbone, is_closed
    cdef public Bytes model
    cdef public int leaves
    cdef public long long deadline
    @cython.locals(before=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef void backtrack(self, int level) noexcept nogil
    @cython.locals(literal=cython.int)
    cdef int decide(self) except -1 nogil
    cdef int next_probe(self) except -1 nogil
    cdef int learn(self, int conflict) except -1 nogil
    cdef int analyse(self, int conflict) except -1 nogil
    cdef int restart(self) except -1 nogil
    cdef int unwatch_unused(self) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int filter_agreed(self) except -1 nogil
    cdef int leaf(self) except -1 nogil
    cdef int is_in_base(self, int length) except -1 nogil

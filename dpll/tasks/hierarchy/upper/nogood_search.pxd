cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.resumable cimport ResumableTask
from dpll.tasks.hierarchy.upper.derivation cimport Derivation
from dpll.tasks.hierarchy.upper.nogood_branching cimport NogoodBranching
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints

cdef int PROBING_EFFORT, RESTART_INTERVAL, ALWAYS_WATCHED

cdef class NogoodSearch(ResumableTask):
    cdef ResidualView view
    cdef Decider decider
    cdef NogoodBranching branching
    cdef int cap, most_watched, probe, conflicts
    cdef ClausePropagator propagator, nogood_watches
    cdef Analysis analysis
    cdef readonly Derivation derivation
    cdef Ints watched, over_cap, candidates, clause
    cdef long long probing_ticks
    cdef bint has_failed, wants_backbone
    cdef readonly bint is_closed
    cdef readonly Bytes model
    cdef readonly int leaves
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
    cdef int filter_candidates(self) except -1 nogil
    cdef int add_leaf(self) except -1 nogil
    cdef int is_in_base(self, int length) except -1 nogil

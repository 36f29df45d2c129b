cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.counting.cache cimport Cache
from dpll.tasks.counting.component_oracles cimport ComponentOracles
from dpll.tasks.counting.components cimport ComponentAnalyzer
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from dpll.tasks.counting.guide cimport Guide
from dpll.tasks.counting.live cimport LiveClauses
from dpll.tasks.counting.truth_table cimport TruthTable
from dpll.tasks.counting.semirings cimport Counting
from dpll.tasks.counting.shared_counts cimport SharedCounts
from dpll.tasks.sat_check cimport SatCheck
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport Ticks

cdef int CHECK_INTERVAL, UNCACHED_TABLE, SHARED_RATIO

@cython.final
cdef class Frame:
    cdef Py_ssize_t entry
    cdef Py_ssize_t undone
    cdef int literal
    cdef long long began_at
    cdef bint is_second, is_zero
    cdef object total
    cdef list factors

@cython.final
cdef class Counter:
    cdef ResidualView view
    cdef Ticks ticks
    cdef ClausePropagator propagator
    cdef ComponentAnalyzer components
    cdef ComponentOracles oracles
    cdef Longs pending
    cdef SatCheck sat_check
    cdef readonly Cache cache
    cdef list frames
    cdef Counting semiring
    cdef Ints literals
    cdef long long checked_at
    cdef int backoff
    cdef public int check_interval
    cdef readonly long long nodes
    cdef SharedCounts shared
    cdef int first_literal(self, int variable) except -1
    cdef LiveClauses live
    cdef TruthTable table
    cdef int largest_table
    cdef readonly Guide guide
    cdef Bytes model
    cpdef void start(self, Ints depths, double step, list weights, int largest_table, IncrementalCdcl guiding) except *
    cdef void leave(self, Frame frame) except *
    @cython.locals(has_model=cython.bint)
    cdef bint enter(self, int first, int start, int end) except -1
    @cython.locals(frame=Frame)
    cpdef object count(self, long long deadline)
    cdef void list_only_clause(self, int start, int end) except *
    cdef void list_last_level(self) except *
    cdef void split(self, Frame frame, int start, int end) except *
    @cython.locals(count=object, start=cython.int, end=cython.int)
    cdef void take_component(self, Frame frame) except *
    cdef void deliver(self, Frame frame, Py_ssize_t entry, object count) except *
    @cython.locals(start=cython.int, end=cython.int, first=cython.int)
    cdef void begin_branch(self, Frame frame, int literal) except *
    cdef void finish_branch(self, Frame frame) except *
    @cython.locals(frame=Frame, depth=cython.int)
    cdef void check_path(self) except *


cimport cython
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.counters cimport Counters
from oracles.constraints.matching.demands cimport Demands
from oracles.constraints.matching.flow cimport Flow
from oracles.constraints.matching.justification cimport HallJustification
from oracles.constraints.matching.network cimport Network
from oracles.constraints.matching.proof cimport HallProof
from oracles.constraints.matching.pruning cimport Pruning
from oracles.constraints.matching.selection cimport Selection
from oracles.constraints.matching.subsets cimport SubsetConstraints
from oracles.protocol.constraints cimport ConstraintPropagator
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.budget cimport Budget
from oracles.runtime.radix_sort cimport RadixSort

cdef int FREE_TICKS, MOST_OVERRUN, FIRST_CREDIT, FEWEST_DEMANDS
cdef long long FREE_WORK, WORK_RATIO, SMALL_PROOF, PROOF_DELAY

cdef class MatchingPropagator(ConstraintPropagator):
    cdef HallProof prover
    cdef HallJustification justifier
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef SubsetConstraints subsets
    cdef Counters counters
    cdef Network network
    cdef Demands demands
    cdef Selection selection
    cdef Flow flow
    cdef Pruning pruning
    cdef Budget flow_budget, pruning_budget, work_budget
    cdef bint is_refuted, has_found_conflict
    cdef long long loaded_at
    cdef Ints seeds, keys, edges
    cdef RadixSort sorter
    @cython.locals(budget=cython.longlong)
    cdef int load(self, long long effort) except -1 nogil
    cdef int begin_call(self) except -1 nogil
    cdef int start_proof(self) except -1 with gil
    cdef int list_seeds(self) except -1 nogil
    @cython.locals(is_grown=cython.bint)
    cdef int grow_components(self, long long deadline) except -1 nogil
    cdef int truncate(self, int demands, int groups, int constraints) except -1 nogil
    cdef bint is_worth_keeping(self, int first_demand, int first_group) noexcept nogil
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    @cython.locals(pigeons=cython.longlong, places=cython.longlong, need=cython.longlong, size=cython.longlong)
    cdef long long proof_due(self) noexcept nogil
    cdef int prune(self) except -1 nogil
    cdef int add_hall_lemma(self, int pruned) except -1 nogil
    cdef int add_demand_literals(self, int demand) except -1 nogil
    cdef void drop_fruitless(self) noexcept nogil
    cdef void mark_roles(self, Bytes roles) noexcept nogil

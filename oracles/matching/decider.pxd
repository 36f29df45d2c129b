cdef int FREE_TICKS, MOST_OVERRUN, RELATIVE_EFFORT, FIRST_CREDIT, FEWEST_DEMANDS
cdef long long FREE_WORK, WORK_RATIO, SMALL_PROOF, PROOF_DELAY

cdef class MatchingDecider(ConstraintDecider):
    cdef HallProof prover
    cdef HallJustification justifier
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef SubsetConstraints subsets
    cdef Counters counters
    cdef Network network
    cdef Selection selection
    cdef Pruning pruning
    cdef Effort flow_effort, pruning_effort
    cdef bint is_refuted, has_paid
    cdef long long work_due, loaded_at
    cdef Ints seeds, keys, edges
    cdef RadixSort sorter

    @cython.locals(budget=cython.longlong)
    cdef int load(self, long long effort) except -1 nogil
    cdef int begin_call(self) except -1 nogil
    cdef int start_proof(self) except -1 with gil
    cdef int list_seeds(self) except -1 nogil
    @cython.locals(is_grown=cython.bint)
    cdef int grow_parts(self, long long deadline) except -1 nogil
    cdef bint is_worth_keeping(self, int first_demand, int first_group) noexcept nogil
    @cython.locals(before=cython.longlong, started=cython.longlong)
    cdef int decide(self) except -1 nogil
    @cython.locals(pigeons=cython.longlong, places=cython.longlong, need=cython.longlong, size=cython.longlong)
    cdef long long proof_due(self) noexcept nogil
    @cython.locals(deadline=cython.longlong)
    cdef int prune(self) except -1 nogil
    cdef int add_hall_lemma(self, int pruned) except -1 nogil
    cdef int add_demand_literals(self, int demand) except -1 nogil
    cdef void drop_fruitless(self) noexcept nogil
    cdef void mark_roles(self, Bytes roles) noexcept nogil

cimport cython
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.radix_sort cimport RadixSort

@cython.final
cdef class Derivation:
    cdef ClausePropagator propagator
    cdef Ints arena, root_nogoods, root_times, stack, chain, keys
    cdef readonly Ints nogoods
    cdef Clauses chains
    cdef int fixed
    cdef readonly int highest_root_cost
    cdef Marks marks
    cdef RadixSort sorter
    cdef int cost_of(self, int reason) noexcept nogil
    cdef int add(self, Ints literals, int cost) except -1 nogil
    cdef int add_leaf(self, Ints literals) except -1 nogil
    @cython.locals(cost=cython.int)
    cdef int add_learned(self, Ints literals, int conflict) except -1 nogil
    cdef int collect_chain(self, Ints literals, int conflict) except -1 nogil
    cdef int follow(self, int reason, int position) except -1 nogil
    cdef int collect_root_nogoods(self) except -1 nogil
    cdef int mark_needed(self, Bytes needed, bint keeps_last) except -1 nogil
    @cython.locals(needed=Bytes, numbers=Ints)
    cpdef list lines(self, VarMap var_map, bint keeps_last)

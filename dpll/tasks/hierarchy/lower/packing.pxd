cimport cython
from dpll.tasks.hierarchy.lower.moves cimport Moves
from dpll.tasks.hierarchy.resumable cimport ResumableTask
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.random cimport Random
from oracles.runtime.vectors cimport Vectors

cdef int MOST_MOVES, MOST_TRIES, MOST_FAILURES, ATTEMPTS, PATIENCE

cdef class Packing(ResumableTask):
    cdef ResidualView view
    cdef Decider base_decider
    cdef Clauses part_clauses
    cdef Random random
    cdef Moves moves
    cdef readonly Bytes model
    cdef Ints seeds, chosen, neighbours, tried, numbers, removed, drifted
    cdef readonly Ints record
    cdef readonly int count
    cdef Vectors parts
    cdef int sealed, attempt, passes, failures, fruitless, longest_move
    cpdef void begin(self, Bytes model) except *
    cdef int shuffle_seeds(self) except -1 nogil
    cdef int work(self) except -1 nogil
    cdef int record_parts(self) except -1 nogil
    @cython.locals(is_grown=cython.bint)
    cdef int add_part(self, int seed) except -1 nogil
    cdef int seal(self, Ints moves) except -1 nogil
    cdef int unseal(self, int part, Ints moves) except -1 nogil
    cdef int improve(self) except -1 nogil
    cdef int near(self, int variable) noexcept nogil
    cdef int near_removed(self) noexcept nogil
    cdef int drift(self, int variable) except -1 nogil
    cdef int swap(self, int part) except -1 nogil
    cdef int grow(self, int seed) except -1 nogil
    cdef int shrink(self) except -1 nogil
    cdef int free_all_but(self, int start, int end) except -1 nogil
    cdef int is_outside(self, int seed) except -1 nogil
    cdef int copy_clause(self, int clause, int entry, int seed) except -1 nogil

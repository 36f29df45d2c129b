cimport cython
from dpll.tasks.optimisation.columns cimport Columns
from dpll.tasks.optimisation.soft_rows cimport SoftRows
from oracles.cnf.inequalities cimport Inequalities
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport NoGilTask

cdef int SAMPLES
cdef double PRESSURE_STEP, MOST_PRESSURE, LEAST_GAIN

@cython.final
cdef class IndexSet:
    cdef Ints items, places
    cdef int reset(self, int size) except -1 nogil
    cdef inline int insert(self, int item) except -1 nogil
    cdef inline void discard(self, int item) noexcept nogil

cdef class CostWalk(NoGilTask):
    cdef Columns columns
    cdef Inequalities source
    cdef SoftRows soft
    cdef Random random
    cdef Longs costs, slacks, heaviest, flipped_at, free_at
    cdef Bytes is_fixed, values, best
    cdef Doubles weights, raises, hard_gains, soft_gains
    cdef IndexSet candidates, broken, paid
    cdef Ints row_of
    cdef double mean_cost, pressure
    cdef long long cost, least, flips, deadline
    @cython.locals(literal=cython.int)
    cdef void take_costs(self, dict costs) except *
    @cython.locals(variables=cython.int, rows=cython.int, literal=cython.int, saved=cython.longlong)
    cpdef void start(self, bytes model, long long least) except *
    cdef int start_row(self, int row) except -1 nogil
    cpdef void go_on(self, long long ticks) except *
    cdef inline int note_paid(self, int literal, bint is_paid) except -1 nogil
    cdef inline int note_violated(self, int row, bint is_violated) except -1 nogil
    cdef inline double gain_of(self, int variable) noexcept nogil
    cdef inline int list_candidates(self) except -1 nogil
    cdef inline int add_weight(self, int row, double amount) except -1 nogil
    @cython.locals(is_soft=cython.bint, gains=cython.p_double, most=cython.longlong, base=cython.longlong, freed=cython.longlong, change=cython.longlong)
    cdef inline int update_gains(self, int row, long long old, long long new, double weight) except -1 nogil
    @cython.locals(literal=cython.int, hard_gain=cython.double, soft_gain=cython.double, old=cython.longlong, new=cython.longlong)
    cdef inline int flip(self, int variable) except -1 nogil
    @cython.locals(difference=cython.double, is_older=cython.bint)
    cdef inline bint is_better(self, int variable, int other) noexcept nogil
    @cython.locals(best=cython.int, tried=cython.int, is_sampled=cython.bint)
    cdef inline int best_candidate(self) noexcept nogil
    @cython.locals(best=cython.int, by_age=cython.bint, is_chosen=cython.bint)
    cdef inline int best_in(self, int row) noexcept nogil
    cdef int escape(self) except -1 nogil
    cdef int halve_weights(self) except -1 nogil
    cdef inline bint is_record(self) noexcept nogil
    @cython.locals(has_found=cython.bint, was_record=cython.bint, cost=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int keep(self, long long cost) except -1 nogil
    cpdef bytes best_model(self)

cdef long long violation(long long slack, long long most) noexcept nogil
cdef void set_true(Bytes values, int literal) noexcept nogil

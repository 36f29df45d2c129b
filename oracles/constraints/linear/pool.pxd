cimport cython
from oracles.cnf.inequalities cimport Inequalities
from oracles.runtime.arrays cimport Bytes, Doubles, Ints
from oracles.runtime.ticks cimport Ticks

cdef double TOLERANCE
cdef int FIRST_HALF, SECOND_HALF

@cython.final
cdef class RowPool:
    cdef readonly Ticks ticks
    cdef readonly Inequalities rows
    cdef Doubles scales, sizes, point
    cdef Bytes halves, is_active
    cdef readonly Ints active, columns
    cdef Ints ages, column_of
    cdef int take_rows(self, Inequalities source) except -1 nogil
    cdef int note_row(self) except -1 nogil
    cpdef int add_cut(self, Inequalities cuts, int cut) except -1
    @cython.locals(row=cython.int)
    cdef void pair_last_rows(self) noexcept nogil
    cdef int number_columns(self) except -1 nogil
    @cython.locals(kept=cython.int, variable=cython.int, row=cython.int)
    cpdef list drop_columns(self, Bytes values)
    cdef bint is_column(self, int variable) noexcept nogil
    @cython.locals(size=cython.int)
    cpdef int size_of(self, int row) noexcept
    cpdef void set_cutoff(self, long long cost) except *
    @cython.locals(value=cython.double)
    cpdef void take_point(self, list values) except *
    cpdef double value_of(self, int literal) noexcept
    cpdef list fractional(self)
    @cython.locals(activity=cython.double)
    cdef double excess(self, Inequalities rows, int row) noexcept nogil
    @cython.locals(row=cython.int, first=cython.int)
    cpdef list violated(self)
    @cython.locals(row=cython.int, is_odd=cython.int, slack=cython.double, variables=list)
    cpdef list parities(self, double most_slack)
    @cython.locals(row=cython.int, bound=cython.longlong)
    cpdef tuple activate(self, list rows)
    cdef void mark(self, int row, int is_active) noexcept nogil
    @cython.locals(dual=cython.double)
    cpdef void age(self, list duals) except *
    @cython.locals(kept=cython.int)
    cpdef list retire(self, int age)
    @cython.locals(terms=cython.int)
    cpdef int active_terms(self) noexcept

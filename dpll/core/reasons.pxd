from dpll.core cimport clause_layout as layout
from oracles.runtime.arrays cimport Ints

cdef enum:
    NONE = 0
    LAZY = -1

cdef inline int of_binary(int other) noexcept nogil:
    return -other

cdef inline bint is_binary(int reason) noexcept nogil:
    return reason < LAZY

cdef inline int clause_of(int reason) noexcept nogil:
    return max(reason, 0)

cdef inline int size_of(Ints arena, int reason) noexcept nogil:
    return arena.data[reason + layout.SIZE] if reason > 0 else reason < LAZY

cdef inline int literal_at(Ints arena, int reason, Py_ssize_t place) noexcept nogil:
    return arena.data[<Py_ssize_t>reason + layout.FIRST + place] if reason > 0 else -reason

cimport cython
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int NOBODY

@cython.final
cdef class Pigeonhole:
    cdef Proof proof
    cdef Ticks ticks
    cdef Ints context, merged, replaced
    cdef Vectors holes, pigeons
    cdef int hole_count, pigeon_count
    cdef Heap heap
    cdef int start(self, int holes, Ints context) except -1 nogil
    cdef int begin_pigeon(self) except -1 nogil
    @cython.locals(is_repeated=cython.bint, previous=cython.int)
    cdef int add_place(self, int hole, int literal) except -1 nogil
    cdef int set_place(self, int pigeon, int hole, int literal) except -1 nogil
    cdef int write_pigeon(self, int pigeon, int mode) except -1 nogil
    @cython.locals(previous=cython.int)
    cdef int write_hole(self, int hole, int mode) except -1 nogil
    cdef int write_entry(self, int previous, int literal, int prefix, int case) except -1 nogil
    cdef int write_pair(self, int one, int other, int case) except -1 nogil
    cdef int refute(self, int mark) except -1 nogil
    cdef int remove(self, int pigeon) except -1 nogil
    cdef int pigeon_at(self, int hole, int at) noexcept nogil
    @cython.locals(own=cython.int, other=cython.int, literal=cython.int, moved=cython.int, then=cython.int, otherwise=cython.int)
    cdef int take_over(self, int hole, int removed, int leaving, int case) except -1 nogil
    cdef int new_place(self, int pigeon, int hole, int case, int moved, int old) except -1 nogil
    cdef int add_entry(self, int pigeon, int literal, int prefix, int case) except -1 nogil
    cdef int move(self, int pigeon, int removed) except -1 nogil

@cython.final
cdef class HiddenVariables:
    cdef VarMap var_map
    cdef Ints in_frames, retired, spare
    cdef int take(self, bint is_in_frame) except -1
    cdef int retire_from(self, int kept) except -1
    cpdef void recycle(self) except *
    cdef HiddenVariables copy(self, VarMap var_map)

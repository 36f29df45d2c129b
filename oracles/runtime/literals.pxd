cdef inline int var(int literal) noexcept nogil:
    return literal >> 1

cdef inline int neg(int literal) noexcept nogil:
    return literal ^ 1

cdef inline int sign(int literal) noexcept nogil:
    return literal & 1

cdef inline int strip(int literal) noexcept nogil:
    return literal & -2

cdef inline int code_of(int literal) noexcept nogil:
    return 2 * literal if literal >= 0 else 1 - 2 * literal

cdef inline int signed_of(int code) noexcept nogil:
    return -(code >> 1) if code & 1 else code >> 1

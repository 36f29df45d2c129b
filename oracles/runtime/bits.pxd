cdef extern from "machine.h" nogil:
    int trailing_zeros(unsigned long long word)
    int count_bits(unsigned long long word)
    int bit_parity(unsigned long long word)

cdef inline long long bit(int place) noexcept nogil:
    return (<long long>1) << place

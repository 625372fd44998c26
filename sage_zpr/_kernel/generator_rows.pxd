from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from sage_zpr._kernel.ring_shape cimport RingShape, read_shape


cdef extern from "trellis/generator_rows.hpp" namespace "zpr" nogil:
    cdef cppclass GeneratorRows:
        uint64_t input_alphabet_size
        RingShape ring
        int n
        vector[vector[uint64_t]] rows


cdef inline GeneratorRows read_taps(int64_t inputs, ring, n, vector[vector[vector[int64_t]]] rows) except *:
    """Join each row's blocks. A negative number becomes a huge one, which the shift register refuses."""
    cdef GeneratorRows encoder
    cdef size_t i, age
    cdef int64_t symbol
    encoder.input_alphabet_size, encoder.ring, encoder.n = <uint64_t>inputs, read_shape(ring), n
    encoder.rows.resize(rows.size())
    for i in range(rows.size()):
        for age in range(rows[i].size()):
            if rows[i][age].size() != <size_t>encoder.n:
                raise ValueError("a block of coefficients is malformed")
            for symbol in rows[i][age]:
                encoder.rows[i].push_back(<uint64_t>symbol)
    return encoder

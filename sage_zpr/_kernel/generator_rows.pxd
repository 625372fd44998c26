from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef extern from "trellis/generator_rows.hpp" namespace "zpr" nogil:
    cdef cppclass GeneratorRows:
        uint64_t input_alphabet_size, ring_size
        int n
        vector[vector[uint64_t]] rows
        vector[uint64_t] long_prime

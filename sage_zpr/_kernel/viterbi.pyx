"""Viterbi's algorithm on the trellis of an encoder. The types are in ``viterbi.pyi``."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libcpp cimport bool as cbool
from libcpp.string cimport string
from libcpp.vector cimport vector

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.frame_modes cimport Mode, read_mode
from sage_zpr._kernel.generator_rows cimport GeneratorRows, read_taps

import numpy


cdef extern from "decoding/viterbi.hpp" namespace "zpr::viterbi" nogil:
    enum Kind "zpr::viterbi::Received::Kind":
        kSymbols "zpr::viterbi::Received::kSymbols"
        kCosts "zpr::viterbi::Received::kCosts"
        kSamples "zpr::viterbi::Received::kSamples"

    cppclass Received:
        Kind kind
        size_t count
        const int32_t *symbols
        const double *costs
        const double *samples

    cppclass Survivors:
        vector[double] metrics
        vector[uint32_t] sources, inputs

    cppclass Decoder:
        Decoder(GeneratorRows &, vector[double] &, string &, Control &) except +raise_python_error
        size_t states()
        cbool decode(Received, Mode, size_t, vector[int32_t] &, Control &) except +raise_python_error
        void survivors(Received, Mode, Survivors &, Control &) except +raise_python_error

    const size_t kMaxBranches "zpr::kMaxBranches"
    vector[string] known_instruction_sets "zpr::viterbi::instruction_sets"()


MAX_BRANCHES = kMaxBranches
MAX_MODULUS = 2**31 - 1


def instruction_sets():
    return [name.decode() for name in known_instruction_sets()]


cdef class Viterbi:
    cdef Decoder *decoder
    cdef int64_t size

    def __cinit__(self, int64_t inputs, ring, size_t n, rows, weights, size_t memory_limit, instructions=None):
        cdef Control control
        cdef GeneratorRows encoder = read_taps(inputs, ring, n, rows)
        cdef vector[double] table = [] if weights is None else weights
        cdef string name = (instructions or instruction_sets()[-1]).encode()
        control.memory_limit = memory_limit
        watch(control, None)
        self.size = encoder.ring.size()
        with nogil:
            self.decoder = new Decoder(encoder, table, name, control)

    def __dealloc__(self):
        del self.decoder

    cdef Received view(self, array) except *:
        """The caller keeps ``array`` alive."""
        cdef Received received
        cdef const int32_t[::1] symbols
        cdef const double[:, ::1] table
        received.count = len(array)
        if array.dtype == numpy.int32:
            symbols = array
            received.kind = kSymbols
            received.symbols = &symbols[0] if received.count else NULL
        elif array.dtype == numpy.complex128 and array.ndim == 1 and array.flags.c_contiguous:
            table = array.view(numpy.float64).reshape(-1, 2)
            received.kind = kSamples
            received.samples = &table[0, 0] if received.count else NULL
        else:
            table = array
            if table.shape[1] != self.size:
                raise ValueError("the costs need one column for each symbol")
            received.kind = kCosts
            received.costs = &table[0, 0] if received.count else NULL
        return received

    def decode(self, array, mode, size_t memory_limit, size_t window=0):
        cdef Control control
        cdef Received received = self.view(array)
        cdef Mode ending = read_mode(mode)
        cdef vector[int32_t] inputs
        cdef cbool possible
        control.memory_limit = memory_limit
        watch(control, None)
        with nogil:
            possible = self.decoder.decode(received, ending, window, inputs, control)
        if not possible:
            return None
        result = numpy.empty(inputs.size(), dtype=numpy.int64)
        cdef int64_t[::1] out = result
        cdef size_t i
        for i in range(inputs.size()):
            out[i] = inputs[i]
        return result

    def survivors(self, array, mode, size_t memory_limit):
        cdef Control control
        cdef Received received = self.view(array)
        cdef Mode ending = read_mode(mode)
        cdef Survivors found
        control.memory_limit = memory_limit
        watch(control, None)
        with nogil:
            self.decoder.survivors(received, ending, found, control)
        shape = -1, self.decoder.states()
        return (
            numpy.array(found.metrics, dtype=numpy.float64).reshape(shape),
            numpy.array(found.sources, dtype=numpy.int64).reshape(shape),
            numpy.array(found.inputs, dtype=numpy.int64).reshape(shape),
        )

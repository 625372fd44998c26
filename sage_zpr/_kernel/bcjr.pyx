"""The forward-backward algorithm on the trellis of an encoder. The types are in ``bcjr.pyi``."""

from libc.stdint cimport int64_t, uint32_t
from libcpp cimport bool as cbool
from libcpp.vector cimport vector

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.frame_modes cimport Mode, kZeroTail, read_mode
from sage_zpr._kernel.generator_rows cimport GeneratorRows, read_taps

import numpy


cdef extern from "decoding/bcjr.hpp" namespace "zpr::bcjr" nogil:
    enum Outcome:
        kImpossible, kProbabilities, kCosts

    cppclass Frame:
        Mode mode
        size_t blocks
        const double *costs
        const double *priors
        double *shares

    cppclass Decoder:
        Decoder(GeneratorRows &, vector[uint32_t] &, cbool, Control &) except +raise_python_error
        size_t outputs()
        size_t memory()
        Outcome decode(Frame &, cbool, size_t, Control &) except +raise_python_error

    const size_t kMaxBranches
    const double kLargestCost


MAX_BRANCHES = kMaxBranches
LARGEST_COST = kLargestCost


cdef class ForwardBackward:
    cdef Decoder *decoder
    cdef size_t size, k, alphabet

    def __cinit__(self, vector[uint32_t] inputs, ring, size_t n, rows, size_t memory_limit, cbool vectorized=True):
        cdef Control control
        cdef GeneratorRows encoder = read_taps(<int64_t>inputs.size(), ring, n, rows)
        control.memory_limit = memory_limit
        watch(control, None)
        self.size, self.k, self.alphabet = encoder.ring.size(), encoder.rows.size(), inputs.size()
        with nogil:
            self.decoder = new Decoder(encoder, inputs, vectorized, control)

    def __dealloc__(self):
        del self.decoder

    def decode(
        self, const double[:, ::1] costs, const double[:, ::1] priors, mode, cbool exact, size_t memory_limit,
        size_t window=0,
    ):
        cdef Control control
        cdef Frame frame
        cdef Outcome outcome
        cdef size_t symbols = costs.shape[0], n = self.decoder.outputs()
        frame.mode = read_mode(mode)
        cdef size_t tail = self.decoder.memory() if frame.mode == kZeroTail else 0
        if <size_t>costs.shape[1] != self.size or symbols % n or symbols // n < tail:
            raise ValueError("the costs do not fit the code")
        frame.blocks = symbols // n - tail
        result = numpy.empty((frame.blocks * self.k, self.alphabet))
        cdef double[:, ::1] shares = result
        if priors is not None and (priors.shape[0], priors.shape[1]) != result.shape:
            raise ValueError("the priors do not fit the message")
        if symbols:
            frame.costs = &costs[0, 0]
        if result.size:
            frame.shares = &shares[0, 0]
            if priors is not None:
                frame.priors = &priors[0, 0]
        control.memory_limit = memory_limit
        watch(control, None)
        with nogil:
            outcome = self.decoder.decode(frame, exact, window, control)
        return None if outcome == kImpossible else (result, outcome == kProbabilities)

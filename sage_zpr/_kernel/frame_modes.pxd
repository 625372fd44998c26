cdef extern from "decoding/frame_modes.hpp" namespace "zpr" nogil:
    enum Mode:
        kZeroTail, kTruncated, kTailBiting, kWholeCode


cdef inline Mode read_mode(name) except *:
    return {"zero-tail": kZeroTail, "truncated": kTruncated, "tail-biting": kTailBiting, "whole": kWholeCode}[name]

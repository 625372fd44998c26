# A wrapper makes a Control, calls watch() on it, and runs its search `with nogil`.
# The search is declared `except +raise_python_error`.

cdef extern from "runtime/control_python.hpp" namespace "zpr":
    cdef cppclass Control:
        int threads
        size_t memory_limit
        size_t peak() nogil

    void watch(Control &control, object callback)
    void raise_python_error()

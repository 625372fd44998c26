from sage_zpr._kernel.control cimport Control, raise_python_error


cdef extern from "elimination/any_ring.hpp" namespace "zpr::elimination":
    cppclass AnyPBasis:
        size_t size()
        void extend(object, object, object, Control &) except +raise_python_error
        void make_canonical(Control &) except +raise_python_error
        object words(Control &) except +raise_python_error
        object companions(Control &) except +raise_python_error
        object eliminated(Control &) except +raise_python_error
        object remainder(object, Control &) except +raise_python_error
        object companion_of(object, object, Control &) except +raise_python_error

    cppclass AnyRing:
        AnyPBasis *p_basis(size_t, size_t) except +raise_python_error
        int valuation(object) except +raise_python_error
        object scaled(object, object, Control &) except +raise_python_error
        object digits(object, int, Control &) except +raise_python_error
        object product(object, object, size_t, Control &) except +raise_python_error
        object array_product(object, object, size_t, size_t, Control &) except +raise_python_error
        object fed_back(object, object, size_t, Control &) except +raise_python_error
        object left_kernel(object, size_t, size_t, Control &) except +raise_python_error
        object standard_form(object, size_t, object, Control &) except +raise_python_error
        object shortened(object, size_t, Control &) except +raise_python_error
        object minimal_span_form(object, Control &) except +raise_python_error
        object fill_erasures(object, size_t, object, object, bint, Control &) except +raise_python_error


cdef class Run:
    cdef Control control
    cdef object budget


cdef class Arithmetic:
    cdef AnyRing *ring
    cdef object budget

    cdef Run run(self)
    cdef Run run_within(self, size_t memory_limit)

// Connects a Control to Python: signals stop the computation, and C++ exceptions become Python's.
#pragma once

#include <Python.h>

#include <new>

#include "runtime/control.hpp"

namespace zpr {

// Makes `control` run Python's signal handlers, which serves Ctrl-C and alarm(), and then call
// `callback` unless it is None. An exception from either stops the computation and stays pending.
// The caller keeps `callback` alive.
inline void watch(Control &control, PyObject *callback) {
    control.poll = [callback] {
        PyGILState_STATE gil = PyGILState_Ensure();
        if (PyErr_CheckSignals() == 0 && callback != Py_None) Py_XDECREF(PyObject_CallNoArgs(callback));
        bool go_on = !PyErr_Occurred();
        PyGILState_Release(gil);
        return go_on;
    };
}

// The handler for Cython's `except +raise_python_error`.
inline void raise_python_error() {
    if (PyErr_Occurred()) return;  // the exception that stopped the computation
    try {
        throw;
    } catch (const OutOfMemory &) {
        PyErr_SetString(PyExc_MemoryError, "the memory limit was reached");
    } catch (const std::bad_alloc &) {
        PyErr_NoMemory();
    } catch (const std::invalid_argument &error) {
        PyErr_SetString(PyExc_ValueError, error.what());
    } catch (const std::overflow_error &error) {
        PyErr_SetString(PyExc_OverflowError, error.what());
    } catch (const std::exception &error) {
        PyErr_SetString(PyExc_RuntimeError, error.what());
    }
}

}  // namespace zpr

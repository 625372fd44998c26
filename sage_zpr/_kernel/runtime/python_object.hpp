// An owned reference to a Python object. It is used only with the GIL.
#pragma once

#include <Python.h>

#include <utility>

#include "runtime/control.hpp"

namespace zpr {

class PythonObject {
public:
    PythonObject() = default;
    // Takes over the result of a call to Python. If that failed, its exception stays pending.
    explicit PythonObject(PyObject *result) : object_(result) {
        if (!result) throw Stopped();
    }
    PythonObject(const PythonObject &other) : object_(Py_XNewRef(other.object_)) {}
    PythonObject(PythonObject &&other) noexcept : object_(other.release()) {}
    ~PythonObject() { Py_XDECREF(object_); }

    PythonObject &operator=(PythonObject other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }

    explicit operator bool() const { return object_; }
    PyObject *get() const { return object_; }
    PyObject *release() { return std::exchange(object_, nullptr); }

private:
    PyObject *object_ = nullptr;
};

}  // namespace zpr

// Packed rows to and from Python. A row comes as a sequence of integers or a flat int64 array, and goes as a tuple.
#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "elimination/rows.hpp"
#include "runtime/python_object.hpp"

namespace zpr::elimination {

template <class Ring>
constexpr bool kFitsWord = std::is_integral_v<typename Ring::Element>;

template <class Ring>
typename Ring::Element checked_element(const Ring &ring, std::uint64_t number) {
    if (number > ring.largest()) throw std::invalid_argument("a coefficient is not in the ring");
    return typename Ring::Element(number);
}

inline std::uint64_t read_word(PyObject *number) {
    if (!PyLong_CheckExact(number)) return read_word(PythonObject(PyNumber_Index(number)).get());
    const std::uint64_t word = PyLong_AsUnsignedLong(number);
    if (word == UINT64_MAX && PyErr_Occurred()) {
        PyErr_Clear();
        throw std::invalid_argument("a coefficient is not in the ring");
    }
    return word;
}

template <class Ring>
typename Ring::Element read_element(const Ring &ring, PyObject *number) {
    if constexpr (kFitsWord<Ring>) return checked_element(ring, read_word(number));
    else return ring.element(PythonObject(PyNumber_Index(number)));
}

// Returns read(item) for each item of a Python sequence.
template <class Read>
auto read_each(PyObject *sequence, Read read) {
    const PythonObject items(PySequence_Tuple(sequence));
    std::vector<decltype(read(sequence))> values;
    values.reserve(PyTuple_GET_SIZE(items.get()));
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(items.get()); i++)
        values.push_back(read(PyTuple_GET_ITEM(items.get(), i)));
    return values;
}

inline std::vector<bool> read_marks(PyObject *marks) {
    return read_each(marks, [](PyObject *mark) { return mark == Py_True; });
}

template <class Ring>
bool read_array(const Ring &ring, PyObject *array, Row<Ring> &row) {
    if constexpr (kFitsWord<Ring>) {
        Py_buffer view;
        if (!PyObject_CheckBuffer(array)) return false;
        if (PyObject_GetBuffer(array, &view, PyBUF_FORMAT | PyBUF_STRIDES) < 0) throw Stopped();
        const std::unique_ptr<Py_buffer, void (*)(Py_buffer *)> release(&view, PyBuffer_Release);
        if (view.ndim != 1 || view.itemsize != 8 || !std::strchr("lq", view.format[0])) return false;
        row.resize(view.shape[0]);
        for (Py_ssize_t i = 0; i < view.shape[0]; i++) {
            std::uint64_t number;
            std::memcpy(&number, static_cast<const char *>(view.buf) + i * view.strides[0], 8);
            row[i] = checked_element(ring, number);
        }
    }
    return kFitsWord<Ring>;
}

template <class Ring>
Row<Ring> read_row(const Ring &ring, PyObject *numbers) {
    Row<Ring> row;
    if (!read_array(ring, numbers, row)) row = read_each(numbers, [&](PyObject *x) { return read_element(ring, x); });
    trim(row);
    return row;
}

// The rows may come from a generator, so each is charged before the next is made.
template <class Ring>
Rows<Ring> read_rows(PyObject *rows, RowOperations<Ring> &ops) {
    const PythonObject iterator(PyObject_GetIter(rows));
    Rows<Ring> result;
    while (PyObject *next = PyIter_Next(iterator.get())) {
        result.push_back(read_row(ops.ring, PythonObject(next).get()));
        ops.charge(result.back().capacity() * sizeof(typename Ring::Element));
        ops.tick(16 * result.back().capacity());
    }
    if (PyErr_Occurred()) throw Stopped();
    return result;
}

inline PythonObject to_python(std::uint64_t number) { return PythonObject(PyLong_FromUnsignedLong(number)); }
inline PythonObject to_python(const PythonObject &number) { return number ? number : to_python(0); }
inline PythonObject none() { return PythonObject(Py_NewRef(Py_None)); }

// Returns the tuple of write(value) for each value.
template <class Values, class Write>
PythonObject write_each(const Values &values, Write write) {
    PythonObject tuple(PyTuple_New(values.size()));
    for (std::size_t i = 0; i < values.size(); i++) PyTuple_SET_ITEM(tuple.get(), i, write(values[i]).release());
    return tuple;
}

template <class Value>
PythonObject to_python(const std::vector<Value> &values) {
    return write_each(values, [](const Value &value) { return to_python(value); });
}

// A tuple takes up to eight times the memory of the row, so it is charged too.
template <class Ring>
PythonObject write_row(const Row<Ring> &row, RowOperations<Ring> &ops) {
    ops.charge(row.size() * sizeof(PyObject *));
    ops.tick(16 * row.size());
    return to_python(row);
}

template <class Ring>
PythonObject write_rows(const Rows<Ring> &rows, RowOperations<Ring> &ops) {
    return write_each(rows, [&](const Row<Ring> &row) { return write_row(row, ops); });
}

template <class... Values>
PythonObject tuple_of(const Values &...values) {
    return PythonObject(PyTuple_Pack(sizeof...(values), to_python(values).get()...));
}

// A row of exactly `size` entries: the bytes of a uint64 array or, if the ring is too large for that, a tuple.
template <class Ring>
PythonObject to_array(Row<Ring> row, std::size_t size) {
    row.resize(size);
    if constexpr (kFitsWord<Ring>) {
        PythonObject bytes(PyByteArray_FromStringAndSize(nullptr, Py_ssize_t(8 * size)));
        std::copy(row.begin(), row.end(), reinterpret_cast<std::uint64_t *>(PyByteArray_AS_STRING(bytes.get())));
        return bytes;
    } else {
        return to_python(row);
    }
}

}  // namespace zpr::elimination

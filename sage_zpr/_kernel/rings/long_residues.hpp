// The integers modulo a prime power of any size, on Python's integers. The members are those of residues.hpp.
// The caller holds the GIL.
#pragma once

#include <cstddef>
#include <vector>

#include "runtime/python_object.hpp"

namespace zpr::rings {

class LongResidues {
public:
    using Element = PythonObject;  // empty for zero

    LongResidues(PyObject *p, int r) : powers_{PythonObject(PyLong_FromLong(1))} {
        for (int i = 0; i < r; i++) powers_.emplace_back(PyNumber_Multiply(powers_.back().get(), p));
        const PythonObject bits(PyObject_CallMethod(modulus(), "bit_length", nullptr));
        limbs_ = PyLong_AsSize_t(bits.get()) / 30 + 1;
    }

    int exponent() const { return int(powers_.size()) - 1; }
    std::size_t cost() const { return 512 + 16 * limbs_ * limbs_; }
    std::size_t bytes() const { return 40 + 4 * limbs_; }

    Element power(int v) const { return v == exponent() ? Element() : powers_[v]; }
    Element negative(const Element &x) const { return x ? Element(PyNumber_Subtract(modulus(), x.get())) : x; }

    Element add(const Element &x, const Element &y) const {
        return x && y ? reduced(Element(PyNumber_Add(x.get(), y.get()))) : x ? x : y;
    }

    Element multiply(const Element &x, const Element &y) const {
        return x && y ? reduced(Element(PyNumber_Multiply(x.get(), y.get()))) : Element();
    }

    int valuation(const Element &x) const {
        int low = 0, high = exponent();
        for (int v = 1; high - low > 1; v = (low + high) / 2)
            (element(Element(PyNumber_Remainder(x.get(), powers_[v].get()))) ? high : low) = v;
        return low;
    }

    Element quotient(const Element &x, int v) const {
        return x && v ? element(Element(PyNumber_FloorDivide(x.get(), powers_[v].get()))) : x;
    }

    Element inverse(const Element &unit) const {
        return Element(PyNumber_Power(unit.get(), PythonObject(PyLong_FromLong(-1)).get(), modulus()));
    }

    void add_multiple(Element *y, const Element *x, std::size_t count, const Element &c) const {
        for (std::size_t i = 0; i < count && c; i++) {
            if (!x[i]) continue;
            const Element product(PyNumber_Multiply(c.get(), x[i].get()));
            y[i] = reduced(y[i] ? Element(PyNumber_Add(y[i].get(), product.get())) : product);
        }
    }

    // Of a residue that may be Python's 0.
    static Element element(Element residue) { return PyObject_IsTrue(residue.get()) ? residue : Element(); }

private:
    PyObject *modulus() const { return powers_.back().get(); }
    Element reduced(const Element &x) const { return element(Element(PyNumber_Remainder(x.get(), modulus()))); }

    std::vector<PythonObject> powers_;
    std::size_t limbs_;
};

}  // namespace zpr::rings

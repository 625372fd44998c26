// A ring and its algorithms on Python's rows, with the choice of ring hidden behind virtual calls. See elimination.pyi.
#pragma once

#include <cstddef>
#include <cstdint>
#include <variant>

#include "rings/extension.hpp"
#include "rings/long_extension.hpp"
#include "rings/long_residues.hpp"
#include "rings/residues.hpp"

namespace zpr::elimination {

struct AnyPBasis {
    virtual ~AnyPBasis() = default;
    virtual std::size_t size() = 0;
    virtual void extend(PyObject *words, PyObject *companions, PyObject *observer, Control &) = 0;
    virtual void make_canonical(Control &) = 0;
    virtual PyObject *words(Control &) = 0;
    virtual PyObject *companions(Control &) = 0;
    virtual PyObject *eliminated(Control &) = 0;
    virtual PyObject *remainder(PyObject *word, Control &) = 0;
    virtual PyObject *companion_of(PyObject *word, PyObject *carries, Control &) = 0;
};

struct AnyRing {
    using Elements = std::variant<const rings::PrimePowerResidues<std::uint8_t> *,
                                  const rings::PrimePowerResidues<std::uint64_t> *, const rings::LongResidues *,
                                  const rings::Extension *, const rings::LongExtension *>;

    virtual ~AnyRing() = default;
    // For the algorithms of other modules.
    virtual Elements elements() const = 0;
    virtual AnyPBasis *p_basis(std::size_t n, std::size_t width) = 0;
    virtual int valuation(PyObject *row) = 0;
    virtual PyObject *scaled(PyObject *rows, PyObject *factor, Control &) = 0;
    virtual PyObject *digits(PyObject *rows, int i, Control &) = 0;
    virtual PyObject *product(PyObject *U, PyObject *G, std::size_t n, Control &) = 0;
    virtual PyObject *array_product(PyObject *u, PyObject *G, std::size_t n, std::size_t size, Control &) = 0;
    virtual PyObject *fed_back(PyObject *u, PyObject *F, std::size_t size, Control &) = 0;
    virtual PyObject *left_kernel(PyObject *F, std::size_t n, std::size_t dimension, Control &) = 0;
    virtual PyObject *standard_form(PyObject *rows, std::size_t n, PyObject *observer, Control &) = 0;
    virtual PyObject *shortened(PyObject *rows, std::size_t place, Control &) = 0;
    virtual PyObject *minimal_span_form(PyObject *basis, Control &) = 0;
    virtual PyObject *fill_erasures(PyObject *G, std::size_t n, PyObject *word, PyObject *erased, bool lists_open,
                                    Control &) = 0;
};

}  // namespace zpr::elimination

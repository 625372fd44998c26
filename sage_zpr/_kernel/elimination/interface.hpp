// The virtual calls of any_ring.hpp, for each kind of ring.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "elimination/any_ring.hpp"
#include "elimination/approximants.hpp"
#include "elimination/banded.hpp"
#include "elimination/conversion.hpp"
#include "elimination/minimal_span.hpp"
#include "elimination/p_basis.hpp"
#include "elimination/products.hpp"
#include "elimination/standard_form.hpp"

namespace zpr::elimination {

template <class... Details>
void notify(PyObject *observer, const char *event, const Details &...details) {
    const PythonObject arguments = tuple_of(PythonObject(PyUnicode_FromString(event)), details...);
    const PythonObject result(PyObject_CallObject(observer, arguments.get()));
}

template <class Ring>
PythonObject write_trimmed(Rows<Ring> rows, RowOperations<Ring> &ops) {
    for (Row<Ring> &row : rows) trim(row);
    return write_rows(rows, ops);
}

// The ring must outlive this.
template <class Ring>
class PBasisOver : public AnyPBasis {
    using Basis = PBasis<Ring>;
    using Pivot = typename Basis::Pivot;

public:
    PBasisOver(const Ring &ring, std::size_t n, std::size_t width) : ring_(ring), basis_(n, width) {}

    std::size_t size() override { return basis_.size(); }

    void extend(PyObject *words, PyObject *companions, PyObject *observer, Control &control) override {
        RowOperations ops(ring_, control);
        Rows<Ring> left = read_rows(words, ops), right = read_rows(companions, ops);
        right.resize(left.size());
        std::vector<typename Basis::Pair> pairs;
        for (std::size_t i = 0; i < left.size(); i++) pairs.push_back({std::move(left[i]), std::move(right[i])});
        typename Basis::Observer tell;
        if (observer != Py_None)
            tell = [&](const char *event, const Row<Ring> &word, const Pivot *pivot, auto factor, std::size_t delay) {
                const auto pivots = basis_.pivots();
                const std::size_t row = std::find(pivots.begin(), pivots.end(), pivot) - pivots.begin();
                notify(observer, event, word, row, factor, delay);
            };
        basis_.extend(std::move(pairs), ops, tell);
    }

    void make_canonical(Control &control) override {
        RowOperations ops(ring_, control);
        basis_.make_canonical(ops);
    }

    PyObject *words(Control &control) override { return write_pivots(&Basis::Pair::word, control); }
    PyObject *companions(Control &control) override { return write_pivots(&Basis::Pair::companion, control); }

    PyObject *eliminated(Control &control) override {
        RowOperations ops(ring_, control);
        return write_rows(basis_.eliminated(), ops).release();
    }

    PyObject *remainder(PyObject *word, Control &control) override {
        RowOperations ops(ring_, control);
        return to_python(basis_.remainder(read_row(ring_, word), ops)).release();
    }

    PyObject *companion_of(PyObject *word, PyObject *carries, Control &control) override {
        RowOperations ops(ring_, control);
        auto companion = basis_.companion_of(read_row(ring_, word), ops);
        if (!companion) return none().release();
        propagate_carries(*companion, read_rows(carries, ops), ops);
        return to_python(*companion).release();
    }

private:
    PyObject *write_pivots(Row<Ring> Basis::Pair::*part, Control &control) {
        RowOperations ops(ring_, control);
        return write_each(basis_.pivots(), [&](Pivot *pivot) { return write_row(pivot->*part, ops); }).release();
    }

    const Ring &ring_;
    Basis basis_;
};

template <class Ring>
class AlgorithmsOver : public AnyRing {
public:
    explicit AlgorithmsOver(Ring ring) : ring_(std::move(ring)) {}

    Elements elements() const override { return &ring_; }
    AnyPBasis *p_basis(std::size_t n, std::size_t width) override { return new PBasisOver<Ring>(ring_, n, width); }

    int valuation(PyObject *row) override {
        int least = ring_.exponent();
        for (const auto &x : read_row(ring_, row))
            if (x && least) least = std::min(least, ring_.valuation(x));
        return least;
    }

    PyObject *scaled(PyObject *rows, PyObject *factor, Control &control) override {
        RowOperations ops(ring_, control);
        const auto c = read_element(ring_, factor);
        auto scaled_row = [&](const Row<Ring> &row) { return write_row(ops.scaled(row, c), ops); };
        return write_each(read_rows(rows, ops), scaled_row).release();
    }

    PyObject *digits(PyObject *rows, int i, Control &control) override {
        if (i < 0 || i >= ring_.exponent()) throw std::invalid_argument("the ring has no such digit");
        RowOperations ops(ring_, control);
        Rows<Ring> result = read_rows(rows, ops);
        for (Row<Ring> &row : result)
            for (auto &x : row) {
                if (x) x = digit(ring_, x, i);
                ops.tick(4);
            }
        return write_trimmed(std::move(result), ops).release();
    }

    PyObject *product(PyObject *U, PyObject *G, std::size_t n, Control &control) override {
        RowOperations ops(ring_, control);
        const Rows<Ring> matrix = read_rows(G, ops);
        auto times_matrix = [&](const Row<Ring> &u) { return write_row(elimination::product(u, matrix, n, ops), ops); };
        return write_each(read_rows(U, ops), times_matrix).release();
    }

    PyObject *array_product(PyObject *u, PyObject *G, std::size_t n, std::size_t size, Control &control) override {
        RowOperations ops(ring_, control);
        return to_array<Ring>(elimination::product(read_row(ring_, u), read_rows(G, ops), n, ops), size).release();
    }

    PyObject *fed_back(PyObject *u, PyObject *F, std::size_t size, Control &control) override {
        RowOperations ops(ring_, control);
        return to_array<Ring>(elimination::fed_back(read_row(ring_, u), read_rows(F, ops), size, ops), size).release();
    }

    PyObject *left_kernel(PyObject *F, std::size_t n, std::size_t dimension, Control &control) override {
        RowOperations ops(ring_, control);
        return write_rows(elimination::left_kernel(read_rows(F, ops), n, dimension, ops), ops).release();
    }

    PyObject *standard_form(PyObject *rows, std::size_t n, PyObject *observer, Control &control) override {
        RowOperations ops(ring_, control);
        StandardForm<Ring> form{read_rows(rows, ops), {}, {}};
        typename StandardForm<Ring>::Observer tell;
        if (observer != Py_None)
            tell = [&](const char *event, std::size_t pivot, std::size_t other, auto factor) {
                notify(observer, event, pivot, other, factor, form.rows, form.columns);
            };
        form.reduce(n, ops, tell);
        return tuple_of(write_rows(form.rows, ops), form.columns, form.parameters).release();
    }

    PyObject *shortened(PyObject *rows, std::size_t place, Control &control) override {
        RowOperations ops(ring_, control);
        Rows<Ring> result = read_rows(rows, ops);
        const int least = shorten(result, place, ops);
        return tuple_of(write_trimmed(std::move(result), ops), least).release();
    }

    PyObject *minimal_span_form(PyObject *basis, Control &control) override {
        RowOperations ops(ring_, control);
        return write_rows(elimination::minimal_span_form(read_rows(basis, ops), ops), ops).release();
    }

    PyObject *fill_erasures(PyObject *G, std::size_t n, PyObject *word, PyObject *erased, bool lists_open,
                            Control &control) override {
        RowOperations ops(ring_, control);
        const std::vector<bool> marks = read_marks(erased);
        const auto found =
            elimination::fill_erasures(read_rows(G, ops), n, read_row(ring_, word), marks, lists_open, ops);
        return (found ? tuple_of(found->multiples, found->freedom, found->open) : none()).release();
    }

private:
    Ring ring_;
};

template <class Ring>
AnyRing *algorithms_over(Ring ring) {
    return new AlgorithmsOver<Ring>(std::move(ring));
}

// `bits` is the length of p^r - 1.
inline AnyRing *residue_ring(PyObject *p, int r, int bits) {
    if (bits > 62) return algorithms_over(rings::LongResidues(p, r));
    if (bits > 8) return algorithms_over(rings::PrimePowerResidues<std::uint64_t>(PyLong_AsLongLong(p), r));
    return algorithms_over(rings::PrimePowerResidues<std::uint8_t>(PyLong_AsLongLong(p), r));
}

inline AnyRing *extension_ring(const RingShape &shape) { return algorithms_over(rings::Extension(shape)); }

inline AnyRing *long_extension_ring(PyObject *ring, int r, std::size_t bits) {
    return algorithms_over(rings::LongExtension(ring, r, bits));
}

}  // namespace zpr::elimination

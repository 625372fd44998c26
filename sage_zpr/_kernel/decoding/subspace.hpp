// An affine subspace of the contents of an encoder's registers, over a field, as it moves along a word.
//
// Its coordinates are the multiples of those shifts of the rows that cover the place, from the one that ends last. The
// directions are in reduced echelon form, and the point is zero at their pivots, so equal subspaces have equal rows.
// In this order of the coordinates, every step keeps that form.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "elimination/conversion.hpp"

namespace zpr::decoding {

using elimination::Row;
using elimination::RowOperations;
using elimination::Rows;

// The coordinates at the symbols of one column.
template <class Field>
struct Section {
    Row<Field> taps;
    std::vector<std::pair<std::size_t, std::size_t>> entering;  // a coordinate, and the first place where it does
    std::size_t staying = 0;                                    // the first so many cover the next symbol too
};

template <class Field>
std::vector<Section<Field>> sections_of(const Rows<Field> &G, std::size_t n, RowOperations<Field> &ops) {
    std::vector<std::vector<std::tuple<std::size_t, std::size_t, std::size_t>>> covering(n);  // left, row, start
    for (std::size_t i = 0; i < G.size(); i++) {
        ops.charge(G[i].size() * (48 + ops.ring.bytes()));
        std::size_t start = 0;
        while (start < G[i].size() && !G[i][start]) start++;
        for (std::size_t place = start; place < G[i].size(); place++)
            covering[place % n].emplace_back(G[i].size() - 1 - place, i, start);
    }
    std::vector<Section<Field>> sections(n);
    for (std::size_t column = 0; column < n; column++) {
        Section<Field> &section = sections[column];
        std::sort(covering[column].rbegin(), covering[column].rend());
        for (const auto &[left, i, start] : covering[column]) {
            const std::size_t place = G[i].size() - 1 - left;
            if (place == start) section.entering.emplace_back(section.taps.size(), start);
            section.taps.push_back(G[i][place]);
            section.staying += left > 0;
        }
        ops.tick(64 * section.taps.size());
    }
    return sections;
}

template <class Field>
class Subspace {
public:
    using Element = typename Field::Element;

    Subspace(const std::vector<Section<Field>> &sections, RowOperations<Field> &ops)
        : sections_(sections), ops_(ops), field_(ops.ring), one_(ops.ring.power(0)) {}

    std::size_t place() const { return place_; }
    // The point, and then the directions.
    const Row<Field> &rows() const { return rows_; }
    bool holds_zero() const { return pivot_of(0) == width(); }

    // Empty registers, at the first place.
    void start() {
        place_ = column_ = 0;
        count_ = 1;
        reset(rows_, width());
        add_entering();
    }

    // Any contents at all.
    void forget() {
        count_ = width() + 1;
        reset(rows_, count_ * width());
        for (std::size_t j = 0; j < width(); j++) rows_[(j + 1) * width() + j] = one_;
    }

    void assign(const Element *rows, std::size_t size, std::size_t place) {
        place_ = place;
        column_ = place % sections_.size();
        count_ = size ? size / width() : 1;
        reset(rows_, size);
        std::copy_n(rows, size, rows_.begin());
    }

    // Returns whether the symbol at this place varies. Then cut() makes it `symbol`; else misses() compares the two.
    bool is_open(const Element &symbol) {
        const Row<Field> &taps = sections_[column_].taps;
        values_.assign(count_, Element{});
        values_[0] = field_.negative(symbol);
        last_open_ = 0;
        for (std::size_t i = 0; i < count_; i++) {
            const Element *row = rows_.data() + i * taps.size();
            for (std::size_t j = 0; j < taps.size(); j++)
                if (row[j]) values_[i] = field_.add(values_[i], field_.multiply(row[j], taps[j]));
            if (values_[i]) last_open_ = i;
        }
        ops_.tick(4 * rows_.size());
        return last_open_;
    }

    bool misses() const { return bool(values_[0]); }

    void cut() {
        const std::size_t w = width(), first = pivot_of(last_open_);
        const Element scale = field_.negative(field_.inverse(values_[last_open_]));
        const auto pivot = rows_.begin() + last_open_ * w;
        for (std::size_t i = 0; i < last_open_; i++)
            if (values_[i])
                ops_.add_multiple(&rows_[i * w + first], &pivot[first], w - first, field_.multiply(values_[i], scale));
        rows_.erase(pivot, pivot + w);
        count_--;
    }

    void advance() {
        const std::size_t old = width(), staying = sections_[column_].staying;
        while (count_ > 1 && pivot_of(count_ - 1) >= staying) count_--;
        place_++;
        column_ = column_ + 1 == sections_.size() ? 0 : column_ + 1;
        const auto &entering = sections_[column_].entering;
        reset(moved_, count_ * width());
        for (std::size_t i = 0; i < count_; i++)
            for (std::size_t j = 0, passed = 0; j < staying; j++) {
                while (passed < entering.size() && entering[passed].first == j + passed) passed++;
                moved_[i * width() + j + passed] = std::move(rows_[i * old + j]);
            }
        rows_.swap(moved_);
        add_entering();
    }

    std::uint64_t hash() const {
        std::uint64_t sum = place_;
        for (const Element &x : rows_) {
            if constexpr (elimination::kFitsWord<Field>) sum += x;
            else sum += x ? PyObject_Hash(x.get()) : 0;
            sum = (sum ^ sum >> 29) * 0x9e3779b97f4a7c15;
        }
        return sum ^ sum >> 32;
    }

    bool are_equal(const Element *a, const Element *b, std::size_t size) const {
        return std::equal(a, a + size, b, [&](auto &x, auto &y) { return !field_.add(x, field_.negative(y)); });
    }

private:
    std::size_t width() const { return sections_[column_].taps.size(); }

    void reset(Row<Field> &rows, std::size_t size) {
        rows.clear();
        ops_.lengthen(rows, size);
        ops_.tick(size);
    }

    std::size_t pivot_of(std::size_t i) const {
        std::size_t j = 0;
        while (j < width() && !rows_[i * width() + j]) j++;
        return j;
    }

    void add_entering() {
        for (const auto &[j, first_place] : sections_[column_].entering) {
            if (place_ < first_place) continue;
            std::size_t i = 1;
            while (i < count_ && pivot_of(i) < j) i++;
            ops_.shift(rows_, width(), i * width());
            rows_[i * width() + j] = one_;
            count_++;
        }
    }

    const std::vector<Section<Field>> &sections_;
    RowOperations<Field> &ops_;
    const Field &field_;
    const Element one_;
    std::size_t place_ = 0, column_ = 0, count_ = 1, last_open_ = 0;
    Row<Field> rows_, moved_, values_;
};

}  // namespace zpr::decoding

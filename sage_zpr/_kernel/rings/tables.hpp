// Any chain ring of at most 256 elements, from its tables. The members are those of residues.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

namespace zpr::rings {

class TabulatedRing {
public:
    using Element = std::uint8_t;
    using Table = std::vector<Element>;

    // The tables run by rows. Zero and one have the numbers 0 and 1, and `digits` has one element of each class
    // modulo pi, zero first.
    TabulatedRing(std::size_t size, Table sums, Table products, Element pi, const Table &digits)
        : size_(size), sums_(std::move(sums)), products_(std::move(products)), negatives_(size), inverses_(size) {
        auto is_outside = [&](Element x) { return x >= size; };
        auto is_malformed = [&](const Table &table) { return std::any_of(table.begin(), table.end(), is_outside); };
        if (size < 2 || size > 256 || sums_.size() != size * size || products_.size() != size * size ||
            is_malformed(sums_) || is_malformed(products_) || is_malformed(digits) || is_outside(pi))
            throw std::invalid_argument("the tables of the ring are malformed");
        for (std::size_t x = 0; x < size; x++)
            for (std::size_t y = 0; y < size; y++) {
                if (sums_[x * size + y] == 0) negatives_[x] = Element(y);
                if (products_[x * size + y] == 1) inverses_[x] = Element(y);
            }
        for (powers_ = {1}; powers_.back() && powers_.size() <= 8;) powers_.push_back(multiply(powers_.back(), pi));
        expand(digits);
    }

    std::uint64_t size() const { return size_; }
    int exponent() const { return int(powers_.size()) - 1; }
    std::size_t cost() const { return 8; }
    std::size_t bytes() const { return 1; }

    Element power(int v) const { return powers_[v]; }
    Element negative(Element x) const { return negatives_[x]; }
    Element add(Element x, Element y) const { return sums_[x * size_ + y]; }
    Element multiply(Element x, Element y) const { return products_[x * size_ + y]; }
    int valuation(Element x) const { return valuations_[x]; }
    Element quotient(Element x, int v) const { return quotients_[v][x]; }
    Element inverse(Element unit) const { return inverses_[unit]; }

    void add_multiple(Element *y, const Element *x, std::size_t count, Element c) const {
        const Element *multiples = &products_[c * size_];
        for (std::size_t i = 0; i < count; i++) y[i] = add(y[i], multiples[x[i]]);
    }

private:
    // Builds each element from its digits by Horner's rule, whose partial sums are its quotients.
    void expand(const Table &digits) {
        const int r = exponent();
        std::size_t count = 1;
        for (int v = 0; v < r; v++) count *= std::min(digits.size(), size_ + 1);
        if (powers_.back() || count != size_) throw std::invalid_argument("the tables are not those of a chain ring");
        quotients_.assign(r + 1, Table(size_));
        valuations_.resize(size_);
        for (std::size_t choice = 0; choice < size_; choice++) {
            Table partial(r + 1);
            int lowest = r;
            std::size_t rest = choice;
            for (int v = r - 1; v >= 0; v--, rest /= digits.size()) {
                partial[v] = add(multiply(partial[v + 1], powers_[1]), digits[rest % digits.size()]);
                if (rest % digits.size()) lowest = v;
            }
            for (int v = 0; v <= r; v++) quotients_[v][partial[0]] = partial[v];
            valuations_[partial[0]] = Element(lowest);
        }
    }

    std::size_t size_;
    Table sums_, products_, negatives_, inverses_, powers_, valuations_;
    std::vector<Table> quotients_;
};

}  // namespace zpr::rings

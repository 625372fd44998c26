// Gives the numbers 0, 1, 2, ... to distinct tuples of one length.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/control.hpp"

namespace zpr {

class TupleNumbers {
public:
    using Index = std::uint32_t;

    TupleNumbers(std::size_t length, Control &control) : length_(length), control_(control), memory_(control) {
        enlarge();
    }

    Index number(const Index *tuple) {
        if (2 * count_ == slots_.size()) enlarge();
        Index &slot = find(tuple);
        if (slot == kEmpty) {
            tuples_.insert(tuples_.end(), tuple, tuple + length_);
            slot = Index(count_++);
        }
        return slot;
    }

    // The tuples, one after the other in the order of their numbers.
    std::vector<Index> release() { return std::move(tuples_); }

private:
    static constexpr Index kEmpty = Index(-1);

    Index &find(const Index *tuple) {
        std::uint64_t hash = 0;
        for (std::size_t i = 0; i < length_; i++) {
            hash = (hash + tuple[i] + 1) * 0x9E3779B97F4A7C15u;
            hash ^= hash >> 32;
        }
        for (;; hash++) {
            Index &slot = slots_[hash & (slots_.size() - 1)];
            if (slot == kEmpty || std::equal(tuple, tuple + length_, &tuples_[slot * length_])) return slot;
        }
    }

    void enlarge() {
        std::size_t size = std::max<std::size_t>(16, 2 * slots_.size());
        memory_.grow((size - slots_.size()) * (length_ + 2) * sizeof(Index) / 2);
        tuples_.reserve(size / 2 * length_);
        slots_.assign(size, kEmpty);
        for (std::size_t i = 0; i < count_; i++) {
            find(&tuples_[i * length_]) = Index(i);
            if (i % 4096 == 4095) control_.check();
        }
    }

    std::size_t length_, count_ = 0;
    Control &control_;
    Reservation memory_;
    std::vector<Index> tuples_, slots_;
};

}  // namespace zpr

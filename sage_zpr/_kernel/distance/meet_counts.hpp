// Counts of paths, in a number of 64-bit limbs that is doubled whenever it proves too small.
#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <vector>

#include "runtime/control.hpp"

namespace zpr::meet {

using Limb = std::uint64_t;

// A tally is two numbers, each with its lowest limb first: how many paths, then the sum of their inputs' weights.
class TallyArithmetic {
public:
    // Sets `overflowed` if a count does not fit.
    TallyArithmetic(int limbs, std::atomic<bool> &overflowed) : limbs_(limbs), overflowed_(&overflowed) {}

    bool overflowed() const { return *overflowed_; }

    int width() const { return 2 * limbs_; }

    // Adds the paths of `from`, each followed by an edge with this input weight.
    void add_extended(Limb *to, const Limb *from, Limb input_weight) const {
        if (limbs_ == 1) return add_short(to, from[0], from[1] + Wide(from[0]) * input_weight);
        add_multiple(to, from, 1, 0);
        add_multiple(to + limbs_, from + limbs_, 1, 0);
        add_multiple(to + limbs_, from, input_weight, 0);
    }

    // Adds each path of `a` followed by each path of `b`.
    void add_joined(Limb *to, const Limb *a, const Limb *b) const {
        if (limbs_ == 1) {
            add_short(to, Wide(a[0]) * b[0], Wide(a[1]) * b[0]);
            return add_short(to, 0, Wide(a[0]) * b[1]);
        }
        for (int i = 0; i < limbs_; i++) {
            add_multiple(to, a, b[i], i);
            add_multiple(to + limbs_, a + limbs_, b[i], i);
            add_multiple(to + limbs_, a, b[limbs_ + i], i);
        }
    }

private:
    using Wide = unsigned __int128;

    void add_short(Limb *to, Wide paths, Wide inputs) const {
        to[0] = Limb(paths += to[0]);
        to[1] = Limb(inputs += to[1]);
        if ((paths | inputs) >> 64) *overflowed_ = true;
    }

    // to += factor * from * 2^(64 shift)
    __attribute__((noinline)) void add_multiple(Limb *to, const Limb *from, Limb factor, int shift) const {
        if (!factor) return;
        Limb carry = 0;
        for (int i = shift; i < limbs_; i++) {
            const Wide sum = Wide(factor) * from[i - shift] + to[i] + carry;
            to[i] = Limb(sum);
            carry = Limb(sum >> 64);
        }
        for (int i = limbs_ - shift; i < limbs_; i++) carry |= from[i];
        if (carry) *overflowed_ = true;
    }

    int limbs_;
    std::atomic<bool> *overflowed_;
};

using Spectrum = std::map<std::uint64_t, std::vector<Limb>>;

// A tally for each weight that occurs.
class WeightTallies {
public:
    WeightTallies(TallyArithmetic arithmetic, Control &control) : arithmetic_(arithmetic), memory_(control) {}

    Limb *at(std::uint64_t weight) {
        Recent &recent = recent_[weight % kRecent];
        if (recent.weight != weight) recent = {weight, look_up(weight)};
        return recent.tally;
    }

    void add(const WeightTallies &other) {
        for (const auto &[weight, tally] : other.spectrum_) arithmetic_.add_extended(at(weight), tally.data(), 0);
    }

    const Spectrum &spectrum() const { return spectrum_; }

private:
    static constexpr std::size_t kRecent = 61;

    struct Recent {
        std::uint64_t weight = UINT64_MAX;
        Limb *tally = nullptr;
    };

    Limb *look_up(std::uint64_t weight) {
        std::vector<Limb> &tally = spectrum_[weight];
        if (tally.empty()) {
            memory_.grow(sizeof(Limb) * (arithmetic_.width() + 12));
            tally.resize(arithmetic_.width());
        }
        return tally.data();
    }

    Recent recent_[kRecent];
    TallyArithmetic arithmetic_;
    Reservation memory_;
    Spectrum spectrum_;
};

}  // namespace zpr::meet

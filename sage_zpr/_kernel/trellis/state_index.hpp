// A hash table from states to their places in an array that the caller keeps.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/batches.hpp"
#include "runtime/metered_array.hpp"

namespace zpr {

inline std::uint32_t hash_of(std::uint64_t state) {
    state *= 0x9E3779B97F4A7C15u;
    return std::uint32_t(((state ^ (state >> 32)) * 0xD6E8FEB86659FD93u) >> 32);
}

inline std::uint32_t hash_of(unsigned __int128 state) {
    return hash_of(std::uint64_t(state) + std::uint64_t(state >> 64) * 0xC2B2AE3D27D4EB4Fu);
}

// A slot holds the hash beside the place. So a miss touches one cache line, and growing reads no state.
class StateIndex {
public:
    static constexpr std::uint32_t kAbsent = UINT32_MAX;

    // It starts with room for about `expected` states.
    explicit StateIndex(Control &control, std::size_t expected = 0)
        : control_(&control), shift_(__builtin_clzll(std::clamp<std::uint64_t>(2 * expected, 32, 1 << 30)) - 32),
          slots_(MeteredArray<Slot>::zeros(control, std::size_t(1) << (32 - shift_))) {}

    void prefetch(std::uint32_t hash) const { zpr::prefetch(&slots_[hash >> shift_]); }

    // `matches(place)` says whether the state sought is at that place.
    template <class Matches>
    std::uint32_t find(std::uint32_t hash, Matches matches) const {
        return slots_[probe(hash, matches)].place_plus_one - 1;
    }

    // Returns the state's place. If it had none, returns kAbsent and gives it the place `fresh`.
    template <class Matches>
    std::uint32_t find_or_add(std::uint32_t hash, std::size_t fresh, Matches matches) {
        return enter(hash, fresh, matches, [](std::uint32_t) { return false; });
    }

    // The same, but a state for which `moves(place)` holds gets the place `fresh` too.
    template <class Matches, class Moves>
    std::uint32_t enter(std::uint32_t hash, std::size_t fresh, Matches matches, Moves moves) {
        if (fresh >= kMaxPlaces) throw OutOfMemory();
        if (3 * used_ >= 2 * slots_.size()) grow();
        Slot &slot = slots_[probe(hash, matches)];
        std::uint32_t place = slot.place_plus_one - 1;
        used_ += place == kAbsent;
        if (place == kAbsent || moves(place)) slot = {hash, std::uint32_t(fresh + 1)};
        return place;
    }

private:
    static constexpr std::size_t kMaxPlaces = std::size_t(1) << 31;

    struct Slot {
        std::uint32_t hash, place_plus_one;
    };

    template <class Matches>
    std::size_t probe(std::uint32_t hash, Matches matches) const {
        for (std::size_t i = hash >> shift_;; i = (i + 1) & (slots_.size() - 1)) {
            const Slot &slot = slots_[i];
            if (!slot.place_plus_one || (slot.hash == hash && matches(slot.place_plus_one - 1))) return i;
        }
    }

    void grow() {
        auto old = MeteredArray<Slot>::zeros(*control_, 2 * slots_.size());
        old.swap(slots_);
        shift_--;
        for (std::size_t i = 0; i < old.size(); i++) {
            if (old[i].place_plus_one) slots_[probe(old[i].hash, [](std::uint32_t) { return false; })] = old[i];
            if (i % 65536 == 65535) control_->check();
        }
    }

    Control *control_;
    int shift_;
    MeteredArray<Slot> slots_;
    std::size_t used_ = 0;
};

}  // namespace zpr

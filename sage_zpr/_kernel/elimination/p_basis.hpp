// Reduced p-bases, by cancelling leading terms.
// A slot is a leading position with a valuation of the leading coefficient. Each slot keeps one pivot: a word of
// least degree, whose leading coefficient is a power of pi. Once pi times every pivot reduces to zero, the pivots
// are a reduced p-basis.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "elimination/rows.hpp"

namespace zpr::elimination {

// A word has n entries. It may bring a companion of `width` entries, which undergoes the same row operations.
template <class Ring>
class PBasis {
public:
    using Element = typename Ring::Element;
    using Operations = RowOperations<Ring>;

    struct Pair {
        Row<Ring> word, companion;
    };

    struct Pivot : Pair {
        int valuation = 0;
        std::size_t slot_number = 0;  // in the order in which slots were first filled
        bool is_closed = false;       // pi times the word has been inserted
        bool is_due = false;          // to be closed in this round

        std::size_t lead() const { return this->word.size() - 1; }
    };

    // Is told of each row operation: its name, the word in hand, the pivot, a factor and a delay.
    using Observer = std::function<void(const char *, const Row<Ring> &, const Pivot *, const Element &, std::size_t)>;

    PBasis(std::size_t n, std::size_t width) : n_(n), width_(width) {}

    std::size_t size() const { return slots_.size(); }

    // The companions of the words that became zero. From rows (a | b), they generate the b of all sums with a = 0.
    const Rows<Ring> &eliminated() const { return eliminated_; }

    // By falling leading term, then by rising valuation.
    std::vector<Pivot *> pivots() {
        std::vector<Pivot *> sorted;
        for (auto &slot : slots_) sorted.push_back(&slot.second);
        std::stable_sort(sorted.begin(), sorted.end(), [](Pivot *a, Pivot *b) { return a->lead() > b->lead(); });
        return sorted;
    }

    // Adds generators, and goes on until the pivots are a reduced p-basis again.
    void extend(std::vector<Pair> generators, Operations &ops, const Observer &observer = {}) {
        for (Pair &pair : generators) {
            if (observer) observer("take", pair.word, nullptr, Element{}, 0);
            insert(std::move(pair), ops, observer);
        }
        const Element pi = ops.ring.power(1);
        for (std::vector<Pivot *> open; pi && !(open = open_pivots()).empty();)
            for (Pivot *pivot : open) {
                if (!pivot->is_due) continue;  // it has been displaced
                pivot->is_closed = true;
                Pair multiple{ops.scaled(pivot->word, pi), ops.scaled(pivot->companion, pi)};
                if (observer && !multiple.word.empty()) observer("multiply", multiple.word, pivot, pi, 0);
                insert(std::move(multiple), ops, observer);
            }
    }

    // Reduces the lower terms of the pivots, after which they depend on the module alone.
    void make_canonical(Operations &ops) {
        const std::vector<Pivot *> rows = pivots();
        for (std::size_t place = rows.empty() ? 0 : rows[0]->lead(); place--;) {
            ops.tick(1);
            const Pivot *pivot = divisor(place);
            for (std::size_t i = 0; pivot && i < rows.size() && rows[i]->lead() > place; i++)
                reduce(*rows[i], place, *pivot, ops);
        }
    }

    // The least word that differs from `word` by one of the module.
    Row<Ring> remainder(Row<Ring> word, Operations &ops) const {
        for (std::size_t place = word.size(); place--;) {
            ops.tick(1);
            if (const Pivot *pivot = word[place] ? divisor(place) : nullptr)
                ops.add_multiple(word, pivot->word, ops.canceller(word[place], pivot->valuation),
                                 place - pivot->lead());
        }
        trim(word);
        return word;
    }

    // The b of a sum (word | b) of the generators, if there is one.
    std::optional<Row<Ring>> companion_of(Row<Ring> word, Operations &ops) const {
        Pair rest{std::move(word), {}};
        while (!rest.word.empty()) {
            const std::size_t lead = rest.word.size() - 1;
            if (const Pivot *pivot = divisor(lead)) reduce(rest, lead, *pivot, ops);
            if (rest.word[lead]) return std::nullopt;
            trim(rest.word);
        }
        return ops.scaled(rest.companion, ops.ring.negative(ops.ring.power(0)));
    }

private:
    using Slot = std::pair<std::size_t, int>;

    // Low words come first: they settle the slots against which the higher ones are then reduced.
    std::vector<Pivot *> open_pivots() {
        std::vector<Pivot *> open;
        for (auto &[slot, pivot] : slots_)
            if ((pivot.is_due = !pivot.is_closed)) open.push_back(&pivot);
        std::sort(open.begin(), open.end(), [](Pivot *a, Pivot *b) {
            return std::make_pair(a->lead(), a->slot_number) < std::make_pair(b->lead(), b->slot_number);
        });
        return open;
    }

    // The pivot of least valuation that can be shifted to lead at `place`.
    const Pivot *divisor(std::size_t place) const {
        const std::size_t position = place % n_;
        for (auto at = slots_.lower_bound({position, 0}); at != slots_.end() && at->first.first == position; ++at)
            if (at->second.lead() <= place) return &at->second;
        return nullptr;
    }

    // Makes the coefficient at `place` as small as the pivot can. This does not trim the word.
    void reduce(Pair &pair, std::size_t place, const Pivot &pivot, Operations &ops) const {
        const Element factor = ops.canceller(pair.word[place], pivot.valuation);
        if (!factor) return;
        const std::size_t shift = place - pivot.lead();
        ops.add_multiple(pair.word, pivot.word, factor, shift);
        if (!width_) return;
        ops.add_multiple(pair.companion, pivot.companion, factor, shift / n_ * width_);
        trim(pair.companion);
    }

    void insert(Pair pair, Operations &ops, const Observer &observer) {
        while (!pair.word.empty()) {
            const std::size_t lead = pair.word.size() - 1;
            const Element coefficient = pair.word.back();
            const int valuation = ops.ring.valuation(coefficient);
            const auto found = slots_.find({lead % n_, valuation});
            if (found != slots_.end() && found->second.lead() <= lead) {
                const Pivot &pivot = found->second;
                reduce(pair, lead, pivot, ops);
                trim(pair.word);
                if (observer)
                    observer("cancel", pair.word, &pivot, ops.ring.quotient(coefficient, valuation),
                             (lead - pivot.lead()) / n_);
                continue;
            }
            const Element unit = ops.normalizer(coefficient, valuation);
            ops.scale(pair.word, unit);
            ops.scale(pair.companion, unit);
            Pivot &pivot = slots_[{lead % n_, valuation}];
            if (pivot.word.empty()) pivot.slot_number = slots_.size();
            std::swap(pair, static_cast<Pair &>(pivot));
            std::tie(pivot.valuation, pivot.is_closed, pivot.is_due) = std::make_tuple(valuation, false, false);
            if (observer) observer("place", pair.word, &pivot, unit, 0);
        }
        ops.discard(pair.word);
        if (pair.companion.empty()) ops.discard(pair.companion);
        else eliminated_.push_back(std::move(pair.companion));
    }

    std::size_t n_, width_;
    std::map<Slot, Pivot> slots_;
    Rows<Ring> eliminated_;
};

}  // namespace zpr::elimination

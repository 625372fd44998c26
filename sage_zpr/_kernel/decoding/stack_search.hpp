// Sequential decoding over a field of any size: the stack algorithm, on guesses at which symbols are wrong.
//
// A node is a place, with the affine subspace of the register contents that agree with the symbols taken to be right.
// A symbol that is constant on the subspace is right or wrong. Any other is first taken to be right, which cuts the
// subspace by one equation, while the other guess waits on the stack.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "decoding/subspace.hpp"
#include "runtime/metered_array.hpp"

namespace zpr::decoding {

constexpr std::int64_t kOneError = 1 << 16;

struct BudgetSpent {};

// Some codeword ends before the place `end`, and agrees with the word except at `wrong` and at the erasures.
struct Explanation {
    std::vector<std::size_t> wrong;
    std::size_t end;
};

template <class Field>
class StackSearch {
public:
    using Element = typename Field::Element;

    // G must be noncatastrophic. Each parity check that a path passes earns it `credit`, in units of 1 / kOneError.
    StackSearch(const Rows<Field> &G, std::size_t n, Row<Field> word, std::vector<bool> erased, std::int64_t credit,
                std::uint64_t budget, RowOperations<Field> &ops, Control &control)
        : ops_(ops), control_(control), sections_(sections_of<Field>(G, n, ops)), space_(sections_, ops),
          word_(std::move(word)), erased_(std::move(erased)), budget_(budget), earned_(control) {
        ops.lengthen(word_, erased_.size());
        // An erasure uses up a check. Credit is never taken back, or the search would turn round at each burst.
        std::int64_t passed = 0;
        earned_.push_back(0);
        for (std::size_t place = 0; place < erased_.size(); place++) {
            passed += std::int64_t(n - G.size()) - std::int64_t(erased_[place] * n);
            earned_.push_back(std::max(earned_[place], passed * credit / std::int64_t(n)));
        }
    }

    // If an explanation has at most `radius` wrong symbols, so has the one returned. This may throw BudgetSpent.
    Explanation explain(std::int64_t radius) {
        Explanation found = *search(INT64_MAX);
        if (std::int64_t(found.wrong.size()) <= radius || !list_violations(radius)) return found;
        return search(radius).value_or(found);
    }

private:
    // The guess that the symbol at `place` is wrong, with the subspace before it.
    struct Guess {
        const Element *rows;
        std::uint64_t hash;
        std::int64_t previous;  // on its path, or -1
        std::uint32_t size, place, wrong;
    };

    struct Waiting {
        std::int64_t metric, guess;

        bool operator<(const Waiting &other) const {
            return metric != other.metric ? metric > other.metric : guess < other.guess;
        }
    };

    // What one search keeps.
    struct Tree {
        explicit Tree(Control &control) : guesses(control), stack(control), seen(control), memory(control) {}

        MeteredArray<Guess> guesses;
        MeteredArray<Waiting> stack;
        MeteredArray<std::int64_t> seen;  // a hash table of guesses, with -1 for none
        Rows<Field> chunks;               // hold the subspaces, and never move them
        Reservation memory;
    };

    enum Symbol { kRight, kWrong, kOpen };

    Element received() const { return space_.place() < word_.size() ? word_[space_.place()] : Element{}; }
    bool has_ended() const { return space_.place() >= word_.size() && space_.holds_zero(); }

    Symbol look() {
        if (!budget_--) throw BudgetSpent();
        if (space_.place() < erased_.size() && erased_[space_.place()]) return kRight;
        return space_.is_open(received()) ? kOpen : space_.misses() ? kWrong : kRight;
    }

    // Past the word a path earns nothing, or a light loop could go on for ever.
    std::int64_t earned(std::size_t place) const { return earned_[std::min(place, erased_.size())]; }

    // Cuts the word into stretches that no path gets through with no wrong symbol. False if they are too many.
    bool list_violations(std::int64_t radius) {
        space_.start();
        for (std::size_t start = 0; std::int64_t(violations_.size()) <= radius;) {
            if (has_ended()) return true;
            const Symbol symbol = look();
            if (symbol == kOpen) space_.cut();
            space_.advance();
            if (symbol != kWrong) continue;
            violations_.push_back(std::exchange(start, space_.place()));
            space_.forget();
        }
        return false;
    }

    std::int64_t violations_after(std::size_t place) const {
        return violations_.end() - std::upper_bound(violations_.begin(), violations_.end(), place);
    }

    std::optional<Explanation> search(std::int64_t most) {
        Tree tree(control_);
        space_.start();
        for (std::int64_t last = -1;;) {
            if (descend(tree, last, most)) {
                Explanation found{{}, space_.place()};
                for (; last >= 0; last = tree.guesses[last].previous) found.wrong.push_back(tree.guesses[last].place);
                return found;
            }
            if (tree.stack.empty()) return std::nullopt;
            std::pop_heap(tree.stack.data(), tree.stack.data() + tree.stack.size());
            last = tree.stack.pop_back().guess;
            const Guess &guess = tree.guesses[last];
            space_.assign(guess.rows, guess.size, guess.place);
            if constexpr (elimination::kFitsWord<Field>)  // a wrong bit is known too
                if (ops_.ring.largest() == 1 && space_.is_open(!received())) space_.cut();
            space_.advance();
        }
    }

    // Takes symbols to be right for as long as they can be, since that only improves the metric.
    bool descend(Tree &tree, std::int64_t last, std::int64_t most) {
        const std::uint32_t wrong = last < 0 ? 1 : tree.guesses[last].wrong + 1;
        for (; !has_ended(); space_.advance()) {
            const Symbol symbol = look();
            if (symbol == kRight) continue;
            const bool may_be_wrong = wrong + violations_after(space_.place()) <= most;
            if ((may_be_wrong && !add_guess(tree, last, wrong)) || symbol == kWrong) return false;
            space_.cut();
        }
        return true;
    }

    // Returns false if a path with no more wrong symbols has come to this node before.
    bool add_guess(Tree &tree, std::int64_t last, std::uint32_t wrong) {
        const Row<Field> &rows = space_.rows();
        Guess guess{rows.data(), space_.hash(), last, std::uint32_t(rows.size()), std::uint32_t(space_.place()), wrong};
        if (2 * tree.guesses.size() >= tree.seen.size()) rehash(tree);
        std::int64_t &seen = slot(tree, guess);
        if (seen >= 0 && tree.guesses[seen].wrong <= wrong) return false;
        guess.rows = seen >= 0 ? tree.guesses[seen].rows : stored(tree, rows);
        seen = tree.guesses.size();
        tree.guesses.push_back(guess);
        tree.stack.push_back({wrong * kOneError - earned(guess.place + 1), seen});
        std::push_heap(tree.stack.data(), tree.stack.data() + tree.stack.size());
        return true;
    }

    std::int64_t &slot(Tree &tree, const Guess &guess) {
        for (std::size_t i = guess.hash;; i++) {
            std::int64_t &seen = tree.seen[i & (tree.seen.size() - 1)];
            if (seen < 0) return seen;
            const Guess &other = tree.guesses[seen];
            if (other.hash == guess.hash && other.place == guess.place && other.size == guess.size &&
                space_.are_equal(other.rows, guess.rows, guess.size))
                return seen;
        }
    }

    void rehash(Tree &tree) {
        tree.seen.resize(std::max<std::size_t>(4 * tree.seen.size(), 1024));
        std::fill_n(tree.seen.data(), tree.seen.size(), -1);
        for (std::size_t i = 0; i < tree.guesses.size(); i++) {
            slot(tree, tree.guesses[i]) = i;
            ops_.tick(1);
        }
    }

    const Element *stored(Tree &tree, const Row<Field> &rows) {
        if (tree.chunks.empty() || tree.chunks.back().size() + rows.size() > tree.chunks.back().capacity()) {
            const std::size_t doublings = std::min<std::size_t>(tree.chunks.size(), 8);
            const std::size_t size = std::max(rows.size(), std::size_t(1024) << doublings);
            tree.memory.grow(size * ops_.ring.bytes());
            tree.chunks.emplace_back().reserve(size);
        }
        Row<Field> &chunk = tree.chunks.back();
        chunk.insert(chunk.end(), rows.begin(), rows.end());
        return chunk.data() + chunk.size() - rows.size();
    }

    RowOperations<Field> &ops_;
    Control &control_;
    const std::vector<Section<Field>> sections_;
    Subspace<Field> space_;
    Row<Field> word_;
    const std::vector<bool> erased_;
    std::uint64_t budget_;
    MeteredArray<std::int64_t> earned_;    // up to each place
    std::vector<std::size_t> violations_;  // the starts of the stretches
};

}  // namespace zpr::decoding

// The search for a superregular block Toeplitz matrix, with the blocks P_0, P_1, ... down its first block column.
//
// An entry of P_t occurs once in the matrix of t + 1 blocks. So a minor whose newest entry it is vanishes for just one
// value, and that is a Schur complement. The search strikes out these values, and tries the others.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "rings/fields.hpp"
#include "runtime/metered_array.hpp"
#include "runtime/work_meter.hpp"
#include "search/step_budget.hpp"

namespace zpr {

struct ToeplitzShape {
    int height, width;  // of a block
    int blocks;

    int entries() const { return height * width * blocks; }
    int place(int t, int i, int j) const { return (t * height + i) * width + j; }
};

// In these fields all values are listed. In a larger one, values are drawn until one makes no minor vanish.
template <class Field>
constexpr bool kIsListed = std::is_same_v<Field, SmallField> || std::is_same_v<Field, TableField>;

// Draws symbols; from a field of more than one word, those with small numbers.
template <class Field>
class SymbolSource {
public:
    using Symbol = typename Field::Symbol;

    SymbolSource(const Field &field, const RingShape &shape, std::uint64_t seed)
        : random(seed), field_(field), size_(shape.limbs > 1 ? 1ull << 63 : shape.q()), limbs_(shape.limbs) {}

    RandomSource random;

    Symbol numbered(std::uint64_t number) {
        limbs_[0] = number;
        field_.read(limbs_, symbols_);
        return symbols_[0];
    }

    Symbol any() { return numbered(random.below(size_)); }
    Symbol nonzero() { return numbered(1 + random.below(size_ - 1)); }

private:
    const Field &field_;
    std::uint64_t size_;
    std::vector<std::uint64_t> limbs_;
    std::vector<Symbol> symbols_;
};

template <class Field>
class ToeplitzSearch {
public:
    using Symbol = typename Field::Symbol;

    // Once `steps` are spent, the search ends at its next dead end.
    ToeplitzSearch(const Field &field, SymbolSource<Field> &source, ToeplitzShape shape, std::uint64_t steps,
                   WorkMeter &meter, Control &control)
        : entries(shape.entries()), field_(field), source_(source), shape_(shape), steps_(steps), meter_(meter),
          complements_(control), values_(control) {}

    std::vector<Symbol> entries;
    int reached = 0;             // the most entries that were set at one time
    std::uint64_t furthest = 0;  // the most minors that one choice of entries has passed

    // Both return whether accept() took a matrix. A draw starts afresh now and then, to leave a poor beginning.
    template <class Accept>
    bool draw(Accept accept) {
        do {
            stop_ = std::min(steps_, meter_.count() + kStepsOfDraw);
            if (grow(0, 0, accept)) return true;
        } while (meter_.count() < steps_);
        return false;
    }

    // Goes through one share of the matrices, up to the order and scale of their rows and columns.
    template <class Accept>
    bool exhaust(int part, int parts, Accept accept) {
        part_ = part, parts_ = parts, stop_ = steps_;
        for (int v = 0, free = 0; v < shape_.entries() && free < 4; v++)
            if (!is_scaled(v)) free++, split_ = v;
        return grow(0, 0, accept);
    }

    bool was_cut_short() const { return was_cut_short_; }

private:
    static constexpr std::uint64_t kStepsOfDraw = 1 << 22;

    // Scaling the rows, the columns and D makes these entries 1.
    bool is_scaled(int v) const {
        return v < shape_.width || (v <= shape_.place(1, 0, 0) && v % shape_.width == 0);
    }

    // Sorting the rows and the columns makes an entry larger than the one returned, if that is not negative.
    int lesser_entry(int v) const {
        const int row = v / shape_.width, column = v % shape_.width;
        if (row == 1 && column > 1) return v - 1;
        return row > 1 && row < shape_.height && column == 1 ? v - shape_.width : -1;
    }

    template <class Accept>
    bool grow(int v, std::uint64_t passed, Accept &accept) {
        reached = std::max(reached, v);
        if (v == shape_.entries()) return accept();
        if (is_scaled(v)) {
            entries[v] = source_.numbered(1);
            return grow(v + 1, passed + 1, accept);
        }
        if constexpr (kIsListed<Field>) {
            const std::size_t first = values_.size();
            passed += list_values(v);
            furthest = std::max(furthest, passed);
            while (values_.size() > first) {
                const std::size_t last = values_.size() - 1;
                if (!parts_) std::swap(values_[last - source_.random.below(last + 1 - first)], values_[last]);
                entries[v] = values_.pop_back();
                if (v == split_ && subtrees_++ % parts_ != std::uint64_t(part_)) continue;
                if (grow(v + 1, passed, accept)) return true;
                if (meter_.count() >= stop_) break;
            }
            was_cut_short_ |= values_.size() > first;
            values_.resize(first);
        } else {
            do {
                entries[v] = source_.nonzero();
                std::uint64_t tested = passed;
                const bool is_good = each_minor(v, [&](const Symbol &minor) { return tested++, bool(minor); });
                furthest = std::max(furthest, tested);
                if (is_good) return grow(v + 1, tested, accept);
            } while (meter_.count() < steps_);
        }
        return false;
    }

    // Returns the number of minors that it looked at. It leaves off once no value is left.
    std::uint64_t list_values(int v) {
        const Symbol size = field_.size(), least = parts_ && lesser_entry(v) >= 0 ? entries[lesser_entry(v)] + 1 : 1;
        is_struck_.assign(size, false);
        std::fill_n(is_struck_.begin(), least, true);
        Symbol left = size - least;
        std::uint64_t tested = 0;
        entries[v] = 0;
        meter_.tick(16 + size / 16);
        const bool has_any = left && each_minor(v, [&](Symbol complement) {
            tested++;
            left -= !std::exchange(is_struck_[complement], true);
            return left > 0;
        });
        for (Symbol x = least; has_any && x < size; x++)
            if (!is_struck_[x]) values_.push_back(x);
        return tested;
    }

    // Calls visit for the minors whose newest entry is v, until it returns false. It gets a nonzero multiple of the
    // minor or, in a listed field, what must be added to the entry for the minor to vanish.
    template <class Visit>
    bool each_minor(int v, Visit visit) {
        const int last = v / shape_.width, j = v % shape_.width, t = last / shape_.height;
        // The row and the column of the entry come last. The others are the earlier rows, and the columns that these
        // reach, but for those of the first block that are later than the entry's.
        reach_.clear();
        for (int row = 0; row < last; row++) reach_.push_back(j + row / shape_.height * shape_.width);
        const int columns = last ? reach_.back() : 0;
        complements_.resize(std::size_t(last + 1) * (columns + 1));
        Symbol *out = complements_.data();
        for (int row = 0; row <= last; row++)
            for (int c = 0; c <= columns; c++) {
                const int column = c == columns ? j : c < j ? c : c - j + shape_.width;
                const int age = (row < last ? row / shape_.height : t) - column / shape_.width;
                const int place = shape_.place(age, row % shape_.height, column % shape_.width);
                const Symbol x = age < 0 ? Symbol{} : entries[place];
                *out++ = row == last ? field_.negative(x) : x;
            }
        meter_.tick(2 * complements_.size());
        return visit(out[-1]) && walk(0, last, columns, visit);
    }

    // At `offset` is the Schur complement of some pivots, on the `rows` rows and `columns` columns after them.
    template <class Visit>
    bool walk(std::size_t offset, int rows, int columns, Visit &visit) {
        const std::size_t stride = columns + 1, next = offset + (rows + 1) * stride;
        const int *reach = reach_.data() + reach_.size() - rows, passed = (rows ? reach_.back() : 0) - columns;
        if (complements_.size() < next + rows * stride) complements_.resize(next + rows * stride);
        for (int r = 0; r < rows; r++)
            for (int c = 0; c < reach[r] - passed; c++) {
                // With no row or no column left for a further pivot, only the corner is needed.
                const bool is_last = r + 1 == rows || c + 1 == columns;
                const int first_row = is_last ? rows : r + 1, first = is_last ? columns : c + 1;
                const Symbol *pivot = &complements_[offset + r * stride];
                Symbol *out = &complements_[next];
                for (int i = first_row; i <= rows; i++)
                    out = eliminate(out, &complements_[offset + i * stride], pivot, c, first, columns);
                meter_.tick((2 + std::uint64_t(rows + 1 - first_row) * (columns + 1 - first)) * field_.cost());
                if (!visit(out[-1]) || (!is_last && !walk(next, rows - r - 1, columns - c - 1, visit))) return false;
            }
        return true;
    }

    Symbol *eliminate(Symbol *out, const Symbol *row, const Symbol *pivot, int c, int first, int last) const {
        if constexpr (kIsListed<Field>) {
            const Symbol factor = field_.multiply(row[c], field_.negative_inverse(pivot[c]));
            for (int j = first; j <= last; j++) *out++ = field_.multiply_add(factor, pivot[j], row[j]);
        } else {
            const Symbol factor = field_.negative(row[c]);
            for (int j = first; j <= last; j++) *out++ = field_.combine(pivot[c], row[j], factor, pivot[j]);
        }
        return out;
    }

    const Field &field_;
    SymbolSource<Field> &source_;
    ToeplitzShape shape_;
    std::uint64_t steps_, stop_ = 0, subtrees_ = 0;
    int part_ = 0, parts_ = 0, split_ = -1;  // the subtrees below entry split_ are dealt out to the parts
    bool was_cut_short_ = false;
    WorkMeter &meter_;
    MeteredArray<Symbol> complements_, values_;
    std::vector<int> reach_;  // for each earlier row, the columns that the shape lets it have
    std::vector<char> is_struck_;
};

}  // namespace zpr

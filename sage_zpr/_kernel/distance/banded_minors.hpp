// Whether every full-size minor of a matrix over a field is nonzero, but for those that its shape makes zero.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rings/fields.hpp"
#include "runtime/metered_array.hpp"
#include "runtime/work_meter.hpp"
#include "trellis/generator_rows.hpp"

namespace zpr {

// The rows in which the shape lets a column be nonzero.
struct Band {
    int first, end;
};

// Walks over the sets of columns that the shape leaves independent, and eliminates as it goes, with no division.
template <class Field>
class BandedMinors {
public:
    using Symbol = typename Field::Symbol;
    using Rows = std::vector<std::vector<Symbol>>;

    BandedMinors(const Field &field, WorkMeter &meter, Control &control)
        : field_(field), meter_(meter), entries_(control) {}

    // The bands must come by rising end, and the shape must allow one minor. entry(i, j) is asked within them.
    template <class Entry>
    bool are_nonzero(int height, std::vector<Band> bands, Entry entry) {
        bands_ = std::move(bands);
        const int width = int(bands_.size());
        entries_.resize(std::size_t(height) * width);
        least_first_.assign(width + 1, height);
        for (int j = width; j--;) {
            least_first_[j] = std::min(least_first_[j + 1], bands_[j].first);
            Symbol *column = &entries_[std::size_t(j) * height];
            for (int i = 0; i < height; i++)
                column[i] = i >= bands_[j].first && i < bands_[j].end ? entry(i, j) : Symbol{};
            meter_.tick(height);
        }
        is_matched_.assign(height + 1, false);
        return walk(height);
    }

    // For the matrix of the rows of an encoder at each of so many delays. Unless the rows are `whole`, they are cut
    // after that number of blocks, and the shape is a block triangle.
    bool are_nonzero(const Rows &rows, int n, int delays, bool whole) {
        const int k = int(rows.size()), memory = whole ? int(rows[0].size()) / n - 1 : delays;
        std::vector<Band> bands;
        for (int t = 0; t < delays + (whole ? memory : 0); t++)
            bands.insert(bands.end(), n, {std::max(t - memory, 0) * k, std::min(t + 1, delays) * k});
        return are_nonzero(delays * k, std::move(bands), [&](int i, int j) {
            const std::size_t place = j - i / k * n;
            return place < rows[i % k].size() ? rows[i % k][place] : Symbol{};
        });
    }

private:
    // The later columns modulo the chosen ones. Each chosen column is matched with the first free row of its band.
    struct Level {
        std::size_t offset;  // of the entries, column by column
        int first, next;     // column
        int free_row;        // the first
        int matched;         // with the column that led here
    };

    bool walk(int height) {
        const int width = int(bands_.size());
        levels_.assign(1, {0, 0, 0, 0, height});
        while (!levels_.empty()) {
            const Level level = levels_.back();
            const int rows = height + 1 - int(levels_.size()), j = levels_.back().next++;
            if (j > width - rows || level.free_row < least_first_[j]) {
                is_matched_[level.matched] = false;
                levels_.pop_back();
                continue;
            }
            const int row = free_from(std::max(level.free_row, bands_[j].first));
            if (row >= bands_[j].end) continue;
            const std::size_t column = level.offset + std::size_t(j - level.first) * rows;
            int pivot = 0;
            while (pivot < rows && !entries_[column + pivot]) pivot++;
            if (pivot == rows) return false;
            meter_.tick(1);
            if (rows == 1) continue;
            const std::size_t offset = level.offset + std::size_t(width - level.first) * rows;
            eliminate(column, offset, rows, width - j - 1, pivot);
            is_matched_[row] = true;
            levels_.push_back({offset, j + 1, j + 1, free_from(level.free_row), row});
        }
        return true;
    }

    int free_from(int row) const {
        while (is_matched_[row]) row++;
        return row;
    }

    void eliminate(std::size_t column, std::size_t offset, int rows, int later, int pivot) {
        entries_.resize(offset + std::size_t(rows - 1) * later);
        const Symbol *chosen = &entries_[column];
        Symbol *out = entries_.data() + offset;
        for (const Symbol *other = chosen + rows; later--; other += rows) {
            const Symbol factor = field_.negative(other[pivot]);
            for (int i = 0; i < rows; i++)
                if (i != pivot) *out++ = field_.combine(chosen[pivot], other[i], factor, chosen[i]);
            meter_.tick(rows * field_.cost());
        }
    }

    const Field &field_;
    WorkMeter &meter_;
    MeteredArray<Symbol> entries_;
    std::vector<Band> bands_;
    std::vector<int> least_first_;  // among the columns from each on
    std::vector<char> is_matched_;
    std::vector<Level> levels_;
};

// Returns ask(minors, rows), with the rows of the matrix as symbols of its field.
template <class Ask>
bool ask_of_minors(const GeneratorRows &matrix, Control &control, Ask ask) {
    return with_field(matrix.ring, [&](auto kind) {
        using Minors = BandedMinors<decltype(kind)>;
        const decltype(kind) field(matrix.ring);
        Reservation memory(control);
        typename Minors::Rows rows;
        for (const auto &row : matrix.rows) {
            memory.grow(row.size() / matrix.ring.limbs * sizeof(typename Minors::Symbol));
            field.read(row, rows.emplace_back());
        }
        WorkMeter meter(control);
        Minors minors(field, meter, control);
        return ask(minors, rows);
    });
}

inline bool has_nonzero_minors(const GeneratorRows &matrix, const std::vector<Band> &bands, Control &control) {
    return ask_of_minors(matrix, control, [&](auto &minors, const auto &rows) {
        return minors.are_nonzero(matrix.k(), bands, [&](int i, int j) { return rows[i].at(j); });
    });
}

inline bool has_nonzero_sliding_minors(const GeneratorRows &matrix, int delays, Control &control) {
    return ask_of_minors(matrix, control, [&](auto &minors, const auto &rows) {
        return minors.are_nonzero(rows, matrix.n, delays, true);
    });
}

}  // namespace zpr

// Encoders of a given degree whose code begins as that of (I | P_0 + P_1 D + ...) does.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "search/toeplitz_search.hpp"

namespace zpr {

// A row is flat, as in GeneratorRows. The row degrees are as equal as can be, and fall.
template <class Field>
class PartialRealization {
public:
    using Symbol = typename Field::Symbol;
    using Row = std::vector<Symbol>;
    using Rows = std::vector<Row>;

    PartialRealization(const Field &field, SymbolSource<Field> &source, ToeplitzShape shape, int degree,
                       WorkMeter &meter)
        : field_(field), source_(source), shape_(shape), k_(shape.height), n_(shape.height + shape.width),
          degree_(degree), meter_(meter) {}

    void assign(const Row &entries) {
        low_ = solutions(entries, degree_ / k_ + 1);
        if (degree_ % k_) high_ = solutions(entries, degree_ / k_ + 2);
    }

    // Whether all encoders that can be drawn give one code.
    bool is_unique() const { return degree_ % k_ == 0 && int(low_.size()) == k_; }

    // Returns random rows if they are reduced and basic, and otherwise none.
    Rows draw() {
        if (is_unique()) return is_basic(low_) ? low_ : Rows();
        Rows rows;
        for (int i = 0; i < k_; i++) {
            const Rows &basis = i < degree_ % k_ ? high_ : low_;
            Row &row = rows.emplace_back(basis[0].size());
            for (const Row &other : basis) combine(row, source_.numbered(1), other, source_.any(), 0);
        }
        return is_basic(rows) ? rows : Rows();
    }

private:
    void combine(Row &row, const Symbol &scale, const Row &other, const Symbol &factor, std::size_t first) {
        for (std::size_t j = first; j < row.size(); j++) row[j] = field_.combine(scale, row[j], factor, other[j]);
        meter_.tick((row.size() - first) * field_.cost());
    }

    // Clears the first columns below a pivot each, and returns their rank.
    std::size_t eliminate(Rows &rows, std::size_t columns) {
        std::size_t rank = 0;
        for (std::size_t j = 0; j < columns && rank < rows.size(); j++) {
            auto pivot = std::find_if(rows.begin() + rank, rows.end(), [&](const Row &row) { return bool(row[j]); });
            if (pivot == rows.end()) continue;
            pivot->swap(rows[rank++]);
            for (std::size_t i = rank; i < rows.size(); i++)
                if (rows[i][j]) combine(rows[i], rows[rank - 1][j], rows[rank - 1], field_.negative(rows[i][j]), j);
        }
        return rank;
    }

    // A basis of the rows (u | v) of so many blocks, for which v begins as uP does.
    Rows solutions(const Row &entries, int blocks) {
        const std::size_t equations = shape_.blocks * shape_.width, unknowns = blocks * n_;
        const Symbol one = source_.numbered(1);
        Rows rows(unknowns, Row(equations + unknowns));
        meter_.tick(unknowns * (32 + equations + unknowns));
        for (std::size_t place = 0; place < unknowns; place++) {
            const int time = int(place / n_), i = int(place % n_);
            Row &row = rows[place];
            row[equations + place] = one;
            if (i >= k_ && time < shape_.blocks) row[time * shape_.width + i - k_] = field_.negative(one);
            for (int t = time; i < k_ && t < shape_.blocks; t++)
                std::copy_n(&entries[shape_.place(t - time, i, 0)], shape_.width, &row[t * shape_.width]);
        }
        rows.erase(rows.begin(), rows.begin() + eliminate(rows, equations));
        for (Row &row : rows) row.erase(row.begin(), row.begin() + equations);
        return rows;
    }

    // The rows have full rank at every point, and at infinity, exactly when their Sylvester matrix has.
    bool is_basic(const Rows &rows) {
        const int delays = std::max(degree_, 1);
        Rows sylvester;
        for (const Row &row : rows) {
            const int blocks = int(row.size()) / n_;
            for (int t = 0; t < blocks + delays - 1; t++) {
                Row &line = sylvester.emplace_back(delays * n_);
                for (int s = std::max(t - blocks + 1, 0); s <= t && s < delays; s++)
                    std::copy_n(&row[(t - s) * n_], n_, &line[s * n_]);
                meter_.tick(32 + line.size());
            }
        }
        return eliminate(sylvester, delays * n_) == sylvester.size();
    }

    const Field &field_;
    SymbolSource<Field> &source_;
    ToeplitzShape shape_;
    int k_, n_, degree_;
    WorkMeter &meter_;
    Rows low_, high_;
};

}  // namespace zpr

// The places of the errors in a word of a generalized Reed-Solomon code, by Berlekamp and Massey's algorithm.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "elimination/rows.hpp"

namespace zpr::decoding {

// The numbers a + bw, where w^2 = trace w - 1 has no solution in the field. If every b is zero, any trace will do.
template <class Field>
struct QuadraticExtension {
    using Element = typename Field::Element;

    struct Number {
        Element a, b;

        explicit operator bool() const { return a || b; }
    };

    const Field &field;
    Element trace;

    Number negative(const Number &x) const { return {field.negative(x.a), field.negative(x.b)}; }

    // xy + z
    Number multiply_add(const Number &x, const Number &y, const Number &z = {}) const {
        auto plus = [&](const Element &sum, const Element &u, const Element &v) {
            return u && v ? field.add(sum, field.multiply(u, v)) : sum;
        };
        const Element top = plus({}, x.b, y.b);
        return {plus(top ? field.add(z.a, field.negative(top)) : z.a, x.a, y.a),
                plus(plus(plus(z.b, x.a, y.b), x.b, y.a), top, trace)};
    }

    Number inverse(const Number &x) const {
        const Number conjugate{field.add(x.a, field.multiply(x.b, trace)), field.negative(x.b)};
        return multiply_add(conjugate, {field.inverse(multiply_add(x, conjugate).a), {}});
    }
};

// The code has the parity checks sum_i c_i v_i x_i^j = 0 for j below `checks`, with distinct points x_i.
template <class Field>
class ErrorLocator {
public:
    using Extension = QuadraticExtension<Field>;
    using Number = typename Extension::Number;
    using Numbers = std::vector<Number>;

    ErrorLocator(Extension extension, Numbers points, elimination::RowOperations<Field> &ops)
        : extension_(extension), points_(std::move(points)), ops_(ops) {}

    // `terms` are the products of the symbols with their multipliers v_i. Returns the wrong places that are not
    // erased, if a codeword is so near that twice their number and the erasures make at most `checks`.
    std::optional<std::vector<std::size_t>> locate(const Numbers &terms, const std::vector<bool> &erased,
                                                   std::size_t checks) {
        const Number one{ops_.ring.power(0), {}};
        Numbers syndromes(checks);
        for (std::size_t i = 0; i < terms.size(); i++) {
            Number term = terms[i];
            for (std::size_t j = 0; j < checks && term; j++) {
                syndromes[j] = extension_.multiply_add(term, one, syndromes[j]);
                term = extension_.multiply_add(term, points_[i]);
            }
            ops_.tick(8 * checks);
        }
        for (std::size_t i = 0; i < points_.size(); i++) {
            if (!erased[i]) continue;
            if (syndromes.empty()) return std::nullopt;
            // Forney's step, after which this symbol is in no syndrome.
            const Number factor = extension_.negative(points_[i]);
            for (std::size_t j = 0; j + 1 < syndromes.size(); j++)
                syndromes[j] = extension_.multiply_add(factor, syndromes[j], syndromes[j + 1]);
            syndromes.pop_back();
            ops_.tick(4 * checks);
        }
        const Numbers locator = shortest_recurrence(syndromes, one);
        const std::size_t errors = locator.size() - 1;
        if (2 * errors > syndromes.size()) return std::nullopt;
        std::vector<std::size_t> wrong;
        for (std::size_t i = 0; i < points_.size() && wrong.size() < errors; i++) {
            Number value{};
            for (const Number &c : locator) value = extension_.multiply_add(value, points_[i], c);
            if (!value && !erased[i]) wrong.push_back(i);
            ops_.tick(4 * errors);
        }
        return wrong.size() == errors ? std::optional(wrong) : std::nullopt;
    }

private:
    // Its characteristic polynomial, from the leading coefficient down. That keeps a root at the point zero.
    Numbers shortest_recurrence(const Numbers &sequence, const Number &one) {
        Numbers current{one}, before{one};
        Number scale = extension_.negative(one);  // minus the inverse of the discrepancy of `before`
        for (std::size_t t = 0, gap = 1; t < sequence.size(); t++, gap++) {
            Number discrepancy{};
            for (std::size_t i = 0; i < current.size(); i++)
                discrepancy = extension_.multiply_add(current[i], sequence[t - i], discrepancy);
            ops_.tick(8 * current.size());
            if (!discrepancy) continue;
            Numbers next = current;
            next.resize(std::max(current.size(), gap + before.size()));
            const Number factor = extension_.multiply_add(discrepancy, scale);
            for (std::size_t i = 0; i < before.size(); i++)
                next[gap + i] = extension_.multiply_add(factor, before[i], next[gap + i]);
            if (next.size() > current.size()) {
                before = current;
                scale = extension_.negative(extension_.inverse(discrepancy));
                gap = 0;
            }
            current = std::move(next);
        }
        return current;
    }

    Extension extension_;
    Numbers points_;
    elimination::RowOperations<Field> &ops_;
};

}  // namespace zpr::decoding

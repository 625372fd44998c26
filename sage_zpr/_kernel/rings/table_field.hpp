// An extension field of at most 2^16 elements, by logarithms. No operation branches on whether a symbol is zero.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "rings/coordinates.hpp"
#include "rings/limbs.hpp"

namespace zpr {

class TableField : public PlainField<std::uint32_t> {
public:
    static constexpr std::uint64_t kLargestSize = 1 << 16;

    TableField() = default;
    explicit TableField(const RingShape &shape)
        : tables_(shared_tables<Tables>(shape)), log_(tables_->log.data()), exp_(tables_->exp.data()),
          units_(int(shape.q() - 1)), minus_one_(log_[shape.p - 1]),
          zech_(shape.p == 2 ? nullptr : tables_->zech.data() + 2 * units_) {}

    Symbol size() const { return units_ + 1; }

    Symbol negative(Symbol a) const { return exp_[log_[a] + minus_one_]; }
    Symbol add(Symbol a, Symbol b) const { return zech_ ? exp_[log_[a] + zech_[log_[b] - log_[a]]] : a ^ b; }
    Symbol multiply(Symbol a, Symbol b) const { return exp_[log_[a] + log_[b]]; }
    Symbol multiply_add(Symbol a, Symbol x, Symbol b) const { return add(multiply(a, x), b); }
    Symbol combine(Symbol a, Symbol x, Symbol b, Symbol y) const { return add(multiply(a, x), multiply(b, y)); }

    // Both take a nonzero symbol.
    Symbol inverse(Symbol a) const { return exp_[units_ - log_[a]]; }
    Symbol negative_inverse(Symbol a) const { return negative(inverse(a)); }

private:
    // The logarithm of zero is twice the number of units, and from there on `exp` is zero.
    struct Tables {
        std::vector<std::int32_t> log, zech;
        std::vector<std::uint16_t> exp;

        explicit Tables(const RingShape &shape) {
            const rings::Coordinates field(shape);
            const int units = int(field.largest()), zero = 2 * units;
            list_powers(field, shape.p);
            exp.resize(2 * zero + 1);
            log.assign(units + 1, zero);
            for (int i = 0; i < units; i++) log[exp[units + i] = exp[i]] = i;
            if (shape.p == 2) return;
            // By log b - log a, what to add to log a for the sum. That is Zech's logarithm, unless a or b is zero.
            zech.resize(2 * zero + 1);
            for (int i = 0; i < units; i++) {
                zech[i] = i - zero;
                zech[zero + i] = zech[zero + (i ? i - units : 0)] = log[field.add(exp[i], 1)];
            }
        }

        void list_powers(const rings::Coordinates &field, std::uint64_t first) {
            for (std::uint64_t root = first; root <= field.largest(); root++) {
                exp = {1};
                for (std::uint64_t x = root; x != 1 && exp.size() <= field.largest(); x = field.multiply(x, root))
                    exp.push_back(std::uint16_t(x));
                if (exp.size() == field.largest()) return;
            }
            throw std::invalid_argument("the modulus of the field is reducible");
        }
    };

    std::shared_ptr<const Tables> tables_;
    const std::int32_t *log_ = nullptr;
    const std::uint16_t *exp_ = nullptr;
    int units_ = 0, minus_one_ = 0;
    const std::int32_t *zech_ = nullptr;
};

}  // namespace zpr

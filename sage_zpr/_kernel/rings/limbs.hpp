// What the fields of more than one machine word share. A number comes and goes as its limbs, lowest first.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace zpr {

template <class Part, int kParts>
struct LongSymbol {
    Part parts[kParts];

    explicit operator bool() const {
        return std::any_of(parts, parts + kParts, [](Part part) { return part != 0; });
    }
};

// For a field whose symbols are their own numbers.
template <int kLimbs>
class LimbField {
public:
    using Symbol = LongSymbol<std::uint64_t, kLimbs>;

    // Of combine(), against that of a field of one word.
    int cost() const { return size_ * size_ + kLimbs; }

    void read(const std::vector<std::uint64_t> &flat, std::vector<Symbol> &symbols) const {
        symbols.assign(flat.size() / size_, Symbol{});
        for (std::size_t i = 0; i < symbols.size(); i++) std::copy_n(&flat[i * size_], size_, symbols[i].parts);
    }

    std::vector<std::uint64_t> write(const std::vector<Symbol> &symbols) const {
        std::vector<std::uint64_t> flat;
        for (const Symbol &symbol : symbols) flat.insert(flat.end(), symbol.parts, symbol.parts + size_);
        return flat;
    }

protected:
    int size_ = 0;  // the limbs in use
};

// For a field whose symbols are one machine number each.
template <class Number>
struct PlainField {
    using Symbol = Number;

    int cost() const { return 1; }

    void read(const std::vector<std::uint64_t> &flat, std::vector<Symbol> &symbols) const {
        symbols.assign(flat.begin(), flat.end());
    }
    std::vector<std::uint64_t> write(const std::vector<Symbol> &symbols) const {
        return {symbols.begin(), symbols.end()};
    }
};

using OneLimbField = PlainField<std::uint64_t>;

}  // namespace zpr

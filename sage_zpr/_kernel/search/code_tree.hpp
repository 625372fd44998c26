// Every convolutional code over Z_{p^r}, each once, as a tree of reduced p-bases that grow by one row.
//
// Terms are ordered by degree, then by position, and a vector's key is its leading term, then the order
// of that coefficient. Sorted by rising key, each row v of a reduced p-basis has pv in the code C of the
// rows before it. Such v form a vector space over F_p modulo C, and the next rows are its elements.
#pragma once

#include <cstdint>
#include <vector>

#include "rings/symbols.hpp"
#include "search/minors.hpp"
#include "search/step_budget.hpp"

namespace zpr {

// The coefficient of D^t in position j is at t*n + j. All have room for the largest degree.
using FlatWord = std::vector<std::uint32_t>;

struct KeyedWord {
    FlatWord word;
    int key;               // term * r + (r - 1 - valuation)
    bool has_high_order = false;  // of an extension: it is no codeword plus a word of order 1
};

class CodeTree {
public:
    // The ring has fewer than 2^16 elements, so that its products fit 32 bits.
    using Ring = ChainResidues<std::uint32_t>;

    CodeTree(std::uint32_t p, int r, int n, int max_degree, StepBudget &budget)
        : ring(power(p, r)), r(r), n(n), size(n * (max_degree + 1)), budget_(budget) {}

    int degree(int key) const { return key / r / n; }

    // Adds `factor` times D^shift times `other` to `word`.
    void add(FlatWord &word, std::uint32_t factor, const FlatWord &other, int shift = 0) const {
        const Ring ring = this->ring;
        for (int i = shift * n; i < size; i++) word[i] = ring.multiply_add(factor, other[i - shift * n], word[i]);
        budget_.spend(size);
    }

    // A basis, by rising key, of the v of degree at most `top` with pv in the code of `rows`, modulo that code.
    std::vector<KeyedWord> extensions(const std::vector<KeyedWord> &rows, int top) const {
        int terms = n * (top + 1);
        std::vector<FlatWord> by_key(terms * r);
        for (const KeyedWord &row : rows)
            for (int shift = 0; degree(row.key) + shift <= top; shift++) {
                FlatWord &shifted = by_key[row.key + shift * n * r];
                shifted.resize(size);
                add(shifted, 1, row.word, shift);
            }
        std::vector<FlatWord> spanning(terms, FlatWord(size));
        for (int term = 0; term < terms; term++) spanning[term][term] = ring.socle_generator();
        for (FlatWord &word : divided_by_p(by_key, terms)) spanning.push_back(std::move(word));
        std::vector<int> source(by_key.size(), -1);
        for (int i = 0; i < int(spanning.size()); i++) {
            FlatWord &word = spanning[i];
            int key = key_of(word);
            for (; key >= 0 && !by_key[key].empty(); key = key_of(word))
                add(word, ring.cancelling_digit(word[key / r], by_key[key][key / r]), by_key[key]);
            if (key >= 0) by_key[key] = word, source[key] = i;
        }
        std::vector<KeyedWord> basis;
        for (int key = 0; key < terms * r; key++)
            if (source[key] >= 0) basis.push_back({by_key[key], key, source[key] >= terms});
        return basis;
    }

    // Over Z[D], the rows and p^r times the unit vectors have one relation for each row v: it writes pv in
    // terms of the others. The code is noncatastrophic exactly when they generate a module that is locally
    // free away from D = 0, that is, when these relations are independent modulo p wherever D is not zero.
    bool is_catastrophic(const std::vector<KeyedWord> &rows) const {
        // The relations are wanted modulo p, so the rows are lifted to the integers modulo p^(r+1).
        const std::uint32_t p = ring.uniformizer(), modulus = ring.size();
        const BasicResidues<std::uint64_t, std::uint64_t> lifted(std::uint64_t(modulus) * p);
        const std::size_t k = rows.size();
        minors::Matrix relations(k, std::vector<minors::Polynomial>(k + n, minors::Polynomial(size / n)));
        for (std::size_t i = 0; i < k; i++) {
            std::vector<std::uint64_t> rest(size);
            for (int term = 0; term < size; term++) rest[term] = std::uint64_t(rows[i].word[term]) * p;
            for (int term = size - 1; term >= 0; term--) {
                while (std::uint32_t a = rest[term] % modulus) {
                    int key = key_at(term, a);
                    std::size_t j = 0;
                    while ((key - rows[j].key) % (n * r)) j++;
                    int shift = degree(key) - degree(rows[j].key);
                    std::uint64_t digit = ring.cancelling_digit(a, rows[j].word[term - shift * n]);
                    relations[i][j][shift] = digit;
                    for (int t = shift * n; t <= term; t++)
                        rest[t] = lifted.multiply_add(digit, rows[j].word[t - shift * n], rest[t]);
                }
                relations[i][k + term % n][term / n] = rest[term] / modulus;
            }
        }
        budget_.spend(k * (k + n) * (200 + size));
        return !minors::gcd_is_monomial(relations, WordResidues(p));
    }

    const Ring ring;
    const int r, n, size;

private:
    static std::uint32_t power(std::uint32_t p, int r) { return r ? p * power(p, r - 1) : 1; }

    int key_of(const FlatWord &word) const {
        int term = size - 1;
        while (term >= 0 && !word[term]) term--;
        return term < 0 ? -1 : key_at(term, word[term]);
    }

    int key_at(int term, std::uint32_t coefficient) const { return term * r + r - 1 - ring.valuation(coefficient); }

    // Returns w/p for enough combinations w of `words` that are zero modulo p.
    std::vector<FlatWord> divided_by_p(const std::vector<FlatWord> &words, int terms) const {
        std::vector<FlatWord> by_term(terms), quotients;
        for (FlatWord word : words) {
            if (word.empty()) continue;
            int term = terms - 1;
            for (; term >= 0; term--) {
                if (!ring.is_unit(word[term])) continue;
                if (by_term[term].empty()) break;
                add(word, ring.cancelling_digit(word[term], by_term[term][term]), by_term[term]);
            }
            if (term >= 0) {
                by_term[term] = word;
                continue;
            }
            for (std::uint32_t &x : word) x = ring.divide(x, ring.uniformizer());
            quotients.push_back(word);
        }
        return quotients;
    }

    StepBudget &budget_;
};

}  // namespace zpr

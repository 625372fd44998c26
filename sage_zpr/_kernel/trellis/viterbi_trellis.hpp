// The trellis of a p-encoder, as tables that are read from the end of a branch to its start.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "runtime/control.hpp"
#include "runtime/tuple_numbers.hpp"

namespace zpr::viterbi {

using Index = std::uint32_t;
// rows[i][j][c] is the coefficient of D^j in row i and column c.
using Rows = std::vector<std::vector<std::vector<std::int64_t>>>;

constexpr std::uint64_t kMaxBranches = std::uint64_t(1) << 24;

// A state is the content of the registers, read in base p with the newest digits lowest, so that
// neighbouring states have neighbouring predecessors. A branch is its end state and a *choice*: the
// k digits that have just left the registers. An input is its k digits, with row 0 highest.
// A *label* is the number of a distinct output block.
struct ShiftTrellis {
    std::size_t n = 0, memory = 0, states = 1, choices = 1;
    Index q = 0;
    std::vector<Index> source_of_state, source_of_choice;  // their sum is where a branch starts
    std::vector<Index> input_of_state, input_of_choice;    // their sum is its input
    std::vector<Index> label_of_branch;                    // by state * choices + choice
    std::vector<Index> alphabet;                           // the symbols that occur
    std::vector<Index> letters;                            // n places in the alphabet for each label
    std::vector<Index> idle_target, idle_label;            // the branch with input 0 out of each state
    std::vector<Index> public_number;                      // with row 0 lowest and older digits lower

    ShiftTrellis(std::int64_t p, std::int64_t modulus, std::size_t length, const Rows &rows, Control &control)
        : n(length), q(Index(modulus)) {
        validate(p, modulus, rows);
        Reservation held(control, bytes());
        std::vector<Digit> in_state, in_choice;
        lay_out(Index(p), rows, in_state, in_choice);
        source_of_state = tabulate(Index(p), in_state, &Digit::source);
        source_of_choice = tabulate(Index(p), in_choice, &Digit::source);
        input_of_state = tabulate(Index(p), in_state, &Digit::input);
        input_of_choice = tabulate(Index(p), in_choice, &Digit::input);
        public_number = tabulate(Index(p), in_state, &Digit::public_place);
        in_choice.insert(in_choice.end(), in_state.begin(), in_state.end());
        label_branches(p, in_choice, control);
        find_alphabet(control);
    }

    std::size_t labels() const { return letters.size() / n; }
    std::size_t bytes() const { return (5 * states + (states + 2) * choices + letters.size()) * sizeof(Index); }
    Index source(Index state, Index choice) const { return source_of_state[state] + source_of_choice[choice]; }
    Index input(Index state, Index choice) const { return input_of_state[state] + input_of_choice[choice]; }
    Index label(Index state, Index choice) const { return label_of_branch[state * choices + choice]; }

    // `costs` has a row over the alphabet for each of the n symbols of a block.
    template <class Cost>
    Cost cost_of_label(Index label, const Cost *costs) const {
        Cost sum = 0;
        for (std::size_t c = 0; c < n; c++) sum += costs[c * alphabet.size() + letters[label * n + c]];
        return sum;
    }

private:
    // What one unit of one digit of a branch adds to each table.
    struct Digit {
        Index source, input, public_place;
        const std::vector<std::int64_t> *output;
    };

    void validate(std::int64_t p, std::int64_t modulus, const Rows &rows) {
        if (p < 2 || p > modulus || modulus >= (std::int64_t(1) << 31) || n == 0)
            throw std::invalid_argument("the prime, the modulus or the length is out of range");
        for (const auto &row : rows) {
            if (row.empty()) throw std::invalid_argument("a row has no coefficients");
            memory = std::max(memory, row.size() - 1);
            for (std::size_t age = 0; age < row.size(); age++) {
                auto outside = [&](std::int64_t x) { return x < 0 || x >= modulus; };
                if (row[age].size() != n || std::any_of(row[age].begin(), row[age].end(), outside))
                    throw std::invalid_argument("a block of coefficients is malformed");
                (age == 0 ? choices : states) *= std::size_t(p);
                if (states * choices > kMaxBranches) throw std::invalid_argument("the trellis is too large");
            }
        }
    }

    void lay_out(Index p, const Rows &rows, std::vector<Digit> &in_state, std::vector<Digit> &in_choice) const {
        // `next` describes, for each row, its digit of the age being laid out.
        std::vector<Digit> next;
        Index input = Index(choices), public_top = 1, place = 1;
        for (const auto &row : rows) {
            for (std::size_t age = 1; age < row.size(); age++) public_top *= p;
            next.push_back({0, input /= p, public_top / p, nullptr});
        }
        for (std::size_t age = 0; age <= memory; age++)
            for (std::size_t i = 0; i < rows.size(); i++) {
                if (age >= rows[i].size()) continue;
                next[i].output = &rows[i][age];
                if (age + 1 == rows[i].size()) {
                    in_choice.push_back(next[i]);
                } else {
                    in_state.push_back(next[i]);
                    next[i] = {place, 0, next[i].public_place / p, nullptr};
                    place *= p;
                }
            }
    }

    static std::vector<Index> tabulate(Index p, const std::vector<Digit> &digits, Index Digit::*field) {
        std::vector<Index> table{0};
        for (const Digit &digit : digits) {
            std::size_t size = table.size();
            table.resize(size * p);
            for (std::size_t i = size; i < table.size(); i++) table[i] = table[i - size] + digit.*field;
        }
        return table;
    }

    // Counts through the branches like an odometer, so that each output costs one addition.
    void label_branches(std::int64_t p, const std::vector<Digit> &digits, Control &control) {
        std::vector<Index> jumps((digits.size() + 1) * n), output(n);
        std::vector<std::int64_t> wrapped(n), counter(digits.size() + 1);
        for (std::size_t d = 0; d < digits.size(); d++)
            for (std::size_t c = 0; c < n; c++) {
                jumps[d * n + c] = Index(((*digits[d].output)[c] + q - wrapped[c]) % q);
                wrapped[c] = (wrapped[c] + (p - 1) * (*digits[d].output)[c]) % q;
            }
        TupleNumbers numbers(n, control);
        label_of_branch.reserve(states * choices);
        idle_target.resize(states);
        idle_label.resize(states);
        for (Index state = 0; state < states; state++)
            for (Index choice = 0; choice < choices; choice++) {
                label_of_branch.push_back(numbers.number(output.data()));
                if (input(state, choice) == 0) {
                    idle_target[source(state, choice)] = state;
                    idle_label[source(state, choice)] = label_of_branch.back();
                }
                std::size_t d = 0;
                while (++counter[d] == p) counter[d++] = 0;
                for (std::size_t c = 0; c < n; c++) {
                    output[c] += jumps[d * n + c];
                    if (output[c] >= q) output[c] -= q;
                }
                if (label_of_branch.size() % 4096 == 0) control.check();
            }
        letters = numbers.release();
    }

    void find_alphabet(Control &control) {
        TupleNumbers numbers(1, control);
        for (std::size_t i = 0; i < letters.size(); i++) {
            letters[i] = numbers.number(&letters[i]);
            if (i % 4096 == 0) control.check();
        }
        alphabet = numbers.release();
    }
};

}  // namespace zpr::viterbi

// The edges of a shift register's trellis, worked out on demand from small tables.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "runtime/bits.hpp"
#include "runtime/metered_array.hpp"
#include "runtime/work_meter.hpp"
#include "trellis/packed_blocks.hpp"
#include "trellis/shift_register.hpp"

namespace zpr {

using WideState = unsigned __int128;

constexpr std::uint64_t kMaxRingSize = std::uint64_t(1) << 22;
constexpr std::uint64_t kMaxInputs = std::uint64_t(1) << 32;
constexpr int kMaxStateBits = 128;

// A state has a field of whole bits for each place of each of its cells.
inline int place_bits(const ShiftRegister &encoder) { return bits_to_hold(encoder.radix() - 1); }
inline int cell_bits(const ShiftRegister &encoder) { return encoder.places() * place_bits(encoder); }
inline std::int64_t state_bits(const ShiftRegister &encoder) { return encoder.state_cells() * cell_bits(encoder); }

enum class Direction { forward, backward };

// The cells of a state lie row by row, so that one shift of the word ages them all. Both directions name a state
// alike. An edge's label has row 0 lowest; its digits are, forwards, the values that enter the register, and
// backwards, those that had left it. Nothing here adds states, so it does not matter that digits carry.
template <class State>
class EdgeGenerator {
public:
    struct Edge {
        State next;
        std::uint64_t weight, label;
    };

    // The scratch space of one thread.
    struct Scratch {
        Scratch(const EdgeGenerator &owner, WorkMeter &meter) : meter(meter), block(owner.blocks_.words() + 16) {}

        WorkMeter &meter;
        std::vector<std::uint64_t> block;  // padded, so that no two threads write to one cache line
    };

    EdgeGenerator(const ShiftRegister &encoder, const PackedBlocks &blocks, Direction direction, Control &control)
        : encoder_(encoder), blocks_(blocks), forward_(direction == Direction::forward),
          cell_bits_(cell_bits(encoder)), inputs_(encoder.inputs()), fields_(encoder.k()), by_byte_(control),
          place_blocks_(control), low_blocks_(control), low_cells_(control) {
        if (inputs_ > kMaxInputs) throw std::invalid_argument("the trellis has too many edges");
        tabulate_states(control);
        tabulate_inputs();
    }

    std::uint64_t inputs() const { return inputs_; }

    // Calls visit(edge) for each edge at `state`, but for the loop with label 0 at the zero state.
    template <class Visit>
    void for_each_edge(State state, Scratch &scratch, Visit visit) const {
        std::uint64_t *block = scratch.block.data();
        const std::uint64_t count = low_cells_.size();
        for (std::uint64_t base = 0; base < inputs_; base += count) {
            output_of(state, block);
            State moved = shifted(state);
            if (base) moved |= add_high_digits(std::uint32_t(base), block);
            for (std::uint64_t low = !base && !state; low < count; low++) {
                visit(Edge{moved | low_cells_[low], weigh_sum(block, low), base + low});
                scratch.meter.tick(blocks_.words());
            }
        }
    }

    // The edge whose label is 0.
    Edge zero_label_edge(State state, Scratch &scratch) const {
        output_of(state, scratch.block.data());
        scratch.meter.tick(blocks_.words());
        return {shifted(state), weigh_sum(scratch.block.data(), 0), 0};
    }

    // The weight of the edge with this label at `state`.
    std::uint64_t weight_of(State state, std::uint64_t label, Scratch &scratch) const {
        const std::uint64_t low = label % low_cells_.size();
        output_of(state, scratch.block.data());
        add_high_digits(std::uint32_t(label - low), scratch.block.data());
        return weigh_sum(scratch.block.data(), low);
    }

    // The number of nonzero digits that enter the register, in time's own direction, along an edge at `state`.
    int input_weight(State state, std::uint64_t label) const {
        int weight = 0;
        std::uint32_t rest = std::uint32_t(label);
        for (int row = 0; row < encoder_.k(); row++) {
            const std::uint32_t digit = encoder_.take_lowest_letter(rest);
            const int newest = fields_[row].newest;
            weight += (forward_ || newest < 0 ? digit : (state >> newest) & cell_mask()) != 0;
        }
        return weight;
    }

private:
    static constexpr std::uint64_t kLowInputs = 1024;

    // The lowest bits of a row's first and last cell in a state. A row of degree 0 has none.
    struct Fields {
        int newest = -1, oldest = -1;
    };

    State cell_mask() const { return (State(1) << cell_bits_) - 1; }
    State shifted(State state) const { return (forward_ ? state << cell_bits_ : state >> cell_bits_) & kept_; }

    void output_of(State state, std::uint64_t *block) const {
        for (int i = 0, words = blocks_.words(); i < words; i++) {
            const std::uint64_t *table = by_byte_.data() + i;
            std::uint64_t sum = table[std::size_t(state & 255) * words];
            for (State rest = state >> 8; rest; rest >>= 8) {
                table += 256 * std::size_t(words);
                sum = blocks_.add(sum, table[std::size_t(rest & 255) * words]);
            }
            block[i] = sum;
        }
    }

    std::uint64_t weigh_sum(const std::uint64_t *block, std::uint64_t low) const {
        const int words = blocks_.words();
        const std::uint64_t *other = &low_blocks_[low * words];
        std::uint64_t weight = blocks_.weigh(blocks_.add(block[0], other[0]));
        for (int i = 1; i < words; i++) weight += blocks_.weigh(blocks_.add(block[i], other[i]));
        return weight;
    }

    // Adds the output of the digits that the table of inputs leaves out, and returns their cells.
    State add_high_digits(std::uint32_t label, std::uint64_t *block) const {
        State cells = 0;
        for (int i = 0; label; i++) {
            const std::uint64_t digit = encoder_.take_lowest_place(label);
            cells |= place_cells_[i] * digit;
            for (int word = 0; word < blocks_.words(); word++) {
                std::uint64_t power = place_blocks_[std::size_t(i) * blocks_.words() + word];
                for (std::uint64_t rest = digit; rest; rest >>= 1, power = blocks_.add(power, power))
                    if (rest & 1) block[word] = blocks_.add(block[word], power);
            }
        }
        return cells;
    }

    // Each bit of the state adds a fixed block to the output, so a table for each byte gives the sum.
    void tabulate_states(Control &control) {
        const std::size_t words = blocks_.words(), bits = state_bits(encoder_);
        by_byte_.resize((bits / 8 * 256 + (std::size_t(1) << bits % 8)) * words);
        for (std::size_t byte = 0; byte <= bits / 8; byte++) std::fill_n(&by_byte_[byte * 256 * words], words, 0);
        std::vector<std::uint64_t> power(words);
        int bit = 0;
        encoder_.for_each_state_cell(CellOrder::kByRow, [&](Cell cell) {
            const bool is_newest = encoder_.enters(cell), is_oldest = encoder_.leaves(encoder_.older(cell));
            if (is_newest) fields_[cell.row].newest = bit;
            if (is_oldest) fields_[cell.row].oldest = bit;
            if (!(forward_ ? is_newest : is_oldest)) kept_ |= cell_mask() << bit;
            // A forward edge starts in the state, and finds each of its values one block older.
            const std::uint64_t *taps = encoder_.taps(forward_ ? encoder_.older(cell) : cell);
            for (int i = 0, width = place_bits(encoder_); i < cell_bits_; i++, bit++) {
                if (i % width == 0) blocks_.pack(taps, encoder_.ring().generator(i / width), power.data());
                std::uint64_t *table = &by_byte_[std::size_t(bit / 8) * 256 * words];
                for (std::size_t half = std::size_t(1) << bit % 8, low = 0; low < half; low++)
                    blocks_.add(table + low * words, power.data(), table + (half + low) * words);
                blocks_.add(power.data(), power.data(), power.data());
            }
            if (words > 64) control.check();
        });
    }

    void tabulate_inputs() {
        const std::size_t words = blocks_.words();
        std::fill_n(low_blocks_.extend(words), words, 0);
        low_cells_.push_back(0);
        for (int i = 0; i < encoder_.k() * encoder_.places(); i++) {
            const int row = i / encoder_.places(), place = i % encoder_.places();
            const int bit = forward_ ? fields_[row].newest : fields_[row].oldest;
            place_cells_.push_back(bit < 0 ? 0 : State(1) << (bit + place * place_bits(encoder_)));
            std::uint64_t *block = place_blocks_.extend(words);
            blocks_.pack(encoder_.taps(forward_ ? encoder_.entering(row) : encoder_.leaving(row)),
                         encoder_.ring().generator(place), block);
            const std::size_t count = low_cells_.size(), total = count * encoder_.radix();
            if (i > 0 && total > kLowInputs) continue;
            low_blocks_.resize(total * words);
            low_cells_.resize(total);
            for (std::size_t label = count; label < total; label++) {
                blocks_.add(&low_blocks_[(label - count) * words], block, &low_blocks_[label * words]);
                low_cells_[label] = low_cells_[label - count] + place_cells_[i];
            }
        }
    }

    const ShiftRegister encoder_;
    const PackedBlocks &blocks_;
    bool forward_;
    int cell_bits_;
    std::uint64_t inputs_;
    std::vector<Fields> fields_;
    std::vector<State> place_cells_;  // what a unit in each place of an edge's label adds to the next state
    State kept_ = 0;  // the cells that a shift fills from their neighbours
    MeteredArray<std::uint64_t> by_byte_, place_blocks_, low_blocks_;
    MeteredArray<State> low_cells_;
};

// Checks what the tables rely on.
inline void check_trellis(const ShiftRegister &encoder, const std::vector<std::uint64_t> &weights) {
    if (encoder.k() == 0) throw std::invalid_argument("the encoder must have a row");
    const std::uint64_t ring_size = encoder.ring().size();
    if (ring_size > kMaxRingSize || weights.size() != ring_size || state_bits(encoder) > kMaxStateBits)
        throw std::invalid_argument("the trellis is too large");
}

// Calls search(state) with a value of the narrowest type that holds the encoder's states.
template <class Search>
auto with_state_type(const ShiftRegister &encoder, const std::vector<std::uint64_t> &weights, Search search) {
    check_trellis(encoder, weights);
    return state_bits(encoder) > 64 ? search(WideState()) : search(std::uint64_t());
}

}  // namespace zpr

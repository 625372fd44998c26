// The forward-backward algorithm over one frame, in bounded memory.
#pragma once

#include <memory>
#include <vector>

#include "decoding/bcjr_steps.hpp"
#include "decoding/frame_modes.hpp"
#include "runtime/batches.hpp"

namespace zpr::bcjr {

// Views of the caller's buffers.
struct Frame {
    Mode mode = kZeroTail;
    std::size_t blocks = 0;          // of the message; a zero tail follows these
    const double *costs = nullptr;   // for each symbol, a row with a cost for each element of the ring
    const double *priors = nullptr;  // for each message symbol, a row with a cost for each input; or null
    double *shares = nullptr;        // the result, with rows like those of the priors
};

// A trellis whose labels are `outputs` symbols and then the message.
struct MessageTrellis {
    TabulatedTrellis trellis;
    Plan plan;
    std::size_t outputs, inputs, alphabet;
    std::vector<Index> input_of_letter;  // where a symbol of the output alphabet is among the inputs, or else 0
    std::vector<Index> shares_of_label;  // where its message is among the shares of a block; past them if it is none
};

#if defined(__x86_64__) && defined(__GNUC__)
// Flattening compiles all that `work` calls with these instructions.
template <class Work>
__attribute__((flatten, target("avx2,fma"))) void with_avx2(Work work) {
    work();
}
#endif

// Does `work` with the processor's vector instructions, if they are wanted and it has them.
template <class Semiring, class Work>
void with_vectors(bool wanted, Work work) {
#if defined(__x86_64__) && defined(__GNUC__)
    if constexpr (std::is_same_v<typename Semiring::Scalar, double>)
        if (wanted && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return with_avx2(work);
#endif
    work();
}

// The forward likelihoods are kept for a window of blocks, which the backward pass then uses up.
// A longer frame is cut into pieces, and each is computed again from a checkpoint at its start.
template <class Semiring>
class Sweep {
    using Scalar = typename Semiring::Scalar;
    using Shift = typename Semiring::Shift;

public:
    // `window` is the number of blocks that are kept, or 0 to choose it here.
    Sweep(const MessageTrellis &code, const Frame &frame, std::size_t window, bool vectorized, Control &control)
        : code_(code), trellis_(code.trellis), plan_(code.plan), steps_(trellis_, plan_), frame_(frame),
          vectorized_(vectorized), control_(control), places_(plan_.places()), gamma_size_(plan_.pattern_labels.size()),
          labels_(trellis_.labels()), columns_(frame.priors ? trellis_.n : code.outputs),
          block_letters_(columns_ * trellis_.output_alphabet.size()), window_(choose_window(window)),
          batch_(std::min(padded(std::min(kBatchLetters / block_letters_, kBatchWork / work()) + 1), window_)),
          period_(trellis_.choices <= 16 ? 16 : 4), memory_(control), alphas_(allocate((window_ + 1) * places_)),
          gammas_(allocate((window_ + kLanes) * gamma_size_)), beta_(allocate(places_)), later_(allocate(places_)),
          label_values_(allocate(kLanes * (labels_ + 1))), letters_(allocate(padded(batch_) * block_letters_)),
          sums_(allocate(code.inputs * code.alphabet + 1)) {
        std::fill_n(&label_values_[kLanes * labels_], kLanes, Semiring::zero());
    }

    // Writes the shares. False if every path has infinite cost.
    bool run() {
        Semiring::clear_range();
        const bool possible = frame_.mode == kTailBiting ? run_tail_biting() : run_from_zero();
        Semiring::check_range();
        return possible;
    }

private:
    static constexpr std::size_t kCacheBytes = 1 << 18, kOnePieceBytes = 1 << 23;
    static constexpr std::size_t kBatchLetters = 512, kBatchWork = 1 << 16, kAhead = 3, kMostPrefetched = 512;
    static constexpr std::size_t kPollWork = (std::size_t(1) << 22) / sizeof(Scalar) / sizeof(Scalar) * 8;

    // An array that starts on a cache line, and is not cleared.
    struct Free {
        void operator()(Scalar *memory) const { ::operator delete[](memory, std::align_val_t(64)); }
    };
    using Array = std::unique_ptr<Scalar[], Free>;

    static Array allocate(std::size_t count, Reservation &memory) {
        memory.grow(count * sizeof(Scalar));
        return Array(static_cast<Scalar *>(::operator new[](count * sizeof(Scalar), std::align_val_t(64))));
    }
    Array allocate(std::size_t count) { return allocate(count, memory_); }

    static std::size_t padded(std::size_t blocks) { return (blocks + kLanes - 1) / kLanes * kLanes; }
    std::size_t work() const { return kLanes * plan_.pattern_of.size() + labels_ * columns_ + block_letters_; }

    std::size_t choose_window(std::size_t asked) const {
        const std::size_t block = (places_ + gamma_size_) * sizeof(Scalar), room = control_.memory_limit / 4 / block;
        const std::size_t piece = std::max(kCacheBytes / block, std::size_t(std::sqrt(double(frame_.blocks))) + 1);
        if (!asked) asked = std::min(room, frame_.blocks * block <= kOnePieceBytes ? frame_.blocks : piece);
        return std::max<std::size_t>(1, std::min(asked, frame_.blocks));
    }

    void tick(std::size_t blocks) {
        if ((work_done_ += blocks * work()) < kPollWork) return;
        work_done_ = 0;
        Semiring::check_range();
        control_.check();  // which may run Python, and change the flags of the processor
        Semiring::clear_range();
    }

    void start_at(Scalar *values, Index place) const {
        std::fill_n(values, places_, Semiring::zero());
        values[place] = Semiring::one();
        Shift shift{};
        steps_.normalize(values, shift);
    }

    bool run_from_zero() {
        if (frame_.mode == kZeroTail) {
            find_tail_likelihoods();
        } else {
            std::fill_n(beta_.get(), places_, Semiring::one());
        }
        Shift shift{};
        steps_.normalize(beta_.get(), shift);
        start_at(alphas_.get(), 0);
        sweep(0, frame_.blocks);
        return !Semiring::is_zero(beta_[0]);
    }

    // A closed path must be followed from each state in turn. The first round weighs the states.
    bool run_tail_biting() {
        memory_.grow(trellis_.states * (sizeof(Scalar) + sizeof(Shift)));
        std::fill_n(frame_.shares, frame_.blocks * code_.inputs * code_.alphabet, Semiring::kIsLinear ? 0 : kInfinity);
        std::vector<Scalar> loops(trellis_.states);
        std::vector<Shift> shifts(trellis_.states);
        Index best = 0;
        auto share = [&](Index s) { return Semiring::share(loops[s], shifts[s], loops[best], shifts[best]); };
        for (Index state = 0; state < trellis_.states; state++, tick(1)) {
            start_at(alphas_.get(), plan_.place_of_state[state]);
            advance(0, frame_.blocks, shifts[state]);
            loops[state] = alphas_[plan_.place_of_state[state]];
            Semiring::normalize(&loops[state], 1, Scalar(loops[state]), shifts[state]);
            if (Semiring::is_zero(loops[state])) continue;
            if (Semiring::is_zero(loops[best]) || (Semiring::kIsLinear ? share(state) > 1 : share(state) < 0))
                best = state;
        }
        for (Index state = 0; state < trellis_.states; state++, tick(1)) {
            if (Semiring::is_zero(loops[state])) continue;
            weight_ = share(state);
            start_at(alphas_.get(), plan_.place_of_state[state]);
            start_at(beta_.get(), plan_.place_of_state[state]);
            sweep(0, frame_.blocks);
        }
        return !Semiring::is_zero(loops[best]);
    }

    // In the tail nothing enters the registers, so each state has one way on.
    void find_tail_likelihoods() {
        std::fill_n(beta_.get(), places_, Semiring::zero());
        beta_[0] = Semiring::one();
        for (std::size_t step = trellis_.memory; step-- > 0;) {
            Shift shift{};
            steps_.normalize(beta_.get(), shift);
            read(frame_.blocks + step, 1, code_.outputs);
            std::copy_n(beta_.get(), places_, later_.get());
            for (Index state = 0; state < trellis_.states; state++) {
                Scalar &likelihood = beta_[plan_.place_of_state[state]];
                typename Semiring::Vector label;
                steps_.find_label(trellis_.zero_input_label[state], letters_.get(), code_.outputs, label);
                likelihood = label[0];
                Semiring::multiply(likelihood, later_[plan_.place_of_state[trellis_.zero_input_target[state]]]);
            }
            tick(1);
        }
    }

    // Finds the likelihood of each letter in the first `columns` of some blocks, with a block in each lane.
    void read(std::size_t time, std::size_t blocks, std::size_t columns) {
        const std::size_t width = trellis_.output_alphabet.size(), size = trellis_.ring.size();
        const std::size_t n = code_.outputs, k = code_.inputs, last = time + blocks - 1;
        Scalar *letters = letters_.get();
        for (std::size_t t = time; t <= last; t += kLanes) {
            auto read_column = [&](const double *table, std::size_t stride, const Index *places) {
                const double *rows[kLanes];
                for (std::size_t i = 0; i < kLanes; i++) rows[i] = table + std::min(t + i, last) * stride;
                Semiring::read(rows, places, width, letters);
                letters += kLanes * width;
            };
            for (std::size_t c = 0; c < n; c++)
                read_column(frame_.costs + c * size, n * size, trellis_.output_alphabet.data());
            for (std::size_t i = 0; n + i < columns; i++)
                read_column(frame_.priors + i * code_.alphabet, k * code_.alphabet, code_.input_of_letter.data());
        }
        Semiring::finish_reading(letters_.get(), letters - letters_.get());
    }

    // Fills the window, from the likelihoods at its start.
    void fill(std::size_t first, std::size_t end, Shift &shift) {
        for (std::size_t start = first; start < end; start += batch_) {
            const std::size_t count = std::min(batch_, end - start), row = start - first;
            with_vectors<Semiring>(vectorized_, [&] {
                read(start, count, columns_);
                for (std::size_t i = 0; i < count; i += kLanes)
                    steps_.find_gammas(&letters_[i * block_letters_], columns_, label_values_.get(),
                                       &gammas_[(row + i) * gamma_size_]);
                for (std::size_t i = row; i < row + count; i++) {
                    steps_.forward(&alphas_[i * places_], &gammas_[i * gamma_size_], &alphas_[(i + 1) * places_]);
                    if (((first + i) & (period_ - 1)) == 0) steps_.normalize(&alphas_[(i + 1) * places_], shift);
                }
            });
            tick(count);
        }
    }

    // The processor does not foresee blocks that are each read forwards, but follow each other backwards.
    void prefetch_block(std::size_t row) const {
        constexpr std::size_t kLine = 64 / sizeof(double);
        if (places_ > kMostPrefetched || gamma_size_ > kMostPrefetched) return;
        for (std::size_t i = 0; i < places_; i += kLine) prefetch(&alphas_[row * places_ + i]);
        for (std::size_t i = 0; i < gamma_size_; i += kLine) prefetch(&gammas_[row * gamma_size_ + i]);
    }

    // Goes back through the window.
    void drain(std::size_t first, std::size_t end) {
        for (std::size_t count; end > first; end -= count) {
            count = std::min(batch_, end - first);
            with_vectors<Semiring>(vectorized_, [&] {
                Shift shift{};
                for (std::size_t time = end; time-- > end - count;) {
                    if (time >= first + kAhead) prefetch_block(time - kAhead - first);
                    step_back(time, &alphas_[(time - first) * places_], &gammas_[(time - first) * gamma_size_]);
                    if ((time & (period_ - 1)) == 0) steps_.normalize(beta_.get(), shift);
                }
            });
            tick(count);
        }
    }

    // Moves the likelihoods at the start of the window on from `first` to `end`.
    void advance(std::size_t first, std::size_t end, Shift &shift) {
        for (std::size_t count; first < end; first += count) {
            count = std::min(batch_, end - first);
            fill(first, first + count, shift);
            std::copy_n(&alphas_[count * places_], places_, alphas_.get());
        }
    }

    // Given the forward likelihoods at `first` and the backward ones at `end`, moves the latter to `first`.
    void sweep(std::size_t first, std::size_t end) {
        Shift shift{};
        if (end - first <= window_) {
            fill(first, end, shift);
            return drain(first, end);
        }
        const std::size_t room = control_.memory_limit / 32 / (places_ * sizeof(Scalar));
        const std::size_t pieces = std::min((end - first - 1) / window_ + 1, std::max<std::size_t>(room, 2));
        auto boundary = [&](std::size_t piece) { return first + (end - first) * piece / pieces; };
        Reservation held(control_);
        const Array saved = allocate(pieces * places_, held);
        for (std::size_t piece = 0; piece < pieces; piece++) {
            std::copy_n(alphas_.get(), places_, &saved[piece * places_]);
            if (piece + 1 < pieces) advance(boundary(piece), boundary(piece + 1), shift);
        }
        for (std::size_t piece = pieces; piece-- > 0;) {
            std::copy_n(&saved[piece * places_], places_, alphas_.get());
            sweep(boundary(piece), boundary(piece + 1));
        }
    }

    // Moves the backward likelihoods over one block, and writes its shares.
    void step_back(std::size_t time, const Scalar *alpha, const Scalar *gamma) {
        if (code_.inputs == 1 && code_.alphabet == 2) {  // with sizes that the compiler knows
            Scalar sums[3];
            step_back(time, alpha, gamma, sums, 1, 2);
        } else {
            step_back(time, alpha, gamma, sums_.get(), code_.inputs, code_.alphabet);
        }
    }

    void step_back(std::size_t time, const Scalar *alpha, const Scalar *gamma, Scalar *sums, std::size_t k,
                   std::size_t alphabet) {
        const Index *places = code_.shares_of_label.data();
        std::fill_n(sums, k * alphabet + 1, Semiring::zero());
        steps_.backward(alpha, gamma, beta_.get(), later_.get(), [&](Index label, const Scalar &likelihood) {
            for (std::size_t i = 0; i < k; i++) Semiring::add(sums[places[label * k + i]], likelihood);
        });
        double *shares = frame_.shares + time * k * alphabet;
        if constexpr (std::is_same_v<Scalar, double>)
            if (frame_.mode != kTailBiting) return void(std::copy_n(sums, k * alphabet, shares));
        Scalar total = Semiring::zero();
        for (std::size_t x = 0; k && x < alphabet; x++) Semiring::add(total, sums[x]);
        if (Semiring::is_zero(total)) return;
        for (std::size_t i = 0; i < k * alphabet; i++) {
            if (frame_.mode == kTailBiting) Semiring::add_share(shares[i], Semiring::share(sums[i], total), weight_);
            else shares[i] = Semiring::share(sums[i], total);
        }
    }

    const MessageTrellis &code_;
    const TabulatedTrellis &trellis_;
    const Plan &plan_;
    const Steps<Semiring> steps_;
    const Frame &frame_;
    const bool vectorized_;
    Control &control_;
    const std::size_t places_, gamma_size_, labels_, columns_, block_letters_, window_, batch_;
    const std::size_t period_;  // of the normalizations: in so many blocks, a likelihood grows by at most 2^88
    Reservation memory_;
    Array alphas_, gammas_, beta_, later_, label_values_, letters_, sums_;
    double weight_ = 0;  // the share of the starting state in hand
    std::size_t work_done_ = 0;
};

}  // namespace zpr::bcjr

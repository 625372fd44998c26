// What every long computation shares: stopping on request, a memory budget and worker threads.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

namespace zpr {

// Thrown by Control::check() once the computation has been told to stop.
struct Stopped : std::exception {};

// Thrown when a computation would pass its memory budget.
struct OutOfMemory : std::exception {};

class Control {
public:
    using Clock = std::chrono::steady_clock;

    int threads = 1;
    std::size_t memory_limit = std::size_t(-1);
    // Called about every 10 ms, only on the thread that made this object; false stops the computation.
    std::function<bool()> poll;

    // Throws Stopped if the computation must end. On the owner's thread this reads the clock
    // (about 20 ns), so call it every few thousand steps rather than at each one.
    void check() {
        if (std::this_thread::get_id() == owner_) poll_if_due();
        if (stopped_.load(std::memory_order_relaxed)) throw Stopped();
    }

    void stop() { stopped_ = true; }

    void reserve(std::size_t bytes) {
        if (bytes > memory_limit) throw OutOfMemory();
        std::size_t now = used_ += bytes;
        if (now > memory_limit) {
            used_ -= bytes;
            throw OutOfMemory();
        }
        for (std::size_t seen = peak_; seen < now && !peak_.compare_exchange_weak(seen, now);) {}
    }
    void release(std::size_t bytes) { used_ -= bytes; }
    std::size_t peak() const { return peak_; }

    // Runs work(0), ..., work(count - 1) side by side, and rethrows the first exception.
    // The caller does work(0) itself, and goes on polling while it waits for the others.
    template <class Work>
    void parallel(int count, Work work) {
        std::mutex mutex;
        std::condition_variable finished;
        std::exception_ptr failure;
        std::size_t ended = 0;
        auto guarded = [&](auto task) {
            try {
                task();
            } catch (...) {
                std::lock_guard<std::mutex> lock(mutex);
                if (!failure) failure = std::current_exception();
                stop();
            }
        };
        std::vector<std::thread> workers;
        guarded([&] {
            for (int i = 1; i < count; i++)
                workers.emplace_back([&, i] {
                    guarded([&] { work(i); });
                    std::lock_guard<std::mutex> lock(mutex);
                    ended++;
                    finished.notify_one();
                });
            work(0);
        });
        for (;;) {
            {
                std::unique_lock<std::mutex> lock(mutex);
                if (finished.wait_for(lock, kPollInterval, [&] { return ended == workers.size(); })) break;
            }
            guarded([&] { check(); });
        }
        for (std::thread &worker : workers) worker.join();
        if (failure) std::rethrow_exception(failure);
    }

private:
    static constexpr std::chrono::milliseconds kPollInterval{10};

    void poll_if_due() {
        if (!poll || stopped_ || Clock::now() < next_poll_) return;
        if (!poll()) stop();
        next_poll_ = Clock::now() + kPollInterval;
    }

    const std::thread::id owner_ = std::this_thread::get_id();
    Clock::time_point next_poll_ = Clock::now() + kPollInterval;
    std::atomic<bool> stopped_{false};
    std::atomic<std::size_t> used_{0}, peak_{0};
};

// Holds part of the memory budget for as long as it lives.
class Reservation {
public:
    explicit Reservation(Control &control, std::size_t bytes = 0) : control_(control) { grow(bytes); }
    Reservation(const Reservation &) = delete;
    Reservation &operator=(const Reservation &) = delete;
    ~Reservation() { control_.release(bytes_); }

    void grow(std::size_t bytes) {
        control_.reserve(bytes);
        bytes_ += bytes;
    }

private:
    Control &control_;
    std::size_t bytes_ = 0;
};

}  // namespace zpr

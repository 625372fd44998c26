// Hides the wait for memory by working on items in batches.
#pragma once

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <utility>

namespace zpr {

// The empty statement keeps GCC from dropping a loop that does nothing else.
inline void prefetch(const void *address) {
    __builtin_prefetch(address);
    asm volatile("");
}

// Gathers items and passes them, a batch at a time, through each stage in turn. An early stage asks for the
// cache lines that the next one needs, so that they are on their way together.
template <class Item, class... Stages>
class Batches {
public:
    Batches(Item, Stages... stages) : stages_(stages...) {}

    // Whether an edge is wanted is as hard to foresee as a coin, so this does not branch on it.
    void push_if(bool wanted, const Item &item) {
        items_[size_] = item;
        if ((size_ += wanted) == kLength) flush();
    }

    __attribute__((noinline)) void flush() {
        Item *const end = items_ + std::exchange(size_, 0);
        std::apply([&](auto &...stage) { (std::for_each(items_, end, stage), ...); }, stages_);
    }

private:
    static constexpr std::size_t kLength = 64;

    std::tuple<Stages...> stages_;
    Item items_[kLength];
    std::size_t size_ = 0;
};

}  // namespace zpr

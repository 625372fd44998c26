// A growing array of plain data that is charged to the memory budget.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "runtime/control.hpp"

namespace zpr {

// Unlike std::vector it grows by realloc, which moves no data when the array is large. So growth needs
// no second copy, and never holds up Ctrl-C.
template <class T>
class MeteredArray {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    explicit MeteredArray(Control &control) : control_(&control) {}
    MeteredArray(MeteredArray &&other) noexcept : control_(other.control_) { swap(other); }
    ~MeteredArray() {
        std::free(data_);
        control_->release(capacity_ * sizeof(T));
    }

    // The system clears the pages as they are first touched.
    static MeteredArray zeros(Control &control, std::size_t size) {
        MeteredArray array(control);
        array.allocate(size, [size] { return std::calloc(size, sizeof(T)); });
        array.size_ = size;
        return array;
    }

    void swap(MeteredArray &other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T *data() { return data_; }
    const T *data() const { return data_; }
    T &operator[](std::size_t i) { return data_[i]; }
    const T &operator[](std::size_t i) const { return data_[i]; }

    void clear() { size_ = 0; }
    T pop_back() { return data_[--size_]; }
    void push_back(T value) { *extend(1) = value; }

    // Adds `count` elements, not initialised, and returns the first.
    T *extend(std::size_t count) {
        resize(size_ + count);
        return data_ + size_ - count;
    }

    void resize(std::size_t size) {
        if (size > capacity_) grow(size);
        size_ = size;
    }

private:
    static constexpr std::size_t kLargeBytes = std::size_t(4) << 20;

    // Inlined into a search's inner loop, this rare step would take registers from it.
    __attribute__((noinline)) void grow(std::size_t size) {
        std::size_t more = capacity_ * sizeof(T) < 16 * kLargeBytes ? capacity_ : capacity_ / 4;
        std::size_t capacity = std::max({size, capacity_ + more, std::size_t(16)});
        allocate(capacity, [&] { return std::realloc(static_cast<void *>(data_), capacity * sizeof(T)); });
    }

    template <class Allocate>
    void allocate(std::size_t capacity, Allocate call) {
        if (capacity > SIZE_MAX / 2 / sizeof(T)) throw OutOfMemory();
        std::size_t added = (capacity - capacity_) * sizeof(T);
        control_->reserve(added);
        void *memory = call();
        if (!memory) {
            control_->release(added);
            throw std::bad_alloc();
        }
        data_ = static_cast<T *>(memory);
        capacity_ = capacity;
        if (capacity * sizeof(T) >= kLargeBytes) ask_for_huge_pages();
    }

    // Tables are read at random, and giving gigabytes back in small pages takes longer than Ctrl-C may.
    void ask_for_huge_pages() {
#ifdef MADV_HUGEPAGE
        std::uintptr_t address = reinterpret_cast<std::uintptr_t>(data_), offset = address % 4096;
        madvise(reinterpret_cast<void *>(address - offset), capacity_ * sizeof(T) + offset, MADV_HUGEPAGE);
#endif
    }

    Control *control_;
    T *data_ = nullptr;
    std::size_t size_ = 0, capacity_ = 0;
};

}  // namespace zpr

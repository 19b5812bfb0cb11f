// The memory behind arrays: a block of elements that are initially 0, whose
// length is fixed when it is made. A short block of built-in numbers is not put on the heap, just
// as the old machines kept theirs on a stack.
//
// Boost's small_vector would serve, but under GCC 12 it raises false -Wstringop-overread warnings
// in every program that moves one.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <type_traits>

namespace cacm::detail {

template <std::semiregular T, std::size_t Short>
class Storage {
public:
    explicit Storage(std::size_t size = 0) {
        allocate(size);
        std::fill_n(data_, size_, T{});
    }
    Storage(const Storage& other) { *this = other; }
    Storage(Storage&& other) noexcept { *this = std::move(other); }
    ~Storage() = default;

    Storage& operator=(const Storage& other) {
        if (this == &other) return *this;
        if (size_ != other.size_) allocate(other.size_);
        std::copy_n(other.data_, size_, data_);
        return *this;
    }

    Storage& operator=(Storage&& other) noexcept {
        if (this == &other) return *this;
        heap_ = std::move(other.heap_);
        size_ = other.size_;
        data_ = heap_ ? heap_.get() : local_.data();
        if (!heap_) std::copy_n(other.data_, std::min(size_, capacity), data_);
        if (heap_) other.allocate(0);
        return *this;
    }

    std::size_t size() const { return size_; }
    T* data() { return data_; }
    const T* data() const { return data_; }

private:
    static constexpr std::size_t capacity = std::is_arithmetic_v<T> ? Short : 0;

    void allocate(std::size_t size) {
        heap_.reset(size > capacity ? new T[size] : nullptr);
        data_ = heap_ ? heap_.get() : local_.data();
        size_ = size;
    }

    std::array<T, capacity> local_;  // Only the first size_ are ever set or read.
    std::unique_ptr<T[]> heap_;
    T* data_ = local_.data();
    std::size_t size_ = 0;
};

}  // namespace cacm::detail

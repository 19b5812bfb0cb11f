// The memory behind RVECTOR and RMATRIX, and the loop over it. Automatic differentiation makes and
// drops one of these for each operation, so the usual case is kept short enough to inline.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "../arithmetic/number.hpp"
#include "array.hpp"

namespace cacm {

inline constexpr int dynamic = 0;

/// Up to these dimensions, a matrix and a vector of dynamic dimension do not use the heap.
inline constexpr int small_dimension = 10, short_vector = 32;

namespace detail {

/// A dimension, for elements that will all be assigned before any is read.
struct Unset {
    int DIM;
};

inline std::ptrdiff_t position(int DIM, int i) { return offset(i, DIM); }
inline std::ptrdiff_t position(int DIM, int i, int j) {
    return offset(i, DIM) * DIM + offset(j, DIM);
}

/// Both are read before either is written, so that compilers vectorize this even at -O2.
template <Number Real, std::invocable<int> Element>
[[gnu::always_inline]] inline void generate_pair(Real* out, int j, const Element& element) {
    const Real first = element(j), second = element(j + 1);
    out[j] = first;
    out[j + 1] = second;
}

/// With no loop, a short vector can stay in registers.
template <Number Real, std::invocable<int> Element, int... Pairs>
[[gnu::always_inline]] inline void generate_each([[maybe_unused]] Real* out, const Element& element,
                                                 std::integer_sequence<int, Pairs...> /*pairs*/) {
    (generate_pair(out, 2 * Pairs, element), ...);
}

/// out[j] = element(j), for j below `count`, which is Fixed unless that is dynamic.
template <int Fixed, Number Real, std::invocable<int> Element>
[[gnu::always_inline]] inline void generate(Real* out, int count, Element element) {
    constexpr int most_in_registers = 16;
    if constexpr (Fixed != dynamic && Fixed <= most_in_registers && std::floating_point<Real>) {
        generate_each(out, element, std::make_integer_sequence<int, Fixed / 2>());
    } else if constexpr (Fixed != dynamic) {
#pragma GCC unroll 4
        for (int j = 0; j < Fixed - 1; j += 2) generate_pair(out, j, element);
    } else {
        for (int j = 0; j < count - 1; j += 2) generate_pair(out, j, element);
    }
    if (count % 2 != 0) out[count - 1] = element(count - 1);
}

/// DIM^Rank numbers, which are initially 0 unless the dimension is given as Unset.
template <Number Real, int N, int Rank>
class Cells {
public:
    explicit Cells(int DIM) : cells_{} { check(DIM); }
    explicit Cells(Unset size) { check(size.DIM); }
    static constexpr int dim() { return N; }
    static constexpr int checked_dim() { return N; }
    Real* data() { return cells_.data(); }
    const Real* data() const { return cells_.data(); }

    Real& at(std::same_as<int> auto... subscripts) { return data()[position(N, subscripts...)]; }
    const Real& at(std::same_as<int> auto... subscripts) const {
        return data()[position(N, subscripts...)];
    }

private:
    static void check(int DIM) { require(DIM == N, "DIM differs from the type's fixed dimension"); }

    // Pairs are aligned, so that one vector instruction can store them and load them again.
    alignas(N % 2 == 0 ? 16 : alignof(Real)) std::array<Real, Rank == 1 ? N : N * N> cells_;
};

/// At dimension 0 these are the derivatives of a constant, so every subscript gives one zero.
template <Number Real, int Rank>
class Cells<Real, dynamic, Rank> {
public:
    explicit Cells(int DIM) : Cells(Unset{DIM}) { std::fill_n(data(), count(), Real(0)); }
    [[gnu::always_inline]] explicit Cells(Unset size) : dim_(size.DIM) {
        if (dim_ == 0) local_[0] = 0;
        else if (!is_local()) heap_ = allocated(dim_);
    }
    [[gnu::always_inline]] Cells(const Cells& other) : Cells(Unset{other.dim_}) { copy(other); }
    [[gnu::always_inline]] Cells(Cells&& other) noexcept { *this = std::move(other); }
    [[gnu::always_inline]] ~Cells() { release(); }

    Cells& operator=(const Cells& other) {
        if (this == &other) return *this;
        if (dim_ == other.dim_) copy(other);
        else *this = Cells(other);
        return *this;
    }

    [[gnu::always_inline]] Cells& operator=(Cells&& other) noexcept {
        if (this == &other) return *this;
        release();
        dim_ = other.dim_;
        if (is_local()) {
            copy(other);
        } else {
            heap_ = other.heap_;
            other.dim_ = 0;
            other.local_[0] = Real();
        }
        return *this;
    }

    int dim() const { return dim_; }
    [[gnu::always_inline]] Real* data() { return is_local() ? local_.data() : heap_; }
    [[gnu::always_inline]] const Real* data() const { return is_local() ? local_.data() : heap_; }

    /// The dimension. It throws if something was stored in the zero.
    [[gnu::always_inline]] int checked_dim() const {
        require(
            dim_ != 0 || local_[0] == 0,
            "a derivative was assigned to a constant: T(n) is the number n, so give a dimension "
            "to T::variable or T::constant");
        return dim_;
    }

    Real& at(std::same_as<int> auto... subscripts) {
        return data()[checked_dim() == 0 ? 0 : position(dim_, subscripts...)];
    }
    const Real& at(std::same_as<int> auto... subscripts) const {
        return data()[dim_ == 0 ? 0 : position(dim_, subscripts...)];
    }

private:
    // A Wide has a constructor and a destructor, even where it is unused.
    static constexpr unsigned most_local = std::same_as<Real, Wide> ? 2
                                           : Rank == 1              ? short_vector
                                                                    : small_dimension;

    bool is_local() const { return static_cast<unsigned>(dim_) <= most_local; }
    int count() const { return Rank == 1 ? dim_ : dim_ * dim_; }

    [[gnu::noinline]] static Real* allocated(int DIM) {
        require(DIM > 0, "DIM must not be negative");
        const auto length = static_cast<std::size_t>(DIM);
        return new Real[Rank == 1 ? length : length * length];
    }

    [[gnu::always_inline]] void release() {
        if (!is_local()) delete[] heap_;
    }

    [[gnu::always_inline]] void copy(const Cells& other) {
        generate<dynamic>(data(), std::max(count(), 1),
                          [from = other.data()](int j) { return from[j]; });
    }

    int dim_ = 0;
    Real* heap_ = nullptr;  // Owned, unless is_local(). A unique_ptr would often cost a call.
    std::array<Real, Rank == 1 ? most_local : most_local * most_local> local_;
};

}  // namespace detail
}  // namespace cacm

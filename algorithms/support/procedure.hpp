// Procedures as parameters, and a way to stop a run that will not end.
#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace cacm {

namespace detail {

/// Whether the C library knows that no second thread was started. shared_ptr asks the same.
inline bool is_single_threaded() {
#if __has_include(<sys/single_threaded.h>)
    return __libc_single_threaded != 0;
#else
    return false;
#endif
}

}  // namespace detail

/// A procedure that the user supplies. It takes no part in deducing the number type, so any lambda
/// will do. Whatever it throws passes through the algorithm to the caller.
template <class Signature>
requires std::is_function_v<Signature>
using Procedure = std::type_identity_t<std::function<Signature>>;

/// What a procedure with a label parameter returns: whether it jumps to that label.
enum class Jump { none, taken };

class CallLimitReached : public std::runtime_error {
public:
    explicit CallLimitReached(std::int64_t limit)
        : std::runtime_error("stopped at the limit of " + std::to_string(limit) + " calls") {}
};

/// Counts the calls of a procedure, and throws CallLimitReached on entry to call `limit` + 1. The
/// algorithm's result parameters then hold what they held at that moment. Threads may share a
/// counter: the count and the limit stay exact.
///
///     CallCounter calls(200'000);
///     STEEP1(..., calls.counting(f));
class CallCounter {
public:
    explicit CallCounter(std::int64_t limit = INT64_MAX) : limit_(limit) {}

    void enter() {
        std::int64_t before = count();
        do {
            if (before >= limit_) throw CallLimitReached(limit_);
            if (detail::is_single_threaded()) return count_.store(before + 1, relaxed);
        } while (!count_.compare_exchange_weak(before, before + 1, relaxed));
    }

    std::int64_t count() const { return count_.load(relaxed); }

    /// `procedure`, counted. The counter must outlive the result.
    template <std::copy_constructible Callable>
    auto counting(Callable procedure) {
        return [this, procedure](auto&&... arguments) mutable {
            enter();
            return procedure(std::forward<decltype(arguments)>(arguments)...);
        };
    }

private:
    static constexpr std::memory_order relaxed = std::memory_order_relaxed;

    std::int64_t limit_;
    std::atomic<std::int64_t> count_ = 0;
};

}  // namespace cacm

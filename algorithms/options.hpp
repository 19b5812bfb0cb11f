// What cacm::solve and cacm::fit may be told, and how they take the user's function.
#pragma once

#include <cstdint>
#include <vector>

#include "support/errors.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// Any of these may be left out, as in {.lower = {0, 0}}.
struct Options {
    /// A bound for each unknown, which may be infinite. Equal bounds hold an unknown fixed. The
    /// function is never called outside them.
    std::vector<double> lower = {}, upper = {};
    std::int64_t most_calls = INT64_MAX;  ///< Of the function, with or without derivatives.
};

/// A function of a std::vector<T>, which either fills a second one or returns its values.
template <class F, class T>
concept FunctionOn = std::is_invocable_v < F&,
        const std::vector<T>
&, std::vector<T>& > || std::is_invocable_v<F&, const std::vector<T>&>;

namespace detail {

template <std::semiregular T>
using OnVectors = Procedure<void(const std::vector<T>& x, std::vector<T>& f)>;

/// The user's function in one form. It is empty if the function does not take a T.
template <std::semiregular T, FunctionOn<double> F>
OnVectors<T> on_vectors(F& function, const char* if_the_count_is_wrong) {
    if constexpr (FunctionOn<F, T>) {
        return [&function, if_the_count_is_wrong](const std::vector<T>& x, std::vector<T>& f) {
            const std::size_t count = f.size();
            if constexpr (std::is_invocable_v<F&, const std::vector<T>&, std::vector<T>&>) {
                function(x, f);
            } else {
                const auto values = function(x);
                f.assign(std::begin(values), std::end(values));
            }
            require(f.size() == count, if_the_count_is_wrong);
        };
    } else {
        return {};
    }
}

}  // namespace detail
}  // namespace cacm

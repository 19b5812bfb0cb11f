// One expected figure beside the computed one.
#pragma once

#include <string>
#include <vector>

namespace cacm::drivers {

enum class FigureKind { published, reference, mathematical };

std::string name_of(FigureKind kind);

struct Figure {
    enum class Outcome { agrees, known_miss, differs };

    FigureKind kind;
    std::string name;
    std::string expected;
    std::string computed;
    Outcome outcome = Outcome::differs;
    std::string gap = {};     ///< Computed minus expected, if they are numbers.
    std::string reason = {};  ///< For a known miss, or for a tolerance wider than the digits.
    bool is_exact = false;    ///< It rounds to the expected digits, and needs no tolerance.
};

/// How a figure is to be judged.
struct Standard {
    /// The tolerance. If negative, the computed figure must round to the expected digits.
    double within = -1;
    std::string why = {};
    /// If not 0, the figure is a known miss by just this much. It may be neither more nor less, so
    /// a change to the figure or to our result is still caught.
    double missed_by = 0;
    std::string why_missed = {};
};

/// Compares two numbers in decimal digits. Other text must be equal.
Figure compare_figure(FigureKind kind, std::string name, const std::string& expected,
                      const std::string& computed, const Standard& standard);

}  // namespace cacm::drivers

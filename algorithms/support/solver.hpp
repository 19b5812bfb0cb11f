// The two stand-ins for SOLVLN, which the report does not print.
#pragma once

namespace cacm {

enum class Solver {
    /// Partial pivoting, then one refinement with a SCALP residual.
    elimination,
    /// The midpoint of the tightest enclosure of the solution, as 0.5 × inf + 0.5 × sup rounded
    /// upward. Of some 8,000 rules tried, it alone repeats both printouts. No source of 1983
    /// confirms it. In wide, which has nothing longer, it is elimination.
    enclosure,
};

}  // namespace cacm

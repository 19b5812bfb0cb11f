// Draws starting values for a fit, at sizes that suit the data. It knows no model by name. Instead
// it finds the product in which a parameter is a factor, such as k*x, and looks at how that is
// used:
//
// - If it is added to another term, as in x - m, K + x or 1 + b*x, the two terms should be of
//   similar size, or should cancel.
// - If it is the argument of a function, as in exp(-k*x), it should change by about 1 over the
//   data. In a sine it should change by some number of periods.
//
// fit_plan.hpp has the probabilities and the distributions.
#pragma once

#include "cacm/search/search_hints.hpp"
#include "cacm/search/structure.hpp"
#include "common/formula/jacobian/tape.hpp"
#include "fit_plan.hpp"

namespace cacm::drivers {

class Starts {
public:
    /// `rows` is the length of the whole table, of which `data` may be a sample.
    Starts(const Formula& formula, const Columns<double>& data, int rows, const SearchHints& hints,
           const std::vector<int>& nonlinear, const std::vector<int>& linear);

    /// A new start. If the user gave one, it is kept, perturbed or ignored, at random.
    Point draw();
    /// x with new values for one parameter, and usually for those that share a term with it.
    Point redraw(Point x);
    /// x with new values for the `undrawn` parameters.
    Point fill(Point x, std::set<int> undrawn);

    /// Passes over so many draws, so that two of these need not draw alike.
    void skip(int count) { random_.skip(count); }

    /// A parameter that multiplies or divides the data in the angle of a periodic function.
    struct Wave {
        int parameter, leaf, product;  ///< The last two are nodes of the formula.
    };
    std::vector<Wave> waves() const;
    /// x with that product at `ratio` times what it is when the parameter is 1, and a new phase.
    Point with_frequency(Point x, const Wave& wave, double ratio);

private:
    /// One occurrence of a parameter. The first three members are nodes of the formula.
    struct Use {
        int leaf;
        int product;          ///< The largest product or power of which it is a factor.
        int other_term = -1;  ///< The term that is added to the product, or -1.
        bool is_in_periodic_function = false;  ///< The nearest function above it is periodic.
        std::set<int> others = {};             ///< The other parameters in those two terms.
    };

    Use use_at(int leaf) const;
    /// In the next three functions, u is uniform from 0 to 1.
    double value_for(int j, Point& x, const std::set<int>& undrawn, double u);
    double value_from_other_term(const Use& use, double u);
    double value_under_function(const Use& use, double u);
    /// The value of the parameter that makes its product `ratio` times what it is when the
    /// parameter is 1.
    double parameter_for_ratio(const Use& use, double ratio) const;
    /// A node's finite values over the representative rows, sorted.
    Point values_of(int node) const;

    const Formula& formula_;
    const SearchHints& hints_;
    int unknowns_, rows_;
    Tree tree_;
    Columns<double> few_rows_;
    Tape<double> tape_;
    std::vector<std::vector<Use>> uses_;
    std::vector<int> order_;  // A parameter comes after those on which its size depends.
    QuasiRandom random_;
};

}  // namespace cacm::drivers

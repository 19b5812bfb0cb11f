#include "problem.hpp"

namespace cacm::drivers {

double Problem::cost() const {
    double operations = 0;
    for (const Formula& formula : formulas) operations += static_cast<double>(formula.nodes.size());
    return operations;
}

void Problem::require_square() const {
    if (equations() == unknowns()) return;
    refuse("there must be as many equations as unknowns, but -f gives {} and --start gives {}",
           equations(), unknowns());
}

std::vector<std::string> numbered_names(int count) {
    std::vector<std::string> names;
    for (int j = 1; j <= count; ++j) names.push_back(fmt::format("x{}", j));
    return names;
}

Problem make_problem(const std::vector<std::string>& formulas,
                     const std::vector<std::string>& start) {
    const std::vector<std::string> names = numbered_names(static_cast<int>(start.size()));
    return {names, {"start", start}, parse_formulas(formulas, names)};
}

std::vector<Option> problem_options() {
    return {{"f", "FORMULA...", "a function, or an equation lhs = rhs; once for each"},
            {"start", "LIST", "the starting point, as 1,-2 (for x1, x2) or x=1,y=-2"}};
}

Problem read_unknowns(const Arguments& arguments, const std::string& option, int most) {
    NamedNumbers point = arguments.numbers(option);
    if (std::ssize(point.names) > most) {
        refuse("--{} has {} unknowns, and the limit is {}", option, point.names.size(), most);
    }
    for (const std::string& name : point.names) {
        if (!is_variable_name(name))
            refuse("--{}: an unknown cannot be called {}", option, quote(name));
    }
    return {std::move(point.names), {option, std::move(point.numbers)}, {}};
}

Problem read_problem(const Arguments& arguments, const std::string& option, int most) {
    if (!arguments.has("f")) refuse("-f is missing: give each function as -f FORMULA");
    Problem problem = read_unknowns(arguments, option, most);
    problem.formulas = parse_formulas(arguments.all("f"), problem.names);
    return problem;
}

std::vector<Formula> parse_formulas(const std::vector<std::string>& texts,
                                    const std::vector<std::string>& names) {
    if (std::ssize(texts) > limits::equations) {
        refuse("there are {} formulas, and the limit is {}", texts.size(), limits::equations);
    }
    std::vector<Formula> formulas;
    formulas.reserve(texts.size());
    for (const std::string& text : texts) formulas.push_back(parse_formula(text, names));
    return formulas;
}

}  // namespace cacm::drivers

#include "problem.hpp"

#include <utility>

#include "common/formula/functions.hpp"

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

Option let_option() { return {"let", "LIST...", "constants for the formulas, as g=9.81,k=2"}; }

Constants read_constants(const Arguments& arguments, const std::vector<std::string>& unknowns) {
    if (!arguments.has("let")) return {};
    const NamedNumbers list = arguments.numbers("let");
    if (!list.named) refuse("--let: give each constant its name, as in g=9.81");
    Constants constants;
    for (std::size_t i = 0; i < list.names.size(); ++i) {
        const std::string& name = list.names[i];
        if (!is_variable_name(name)) refuse("--let: a constant cannot be called {}", quote(name));
        if (std::ranges::count(unknowns, name) > 0)
            refuse("--let: {} is given as an unknown too; to hold it fixed, name it only here",
                   quote(name));
        constants[name] = list.numbers[i];
    }
    return constants;
}

NamedNumbers read_point(const Arguments& arguments, const std::string& option,
                        bool may_be_infinite) {
    NamedNumbers list = arguments.list(option);
    for (std::string& value : list.numbers) {
        const std::string typed = std::exchange(value, lower_case(value));
        if (may_be_infinite && (value == "inf" || value == "-inf")) continue;
        value = plain_number(typed).value_or("");
        if (!value.empty()) continue;
        const std::string fault =
            fmt::format("--{}: {} is not a finite decimal number", option, quote(typed));
        try {
            const Formula formula = parse_formula(
                typed, [](const std::string&) { return std::nullopt; },
                "only pi and the constants of --let are known here", read_constants(arguments));
            const Wide number = Functions<Wide>({formula}, 0).value({}, 1);
            if (is_finite(number) && !formula.is_equation) value = to_text(number);
        } catch (const BadInput& error) {
            refuse("{}, nor a formula for one: {}", fault, error.what());
        } catch (const ArithmeticError& error) {
            refuse("{}: {}", fault, error.what());
        }
        if (value.empty()) refuse("{}", fault);
    }
    return list;
}

Parameter read_bound(const Arguments& arguments, const std::string& option,
                     const std::vector<std::string>& unknowns) {
    return arguments.has(option) ? read_point(arguments, option).for_each(option, unknowns)
                                 : arguments.parameter(option);
}

std::vector<Option> problem_options() {
    return {{"f", "FORMULA...", "a function, or an equation lhs = rhs; once for each"},
            {"start", "LIST", "the starting point, as 1,-2 (for x1, x2) or x=1,y=-2"},
            let_option()};
}

Problem read_unknowns(const Arguments& arguments, const std::string& option, int most) {
    NamedNumbers point = read_point(arguments, option);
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
    problem.formulas =
        parse_formulas(arguments.all("f"), problem.names, read_constants(arguments, problem.names));
    return problem;
}

std::vector<Formula> parse_formulas(const std::vector<std::string>& texts,
                                    const std::vector<std::string>& names,
                                    const Constants& constants) {
    if (std::ssize(texts) > limits::equations) {
        refuse("there are {} formulas, and the limit is {}", texts.size(), limits::equations);
    }
    std::vector<Formula> formulas;
    formulas.reserve(texts.size());
    for (const std::string& text : texts) formulas.push_back(parse_formula(text, names, constants));
    return formulas;
}

}  // namespace cacm::drivers

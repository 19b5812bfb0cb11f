#include "formula_text.hpp"

#include <cacm/arithmetic/decimal_text.hpp>
#include <cacm/pascal/hessian_printed.hpp>
#include <utility>

#include "common/formula/operations.hpp"

namespace cacm::drivers::study {
namespace {

/// The precedence of an expression's outermost operator. A leading minus has that of a sum.
enum class Binding { sum, product, power, primary };

struct Part {
    std::string text;
    Binding binding = Binding::primary;
    std::optional<double> constant = {};

    std::string within(Binding least) const { return binding < least ? "(" + text + ")" : text; }
};

/// In ALGOL, and on Pascal-SC's type HESSIAN. Our own `root` and `logarithm` guard their domains.
const std::map<Op, std::pair<const char*, const char*>> old_functions{
    {Op::abs, {"abs", "HABS"}},          {Op::sqrt, {"root", "HSQRT"}}, {Op::exp, {"exp", "HEXP"}},
    {Op::ln, {"logarithm", "HLN"}},      {Op::sin, {"sin", "HSIN"}},    {Op::cos, {"cos", "HCOS"}},
    {Op::arctan, {"arctan", "HARCTAN"}}, {Op::sign, {"sign", nullptr}}};

Part number_part(double x, Compiler compiler) {
    return {literal(x, compiler), std::signbit(x) ? Binding::sum : Binding::primary, x};
}

Part power_part(const Part& a, const Part& b, Compiler compiler) {
    if (compiler != Compiler::fpc) return {"power(" + a.text + ", " + b.text + ")"};
    const std::optional<int> K =
        b.constant ? whole_value(*b.constant, largest_whole_power - 1) : std::nullopt;
    const Part exponent = K ? Part{std::to_string(*K), b.binding} : b;
    return {a.within(Binding::primary) + " ** " + exponent.within(Binding::primary),
            Binding::power};
}

Part operation_part(Op op, const Part& a, const Part& b, Compiler compiler) {
    if (op == Op::negate) return {"-" + a.within(Binding::primary), Binding::sum};
    if (op == Op::power) return power_part(a, b, compiler);
    if (op == Op::add || op == Op::subtract)
        return {a.text + (op == Op::add ? " + " : " - ") + b.within(Binding::product),
                Binding::sum};
    if (op == Op::multiply || op == Op::divide)
        return {a.within(Binding::product) + (op == Op::multiply ? " * " : " / ") +
                    b.within(Binding::power),
                Binding::product};
    const auto found = old_functions.find(op);
    const char* name = found == old_functions.end() ? nullptr
                       : compiler == Compiler::fpc  ? found->second.second
                                                    : found->second.first;
    if (name == nullptr)
        refuse("{} has no function {}", compiler == Compiler::fpc ? "Pascal-SC" : "ALGOL 60",
               function_name(op));
    if (op == Op::sign) return {"0.0 + sign(" + a.text + ")", Binding::sum};  // It is an integer.
    if (op == Op::arctan && compiler == Compiler::racket) name = "acrtan";
    if (op == Op::exp && compiler == Compiler::marst)
        name = "exponential";  // Its exp stops on overflow.
    return {fmt::format("{}({})", name, a.text)};
}

}  // namespace

std::string literal(double x, Compiler compiler) {
    if (!std::isfinite(x)) refuse("a constant is {}, which no old language can write", to_text(x));
    if (std::signbit(x)) return "-" + literal(-x, compiler);
    std::string text = to_text(x);
    // Free Pascal rounds a literal twice, by way of its longest real, which has 64 bits. That
    // changes the double only if the literal is almost halfway between two. With seventeen digits
    // it is not.
    if (compiler == Compiler::fpc) {
        const Wide typed = Wide::from_text(text), rounding = typed * 0x1p-63;
        if (to_double(typed - rounding) != to_double(typed + rounding))
            text = fmt::format("{:.16e}", x);
    }
    if (compiler == Compiler::racket && text.find('e') != std::string::npos) {
        const auto [negative, digits, exponent] = split_decimal(text);
        text = exponent > 0 ? fmt::format("{:0<{}}", digits, exponent)
                            : "0." + std::string(-exponent, '0') + digits;
    }
    if (text.find('.') == std::string::npos)
        text.insert(std::min(text.find('e'), text.size()), ".0");
    return compiler == Compiler::marst ? replace_all(text, "e", "#") : text;
}

std::string formula_text(const Formula& formula, const std::vector<std::string>& variables,
                         Compiler compiler) {
    std::vector<Part> parts;
    for (const Node& node : formula.nodes) {
        if (is_leaf(node.op)) {
            parts.push_back(node.op == Op::variable
                                ? Part{variables.at(node.left)}
                                : number_part(constant_of<double>(formula, node), compiler));
            continue;
        }
        const Part a = std::move(parts[node.left]);
        const Part b = is_binary(node.op) ? std::exchange(parts[node.right], {}) : a;
        parts.push_back(operation_part(node.op, a, b, compiler));
        // Free Pascal would work on constants in more digits than the driver does.
        if (compiler == Compiler::fpc && a.constant && b.constant)
            parts.back() = number_part(apply<double>(node.op, *a.constant, *b.constant), compiler);
    }
    const Part& whole = parts.back();
    return compiler == Compiler::fpc && whole.constant
               ? "0.0 * X[1] + " + whole.within(Binding::product)
               : whole.text;
}

}  // namespace cacm::drivers::study

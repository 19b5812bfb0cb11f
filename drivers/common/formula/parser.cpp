// Recursive descent. From loosest to tightest: =, + and -, * and /, a sign, ^ (from the right).
#include <algorithm>
#include <map>

#include "common/cli/bad_input.hpp"
#include "common/cli/limits.hpp"
#include "common/cli/text.hpp"
#include "formula.hpp"
#include "scanner.hpp"

namespace cacm::drivers {
namespace {

using Kind = FormulaToken::Kind;

/// These names are functions only before a bracket, so a variable may have one too.
const std::map<std::string, Op> functions{
    {"abs", Op::abs},       {"sqrt", Op::sqrt},   {"exp", Op::exp},     {"ln", Op::ln},
    {"log", Op::ln},        {"sin", Op::sin},     {"cos", Op::cos},     {"tan", Op::tan},
    {"arctan", Op::arctan}, {"atan", Op::arctan}, {"min", Op::min},     {"max", Op::max},
    {"log10", Op::log10},   {"log2", Op::log2},   {"sinh", Op::sinh},   {"cosh", Op::cosh},
    {"tanh", Op::tanh},     {"asin", Op::asin},   {"arcsin", Op::asin}, {"acos", Op::acos},
    {"arccos", Op::acos},   {"atan2", Op::atan2}, {"erf", Op::erf},     {"erfc", Op::erfc},
    {"sign", Op::sign},     {"pow", Op::power}};

bool is_pi(std::string_view name) { return lower_case(name) == "pi" || name == "π"; }

class Parser {
public:
    Parser(std::string_view text, const NameLookup& lookup, std::string_view known,
           const Constants& constants)
        : tokens_(scan_formula(text)), lookup_(lookup), known_(known), constants_(constants) {
        formula_.text = text;
    }

    Formula parse() {
        const int left = sum();
        formula_.is_equation = accept("=");
        if (formula_.is_equation) add(Op::subtract, left, sum());
        if (next().kind != Kind::end) fail_expecting("an operator");
        return std::move(formula_);
    }

private:
    const FormulaToken& next(std::size_t ahead = 0) const {
        return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
    }

    bool accept(std::string_view sign) {
        const bool found = next().kind == Kind::sign && next().text == sign;
        at_ += found ? 1 : 0;
        return found;
    }

    /// Takes an opening bracket, and returns its partner.
    std::optional<std::string_view> accept_opening() {
        if (accept("(")) return ")";
        if (accept("[")) return "]";
        if (accept("{")) return "}";
        return std::nullopt;
    }

    void expect(std::string_view sign) {
        if (!accept(sign)) fail_expecting(quote(sign));
    }

    [[noreturn]] void fail_expecting(const std::string& wanted) const {
        const FormulaToken& found = next();
        const bool begins_factor =
            wanted != "'('" && (found.kind == Kind::name || found.text == "(");
        refuse_formula(formula_.text, found.position,
                       found.kind == Kind::end
                           ? "the formula ends where " + wanted + " is expected"
                           : fmt::format("expected {}, found {}{}", wanted, quote(found.text),
                                         begins_factor ? " (a product needs *)" : ""));
    }

    int add(Node node) {
        formula_.nodes.push_back(std::move(node));
        return static_cast<int>(formula_.nodes.size()) - 1;
    }
    int add(Op op, int left, int right) { return add({op, left, right}); }

    int sum() {
        int left = product();
        while (next().text == "+" || next().text == "-") {
            const Op op = tokens_[at_++].text == "+" ? Op::add : Op::subtract;
            left = add(op, left, product());
        }
        return left;
    }

    int product() {
        int left = signed_power();
        while (next().text == "*" || next().text == "/") {
            const Op op = tokens_[at_++].text == "*" ? Op::multiply : Op::divide;
            left = add(op, left, signed_power());
        }
        return left;
    }

    /// Every kind of nesting passes through here, so the depth is counted here.
    int signed_power() {
        if (depth_++ > limits::formula_nesting) {
            refuse_formula(
                formula_.text, next().position,
                fmt::format("nested deeper than the limit of {}", limits::formula_nesting));
        }
        int result = 0;
        if (accept("-")) {
            const int operand = signed_power();
            result = add(Op::negate, operand, operand);
        } else if (accept("+")) {
            result = signed_power();
        } else if (next().text == "e" && next(1).text == "^" && !constants_.contains("e") &&
                   !lookup_("e")) {
            at_ += 2;
            const int exponent = signed_power();
            result = add(Op::exp, exponent, exponent);
        } else {
            result = primary();
            if (accept("^")) result = add(Op::power, result, signed_power());
        }
        --depth_;
        return result;
    }

    int primary() {
        if (const auto closing = accept_opening()) {
            const int inside = sum();
            expect(*closing);
            return inside;
        }
        const FormulaToken& token = next();
        if (token.kind != Kind::number && token.kind != Kind::name) {
            fail_expecting("a number, a name or a bracket");
        }
        ++at_;
        if (token.kind == Kind::number) return add({Op::number, 0, 0, token.position, token.text});
        if (const auto function = functions.find(lower_case(token.text));
            function != functions.end()) {
            if (const auto closing = accept_opening()) return call(function->second, *closing);
            // Another operand cannot follow a variable, so this is "sin x".
            if (next().kind == Kind::name || next().kind == Kind::number) fail_expecting("'('");
        }
        return is_pi(token.text) ? add(Op::pi, 0, 0) : variable(token);
    }

    int call(Op function, std::string_view closing) {
        int result = sum();
        if (!is_binary(function)) {
            result = add(function, result, result);
        } else {
            expect(",");
            do {
                result = add(function, result, sum());
            } while ((function == Op::min || function == Op::max) && accept(","));
        }
        expect(closing);
        return result;
    }

    bool sees_subscript() const {
        return next().text == "[" && next(1).kind == Kind::number && next(2).text == "]";
    }

    int variable(const FormulaToken& token) {
        std::string name = token.text;
        if (sees_subscript()) {
            name += next(1).text;  // x[1], as in the listings, is x1.
            at_ += 3;
        }
        if (next().text == "(")
            refuse_formula(formula_.text, token.position,
                           "unknown function " + quote(name) + " (a product needs *)");
        if (constants_.contains(name))
            return add({Op::number, 0, 0, token.position, constants_.at(name)});
        const std::optional<int> index = lookup_(name);
        if (!index) {
            refuse_formula(formula_.text, token.position,
                           fmt::format("unknown name {}; {}", quote(name), known_));
        }
        return add({Op::variable, *index, *index, token.position});
    }

    std::vector<FormulaToken> tokens_;
    const NameLookup& lookup_;
    std::string_view known_;
    const Constants& constants_;
    Formula formula_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

}  // namespace

Formula parse_formula(std::string_view text, const NameLookup& lookup, std::string_view known,
                      const Constants& constants) {
    if (text.size() > limits::formula_bytes) {
        refuse("a formula is longer than the limit of {} bytes", limits::formula_bytes);
    }
    return Parser(text, lookup, known, constants).parse();
}

Formula parse_formula(std::string_view text, const std::vector<std::string>& names,
                      const Constants& constants) {
    const std::string known =
        names.size() > 8 ? names.front() + " … " + names.back() : join(names, ", ");
    return parse_formula(
        text, [&](const std::string& name) { return find_name(names, name); },
        "the unknowns are " + known, constants);
}

Mentioned names_in(const std::vector<std::string>& texts, const Constants& constants) {
    Mentioned mentioned;
    std::map<std::string, int> places;
    const NameLookup collect = [&](const std::string& name) {
        const auto [place, is_new] = places.emplace(name, places.size());
        if (is_new) mentioned.names.push_back(name);
        return place->second;
    };
    bool has_other_e = false;
    for (const std::string& text : texts) {
        parse_formula(text, collect, "", constants);
        const std::vector<FormulaToken> tokens = scan_formula(text);
        for (std::size_t i = 0; i + 1 < tokens.size(); ++i)
            has_other_e = has_other_e || (tokens[i].text == "e" && tokens[i + 1].text != "^");
    }
    mentioned.e_is_only_a_base = !has_other_e && std::erase(mentioned.names, "e") > 0;
    return mentioned;
}

std::optional<int> find_name(const std::vector<std::string>& names, const std::string& name) {
    auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        const auto is_alike = [wanted = lower_case(name)](const std::string& each) {
            return lower_case(each) == wanted;
        };
        if (std::count_if(names.begin(), names.end(), is_alike) != 1) return std::nullopt;
        found = std::find_if(names.begin(), names.end(), is_alike);
    }
    return static_cast<int>(found - names.begin());
}

std::string function_name(Op op) {
    std::vector<std::string> names;
    for (const auto& [name, named] : functions) {
        if (named == op) names.push_back(name);
    }
    return join(names, " or ");
}

bool is_variable_name(std::string_view name) {
    try {
        const std::vector<FormulaToken> tokens = scan_formula(name);
        return tokens[0].kind == Kind::name && tokens[0].text == name && !is_pi(name);
    } catch (const BadInput&) {
        return false;
    }
}

void refuse_formula(std::string_view text, std::size_t position, std::string_view cause) {
    // A long formula is shown only around the place, cut between characters.
    const auto boundary = [&](std::size_t at) {
        while (at < text.size() && width_of(text.substr(at, 1)) == 0) ++at;
        return at;
    };
    constexpr std::size_t longest_start = 100, context = 60;  // In bytes.
    const std::size_t from =
        position > longest_start ? std::min(boundary(position - context), position) : 0;
    const std::size_t to = boundary(std::min(text.size(), position + context));
    const std::string before =
        (from > 0 ? "…" : "") + printable(text.substr(from, position - from));
    refuse("bad formula at character {}: {}\n  {}{}{}\n  {}^",
           width_of(text.substr(0, position)) + 1, cause, before,
           printable(text.substr(position, to - position)), to < text.size() ? "…" : "",
           std::string(width_of(before), ' '));
}

}  // namespace cacm::drivers

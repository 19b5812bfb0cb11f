#include "read_expression.hpp"

#include <fmt/format.h>

#include <set>

#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

using Use = Symbol::Use;

struct Expression {
    Tokens tokens;
    bool is_integer = false;  ///< C++ divides two of these as ÷ does.
    bool is_primary = true;   ///< It needs no parentheses beside ↑.
    bool is_hessian = false;
};

struct Operator {
    std::string_view algol, pascal;
};

const std::map<std::string, Operator> operators{
    {"+", {"+", "+"}},   {"-", {"−", "-"}},  {"*", {"×", "*"}},   {"/", {"/", "/"}},
    {"%", {"", "MOD"}},  {"<", {"<", "<"}},  {">", {">", ">"}},   {"<=", {"≤", "<="}},
    {">=", {"≥", ">="}}, {"==", {"=", "="}}, {"!=", {"≠", "<>"}}, {"&&", {"∧", "AND"}},
    {"||", {"∨", "OR"}}, {"=", {":=", ":="}}};

/// What a translation may call without declaring it.
const std::set<std::string> standard_procedures{"abs",  "sqrt", "exp",    "ln",
                                                "sin",  "cos",  "arctan", "entier",
                                                "sign", "HEXP", "SCALP",  "SOLVLN"};

class Reader {
public:
    explicit Reader(Cursor& cursor) : c_(cursor) {}

    Expression expression() {
        const Cursor::Level level(c_);
        if (const auto applies = c_.accept_erratum()) {
            c_.expect("?");
            const Expression corrected = expression();
            c_.expect(":");
            const Expression printed = expression();
            return *applies ? corrected : printed;
        }
        const auto first_name = c_.symbols.find(c_.peek().shown);
        Expression result = chain();
        if (c_.sees("=")) {
            if (first_name != c_.symbols.end() && first_name->second.is_copy)
                c_.fail(quote(first_name->first) + " is a copy, so the caller would not see this");
            const int longs_before = longs_;
            const Expression whole = assignment(result);
            if (longs_ > longs_before && first_name != c_.symbols.end() &&
                !first_name->second.is_long)
                c_.fail(quote(first_name->first) +
                        " is narrower than the Integer that it is given");
            return whole;
        }
        if (c_.accept("?")) {
            result = {c_.old("if") + result.tokens + c_.old("then"), false, false};
            const Expression first = expression();
            c_.expect(":");
            result.tokens += first.tokens + c_.old("else");
            const Expression second = expression();
            result.tokens += second.tokens;
            result.is_integer = first.is_integer && second.is_integer;
        }
        return result;
    }

private:
    /// ALGOL rounds a real that is assigned to an integer, where C++ would cut it.
    Expression assignment(const Expression& target) {
        c_.expect("=");
        const Tokens lead = target.tokens + c_.old(":=");
        if (!target.is_integer || !c_.accept("rounded (")) {
            const Expression value = expression();
            if (target.is_integer && !value.is_integer)
                c_.fail("a real must be rounded to be an integer");
            return {lead + value.tokens, target.is_integer, false};
        }
        const Tokens value = closed_expression().tokens;
        if (!c_.sees(";")) c_.fail("rounded must be the whole right side");
        if (c_.wording() == Wording::legal && value.size() > 2 && value[1].is(":="))
            return {value + c_.old(";") + lead + Tokens{value[0]}, true, false};
        return {lead + value, true, false};
    }

    /// Operands with operators between them. All three languages rank these operators alike,
    /// except that Pascal needs parentheses about a comparison, which the C++ then has too.
    Expression chain() {
        Expression result = operand();
        bool term_is_integer = result.is_integer;
        while (!c_.sees("=") && !c_.sees("== Jump") && operators.contains(c_.peek().shown)) {
            const std::string sign = c_.take().shown;
            Tokens old = c_.old(operators.at(sign).algol, operators.at(sign).pascal);
            const Tokens whole_division = c_.old("÷", "DIV");
            if (old.empty()) c_.fail("ALGOL has no " + quote(sign));
            const Expression right = operand();
            const bool continues_term = sign == "*" || sign == "/" || sign == "%";
            term_is_integer = right.is_integer && (term_is_integer || !continues_term);
            result.tokens += (sign == "/" && term_is_integer ? whole_division : old) + right.tokens;
            result.is_integer = result.is_integer && right.is_integer;
            result.is_primary = false;
        }
        return result;
    }

    Expression operand() {
        const Cursor::Level level(c_);
        if (!c_.sees("-") && !c_.sees("!")) return primary();
        const Tokens sign = c_.take().is("-") ? c_.old("−", "-") : c_.old("¬", "NOT");
        const Expression inner = operand();
        const bool is_followed = operators.contains(c_.peek().shown);
        if (!sign[0].is("-") && is_followed && !c_.sees("&&") && !c_.sees("||"))
            c_.fail("! binds more tightly than the old languages' not; add parentheses");
        return {sign + inner.tokens, inner.is_integer, false};
    }

    Expression primary() {
        if (c_.peek().kind == Token::Kind::number) return number();
        if (c_.peek().kind == Token::Kind::string) return {c_.old("'" + c_.take().text + "'")};
        if (c_.accept("true")) return {c_.old("true", "TRUE")};
        if (c_.accept("false")) return {c_.old("false", "FALSE")};
        if (c_.accept("(")) return parenthesized(closed_expression());
        if (c_.accept("Real (") || (!c_.is_pascal() && c_.accept("Ratio ("))) {
            return {as_primary(closed_expression()).tokens};
        }
        if (c_.is_pascal() ? c_.sees("pow (") || c_.sees("real_pow (")
                           : c_.sees("power (") || c_.sees("power_by_squaring ("))
            return power();
        if (c_.accept("width (")) {
            const Tokens value = expression().tokens;
            c_.expect(",");
            return {value + c_.old(":") + closed_expression().tokens};
        }
        if (c_.sees("$ < Real > ( DIM )")) {  // In Pascal, DIM is a global constant.
            const Tokens function = c_.old_name(c_.take_name());
            c_.expect("< Real > ( DIM )");
            return {function};
        }
        if (c_.sees("console . $ (") && c_.accept("console .")) return call(c_.take_name());
        return named();
    }

    Expression number() {
        const std::string written = c_.peek().shown;
        const std::string digits = replace_all(lower_case(written), "_d", "");
        const bool is_whole = digits.find_first_of(".e") == std::string::npos;
        if (!is_whole && !written.ends_with("_d"))
            c_.fail(fmt::format("{0} is rounded to binary; write Real({0}_d)", written));
        if (is_whole && digits.size() > 1 && digits[0] == '0') c_.fail(written + " is octal");
        c_.take();
        return {c_.old(replace_all(digits, "e", c_.is_pascal() ? "E" : "₁₀")),
                is_whole && !written.ends_with("_d")};
    }

    Expression closed_expression() {
        Expression inner = expression();
        c_.expect(")");
        return inner;
    }

    static Expression parenthesized(Expression inner) {
        Tokens& tokens = inner.tokens;
        tokens.insert(tokens.begin(), {Token::Kind::sign, "(", "(", tokens.front().line});
        tokens.push_back({Token::Kind::sign, ")", ")", tokens.back().line});
        return {tokens, inner.is_integer};
    }

    static Expression as_primary(const Expression& inner) {
        return inner.is_primary ? inner : parenthesized(inner);
    }

    Expression power() {
        const bool of_hessian = c_.take().shown == "pow";
        c_.expect("(");
        const Expression left = expression();
        if (left.is_hessian != of_hessian) c_.fail("pow is for HESSIAN, and real_pow for REAL");
        const Tokens base = as_primary(left).tokens;
        c_.expect(",");
        const Tokens exponent = as_primary(expression()).tokens;
        c_.expect(of_hessian ? ", edition )" : ")");
        return {base + c_.old("↑", "**") + exponent, false, false};
    }

    /// What follows a "(", between the given brackets. It is an integer if the first item is.
    Expression list(std::string_view opening, std::string_view closing) {
        Expression result{c_.old(opening)};
        const Expression first = expression();
        result.tokens += first.tokens;
        while (c_.accept(",")) {
            result.tokens += c_.old(",");
            result.tokens += expression().tokens;
        }
        c_.expect(")");
        return {result.tokens + c_.old(closing), first.is_integer};
    }

    Expression call(const std::string& procedure) {
        const Tokens name = c_.old_name(procedure);
        c_.expect("(");
        if (c_.accept(")")) return {name};
        const Expression arguments = list("(", ")");
        return {name + arguments.tokens, procedure == "entier" || procedure == "sign" ||
                                             (procedure == "abs" && arguments.is_integer)};
    }

    Expression named() {
        const auto found = c_.symbols.find(c_.peek().shown);
        const bool is_declared = found != c_.symbols.end() && found->second.use != Use::hidden;
        if (!is_declared && !standard_procedures.contains(c_.peek().shown))
            c_.fail(quote(c_.peek().shown) + " has no counterpart in the old language");
        const std::string name = c_.take_name();
        if (!is_declared || found->second.use == Use::procedure) return call(name);

        if (found->second.is_long) ++longs_;
        Expression result{c_.old_name(name), found->second.is_integer, true,
                          found->second.is_hessian};
        if (found->second.use == Use::subscripted && c_.accept("("))
            result.tokens += list("[", "]").tokens;
        if (c_.is_pascal() && c_.accept(".")) {
            result.is_hessian = false;
            result.tokens += c_.old(".");
            result.tokens += c_.old_name(c_.take_name());
            if (c_.accept("(")) result.tokens += list("[", "]").tokens;
        }
        return result;
    }

    Cursor& c_;
    int longs_ = 0;  // How often an Integer has been named.
};

}  // namespace

Tokens read_expression(Cursor& cursor) { return Reader(cursor).expression().tokens; }

Condition read_condition(Cursor& cursor) {
    Condition condition{read_expression(cursor)};
    condition.is_jumping_call = cursor.accept("== Jump :: taken");
    if (condition.is_jumping_call && !condition.tokens.back().is(")"))
        cursor.fail("only a call with parameters can jump");
    cursor.expect(")");
    return condition;
}

}  // namespace cacm::drivers::study

#include "read_declaration.hpp"

#include <algorithm>
#include <set>

#include "common/cli/text.hpp"
#include "read_expression.hpp"

namespace cacm::drivers::study {
namespace {

/// The bounds of an ALGOL array.
Tokens read_bounds(Cursor& c, int count) {
    Tokens bounds;
    for (int i = 0; i < count; ++i) {
        c.expect(i == 0 ? "(" : ",");
        bounds += c.old(i == 0 ? "[1:" : ", 1:");
        bounds += read_expression(c);
    }
    c.expect(")");
    return bounds + c.old("]");
}

/// DIM is a number, or comes from the operands.
Tokens read_dimension(Cursor& c) {
    c.declare("DIM", {Symbol::Use::variable, true}, false);
    if (c.accept("$ . dim ( ) ;") || c.accept("common_dim ( $ , $ ) ;")) return {};
    Tokens tokens = c.old("CONST DIM =");
    tokens += read_expression(c);
    c.expect(";");
    return tokens + c.old(";") + pascal_types(c, false);
}

}  // namespace

bool accept_argument_check(Cursor& c) {
    static const std::set<std::string> harmless{
        "(", ")", ",",  ".",  "::", "?",  ":",  "!",  "-",   "+",
        "<", ">", "<=", ">=", "==", "!=", "&&", "||", "bool"};
    static const std::set<std::string> pure{"abs",  "all_reach", "is_finite", "planned_tries",
                                            "size", "rows",      "columns"};
    if (!c.accept("require (")) return false;
    while (!c.accept(") ;")) {
        const Token& token = c.peek();
        const bool is_sign = token.kind == Token::Kind::sign || token.kind == Token::Kind::keyword;
        if ((is_sign && !harmless.contains(token.shown)) || c.sees("< <=") || c.sees("> >=") ||
            c.sees(") (") || (c.sees("$ (") && !pure.contains(token.shown)))
            c.fail("an argument check may change nothing, and " + quote(token.shown) + " might");
        c.take();
    }
    return true;
}

bool sees_declaration(const Cursor& c) {
    return c.sees("const int DIM =") || (sees_type(c) && !c.sees("$ ("));
}

Tokens read_declaration(Cursor& c, const Heading& heading, std::vector<std::string>& locals) {
    if (c.is_pascal() && c.accept("const int DIM =")) return read_dimension(c);
    const bool is_for_erratum = c.comment(c.peek().line, "// Only for ").has_value();
    const Type type = read_type(c);
    if (type.symbol.use >= Symbol::Use::procedure) c.fail("only a parameter can have this type");
    const Tokens lead = c.old(type.algol, locals.empty() ? "VAR" : "");
    Tokens names;
    do {
        const std::string name = c.take_name();
        const bool is_own =
            std::ranges::count(heading.parameters, name) + std::ranges::count(locals, name) > 0;
        c.declare(name, type.symbol, !is_for_erratum && !is_own);
        locals.push_back(name);
        if (name != heading.result) names += c.old(names.empty() ? "" : ",") + c.old_name(name);
        else if (type.algol != heading.type.algol)
            c.fail("the result must have the routine's type");
        if (type.pascal == "HESSIAN") {
            if (!c.accept("( detail :: Unset { DIM } )")) c.expect("( Dimension { DIM } )");
        } else if (type.bounds > 0 && c.is_pascal()) c.expect("( DIM )");
        else if (type.bounds > 0) names += read_bounds(c, type.bounds);
        else if (type.pascal == "RMATRIX") c.expect("{ . solver = console . solver }");
        else c.expect("{ }");  // The variable is initially 0.
    } while (c.accept(","));
    c.expect(";");
    if (names.empty() || (is_for_erratum && c.edition() == Edition::printed)) return {};
    return lead + names + c.old(";", ":" + type.pascal + ";");
}

}  // namespace cacm::drivers::study

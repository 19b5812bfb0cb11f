#include "read_declaration.hpp"

#include "common/program/text.hpp"
#include "read_expression.hpp"

namespace cacm::drivers::study {
namespace {

using Use = Symbol::Use;

struct Type {
    std::string algol, pascal;
    Symbol symbol;
};

const std::map<std::string, Type> types{{"int", {"integer", "INTEGER", {Use::variable, true}}},
                                        {"Integer", {"integer", "INTEGER", {Use::variable, true}}},
                                        {"INTEGER", {"integer", "INTEGER", {Use::variable, true}}},
                                        {"Real", {"real", "REAL", {}}},
                                        {"REAL", {"real", "REAL", {}}},
                                        {"bool", {"Boolean", "BOOLEAN", {}}},
                                        {"char", {"", "CHAR", {}}},
                                        {"Array", {"array", "", {Use::subscripted}}},
                                        {"Matrix", {"array", "", {Use::subscripted}}},
                                        {"RVector", {"", "RVECTOR", {Use::subscripted}}},
                                        {"RMatrix", {"", "RMATRIX", {Use::subscripted}}},
                                        {"Decomposition", {"", "RMATRIX", {Use::subscripted}}},
                                        {"System", {"", "SYSTEM", {Use::subscripted}}},
                                        {"Hessian", {"", "HESSIAN", {}}},
                                        {"Procedure", {"procedure", "", {Use::procedure}}},
                                        {"SystemProcedure", {"procedure", "", {Use::procedure}}},
                                        {"Console", {"", "", {Use::hidden}}},
                                        {"Edition", {"", "", {Use::hidden}}}};

Type read_type(Cursor& c) {
    c.accept("const");
    if (!types.contains(c.peek().shown)) c.fail(quote(c.peek().shown) + " is not an old type");
    Type type = types.at(c.take().shown);
    if (c.accept("< int >")) {
        type.algol = "integer " + type.algol;
        type.symbol.is_integer = true;
    } else if (c.accept("<")) {
        c.skip_through(">");
    }
    c.accept("auto");
    c.accept("&");
    return type;
}

/// With their parentheses, or nothing if there are none to show.
Tokens read_parameters(Cursor& c) {
    Tokens list;
    c.expect("(");
    for (bool first = true; !c.accept(")"); first = false) {
        if (!first) c.expect(",");
        const Type type = read_type(c);
        const std::string name = c.take_name();
        c.symbols[name] = type.symbol;
        c.accept("= Edition :: corrected");
        const bool is_global = c.is_pascal() && (name == "DIM" || type.pascal.empty());
        if (type.symbol.use == Use::hidden || is_global) continue;
        list += list.empty() ? c.old("(") : c.old(",", ";");
        list += c.old_name(name) + c.old("", ":" + type.pascal);
    }
    return list.empty() ? list : list + c.old(")");
}

/// The bounds of an ALGOL array, after its "(".
Tokens read_bounds(Cursor& c) {
    Tokens bounds = c.old("[1:");
    bounds += read_expression(c);
    while (c.accept(",")) {
        bounds += c.old(", 1:");
        bounds += read_expression(c);
    }
    c.expect(")");
    return bounds + c.old("]");
}

}  // namespace

Heading read_heading(Cursor& c) {
    c.symbols.clear();
    if (c.accept("template <")) c.skip_through(">");
    c.accept("inline");
    // A function that is not void returns a value, or else the label by which it left.
    const bool has_value = types.contains(c.peek().shown);
    const Type type = has_value ? read_type(c) : Type{};
    if (!has_value && !c.accept("void")) c.take_name();

    std::string sign;
    if (c.accept("operator")) sign = c.take().shown;
    if (c.accept("pow") || c.accept("real_pow")) sign = "**";
    if (!sign.empty()) {
        const Tokens lead = c.old("OPERATOR " + sign) + read_parameters(c);
        return {lead + c.old("RES:" + type.pascal + ";"), "RES"};
    }
    const std::string name = c.take_name();
    const char* pascal = has_value ? "FUNCTION" : c.sees("( Console") ? "PROGRAM" : "PROCEDURE";
    Tokens tokens = c.old(type.algol + " procedure", pascal) + c.old_name(name);
    tokens += read_parameters(c);
    return {tokens + c.old(";", has_value ? ":" + type.pascal + ";" : ";"), has_value ? name : ""};
}

Heading read_nested_heading(Cursor& c) {
    c.expect("const auto");
    const std::string name = c.take_name();
    c.symbols[name] = {Use::procedure};
    Tokens tokens = c.old("procedure", "PROCEDURE") + c.old_name(name);
    c.expect("= [ & ]");
    tokens += read_parameters(c);
    return {tokens + c.old(";"), ""};
}

bool sees_declaration(const Cursor& c) {
    return c.sees("const int DIM =") || (types.contains(c.peek().shown) && !c.sees("$ ("));
}

Tokens read_declaration(Cursor& c, const std::string& result) {
    if (c.is_pascal() && c.accept("const int DIM =")) {
        c.symbols["DIM"] = {Use::variable, true};
        const Token value = c.peek();  // Unless it is a number, it comes from the operands.
        c.skip_through(";");
        return value.kind == Token::Kind::number ? c.old("CONST DIM = " + value.shown + ";")
                                                 : Tokens();
    }
    const bool is_for_erratum = c.comment(c.peek().line, "// Only for ").has_value();
    const Type type = read_type(c);
    const Tokens lead = c.old(type.algol, "VAR");
    Tokens names;
    do {
        const std::string name = c.take_name();
        c.symbols[name] = type.symbol;
        if (name != result) names += c.old(names.empty() ? "" : ",") + c.old_name(name);
        if (c.is_pascal()) c.accept("( DIM )");
        else if (type.symbol.use == Use::subscripted && c.accept("(")) names += read_bounds(c);
        c.accept("{ }");
    } while (c.accept(","));
    c.expect(";");
    if (names.empty() || (is_for_erratum && c.edition() == Edition::printed)) return {};
    return lead + names + c.old(";", ":" + type.pascal + ";");
}

}  // namespace cacm::drivers::study

#include "read_back.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "common/cli/text.hpp"
#include "read_declaration.hpp"
#include "read_expression.hpp"
#include "surroundings.hpp"

namespace cacm::drivers::study {
namespace {

/// Reads the statements of one routine.
class Body {
public:
    Body(Cursor& cursor, const Heading& heading) : c_(cursor), heading_(heading) {}

    Tokens read() {
        const Cursor::Level level(c_);
        c_.expect("{");
        Tokens tokens = c_.old("begin", "");
        while (accept_argument_check(c_)) continue;
        while (sees_declaration(c_) || c_.sees("const auto"))
            tokens += c_.sees("const auto") ? nested_procedure()
                                            : read_declaration(c_, heading_, locals_);
        tokens += procedure_left_to_the_user();
        note_scope();
        Tokens pascal_begin = c_.old("", "BEGIN");
        for (Token& begin : pascal_begin) begin.line = c_.peek().line;
        tokens += pascal_begin + statements(true);
        for (const auto& [label, is_outside] : jumps_) {
            if (labels_.contains(label) == is_outside)
                c_.fail("a goto must name a label of this routine, and a return must not: " +
                        label);
        }
        return ended(tokens, c_.old("end", "END"));
    }

private:
    void note_scope() {
        Scope scope{c_.position(), heading_.name, heading_.parameters, locals_, false};
        scope.has_edition = std::ranges::count(scope.parameters, "edition") > 0;
        std::erase_if(scope.parameters, [&](const std::string& name) {
            return c_.symbols[name].use >= Symbol::Use::procedure;
        });
        c_.marks.scopes.push_back(std::move(scope));
    }

    Tokens nested_procedure() {
        const auto outer_symbols = c_.symbols;
        const Heading heading = read_nested_heading(c_);
        const Tokens body = Body(c_, heading).read();
        c_.expect(";");
        c_.symbols = outer_symbols;
        c_.declare(heading.name, {Symbol::Use::procedure}, false);
        return heading.tokens + body + c_.old(";");
    }

    /// A procedure with an empty body, which is a parameter in the C++. The comment line just above
    /// the first statement gives its printed heading.
    Tokens procedure_left_to_the_user() const {
        const int line = c_.peek().line - 1;
        const std::optional<std::string> heading = c_.comment(line, "// procedure ");
        if (!heading) return {};
        Tokens tokens = c_.old("procedure " + *heading + " begin comment the user's own; end;");
        if (!c_.symbols.contains(tokens[1].shown))
            c_.fail("the comment above declares a procedure that is not a parameter");
        for (Token& token : tokens) token.line = line;
        return tokens;
    }

    static Tokens ended(Tokens tokens, const Tokens& end) {
        if (!tokens.empty() && tokens.back().is(";")) tokens.pop_back();
        return tokens + end;
    }

    /// Adds the semicolon, unless the statement is empty or runs on into the next one.
    static Tokens closed(Tokens tokens) {
        if (tokens.empty() || tokens.back().is(";") || tokens.back().is("else")) return tokens;
        tokens.push_back({Token::Kind::sign, ";", ";", tokens.back().line});
        return tokens;
    }

    /// Labels and statements, up to and including the closing brace.
    Tokens statements(bool is_outermost = false) {
        Tokens tokens;
        while (!c_.accept("}")) {
            if (c_.sees("$ :")) {
                labels_.insert(c_.peek().shown);
                tokens += c_.old_name(c_.take_name());
                c_.expect(":");
                tokens += c_.old(":");
                c_.accept(";");
            } else if (is_outermost && (c_.sees("return { } ; }") || c_.sees("return $ ; }"))) {
                tokens += final_return();
            } else {
                tokens += closed(statement(true));
            }
        }
        return tokens;
    }

    Tokens final_return() {
        const std::size_t first = c_.position();
        c_.expect("return");
        if (heading_.result.empty()) {
            c_.expect("{ } ;");
            return {};
        }
        if (c_.accept(heading_.result + " ;")) return {};
        const Tokens lead = c_.old_name(heading_.result) + c_.old(":=");
        const Tokens value = read_expression(c_);
        c_.expect(";");
        return c_.mark(Mark::Kind::result, first, lead + value);
    }

    /// Reads one statement. In a list of statements, the braces around an erratum's branch are not
    /// a begin and an end.
    Tokens statement(bool in_list = false) {
        const Cursor::Level level(c_);
        const auto whole = [this, first = c_.position()](Tokens old) {
            return c_.mark(Mark::Kind::statement, first, std::move(old));
        };
        if (const auto printed = c_.comment(c_.peek().line - 1, "// Departure from:"))
            return whole(departure(*printed));
        if (c_.accept("{")) return compound();
        if (c_.sees("if ( erratum ( edition , @ ) )") ||
            c_.sees("if ( ! erratum ( edition , @ ) )"))
            return erratum(in_list);
        if (c_.comment(c_.peek().line - 1, "// One go to")) return whole(conditional_jump());
        if (c_.accept("if (")) return conditional();
        if (c_.accept("for (")) return for_loop();
        if (c_.accept("while (")) return while_loop();
        if (c_.accept("do {")) return repeat_loop();
        if (c_.accept("switch ( const int")) return whole(switch_list());
        if (c_.sees("goto") || c_.sees("return")) {
            const Tokens label = jump_target();
            return whole(c_.old("go to", "GOTO") + label);
        }
        Tokens tokens = read_expression(c_);
        c_.expect(";");
        return whole(tokens);
    }

    Tokens departure(const std::string& printed) {
        if (c_.source().departures.find(trim(split(printed, ';').back())) == std::string::npos)
            c_.fail("the file's header does not explain this departure");
        c_.expect("throw ArithmeticError ( @ ) ;");
        Tokens tokens = c_.old(printed);
        for (Token& token : tokens) token.departs = true;
        return tokens;
    }

    /// `goto L;`, or `return Exit::L;` for a label outside the procedure.
    Tokens jump_target() {
        const bool is_outside = !c_.accept("goto");
        if (is_outside &&
            (heading_.exits.empty() || !c_.accept("return " + heading_.exits + " ::")))
            c_.fail("a return must be the last statement, or name an outside label");
        jumps_.emplace(c_.peek().shown, is_outside);
        Tokens label = c_.old_name(c_.take_name());
        c_.expect(";");
        return label;
    }

    /// go to if c then A else B
    Tokens conditional_jump() {
        c_.expect("if (");
        Tokens tokens = c_.old("go to if");
        tokens += read_expression(c_);
        c_.expect(")");
        tokens += c_.old("then");
        tokens += jump_target();
        c_.expect("else");
        tokens += c_.old("else");
        return tokens + jump_target();
    }

    Tokens compound() {
        const Tokens begin = c_.old("begin", "BEGIN");
        const int calls_before = jumping_calls_;
        Tokens inner = statements();
        // A call that can jump to a label is an if in C++. Braces around it alone are there only to
        // keep a later else from attaching to it.
        const auto is_break = [](const Token& token) {
            return token.is(";") || token.kind == Token::Kind::keyword;
        };
        if (jumping_calls_ > calls_before &&
            std::count_if(inner.begin(), inner.end(), is_break) == 1)
            return ended(inner, {});
        return ended(begin + inner, c_.old("end", "END"));
    }

    Tokens erratum(bool in_list) {
        c_.expect("if (");
        const bool is_negated = c_.accept("!");
        const bool applies = c_.accept_erratum().value() != is_negated;
        c_.expect(")");
        const auto branch = [&] {
            return in_list && c_.accept("{") ? statements() : statement(in_list);
        };
        const Tokens first = branch();
        const Tokens second = c_.accept("else") ? branch() : Tokens();
        return applies ? first : second;
    }

    Tokens conditional() {
        const Tokens lead = c_.old("if", "IF");
        const std::size_t start = c_.position();
        Condition condition = read_condition(c_);
        if (condition.is_jumping_call) {  // The label was the call's last parameter.
            ++jumping_calls_;
            condition.tokens.pop_back();
            const Tokens& call = condition.tokens;
            c_.mark(Mark::Kind::condition, start, {});
            const Tokens label = jump_target();
            if (c_.sees("else")) c_.fail("a call that can jump has no else; put it in braces");
            return c_.marks.statements.back().old = call + c_.old(",") + label + c_.old(")");
        }
        Tokens tokens =
            c_.mark(Mark::Kind::condition, start, lead + condition.tokens + c_.old("then", "THEN"));
        const Tokens first = filled_statement();
        tokens += first;
        if (!c_.accept("else")) return tokens;
        tokens += c_.old("else", "ELSE");
        // If the first branch is a jump, an empty else may as well govern the next statement: the
        // meaning is the same.
        return tokens + (first.front().is("goto") ? statement() : filled_statement());
    }

    Tokens filled_statement() {
        Tokens tokens = statement();
        if (tokens.empty()) c_.fail("this branch is empty in one edition");
        return tokens;
    }

    Tokens for_loop() {
        Tokens tokens = c_.old("for", "FOR");
        const std::size_t first = c_.position();
        const std::string variable = c_.peek().shown;
        if (!c_.sees("$ =")) c_.fail("a for loop must assign a variable that is declared above");
        const Tokens first_value = read_expression(c_);
        c_.expect(";");
        tokens += first_value + rest_of_for_list(variable, first_value);
        tokens = c_.mark(Mark::Kind::for_head, first, tokens + c_.old("do", "DO"));
        return tokens + filled_statement();
    }

    /// The test and the last part of the head of a for, with its closing parenthesis.
    Tokens rest_of_for_list(const std::string& variable, const Tokens& first_value) {
        const Tokens test = read_expression(c_);
        c_.expect(";");
        const bool rises = c_.accept("++ " + variable + " )");
        if (rises || c_.accept("-- " + variable + " )"))
            return (rises ? c_.old("step 1 until", "TO") : c_.old("step −1 until", "DOWNTO")) +
                   limit_in(test, first_value[0], rises ? c_.old("≤", "<=") : c_.old("≥", ">="));
        if (c_.is_pascal()) c_.fail("a FOR loop of Pascal goes in steps of 1");
        const Tokens next_value = read_expression(c_);
        c_.expect(")");
        if (is_same(next_value, first_value)) return c_.old("while") + test;

        // i := i + s, after the test (i − limit) × sign(s) ≤ 0. For a number s, i ≤ limit will do.
        const Tokens name{first_value[0]};
        const Tokens lead = name + c_.old(":=") + name;
        const bool has_step = next_value.size() > lead.size() + 1 &&
                              is_same({next_value.begin(), next_value.begin() + 3}, lead) &&
                              (next_value[3].is("+") || next_value[3].is("-"));
        const Tokens size(next_value.begin() + (has_step ? 4 : 0), next_value.end());
        if (has_step && size.size() == 1 && size[0].kind == Token::Kind::number &&
            size[0].text != "0") {
            const bool is_positive = next_value[3].is("+");
            return c_.old(is_positive ? "step" : "step −") + size + c_.old("until") +
                   limit_in(test, name[0], c_.old(is_positive ? "≤" : "≥"));
        }
        const Tokens before = c_.old("(") + name + c_.old("−"),
                     after = c_.old(") × sign(") + size + c_.old(") ≤ 0");
        const std::ptrdiff_t length = std::ssize(test) - std::ssize(before) - std::ssize(after);
        const auto limit = test.begin() + std::min(std::ssize(before), std::ssize(test));
        if (!has_step || !next_value[3].is("+") || size.size() != 1 || length != 1 ||
            !is_same(test, before + Tokens{*limit} + after))
            c_.fail("this is none of the forms of a for statement in docs/algol.md");
        return c_.old("step") + size + c_.old("until") + Tokens{*limit};
    }

    static bool is_same(const Tokens& one, const Tokens& other) {
        return std::ranges::equal(one, other, {}, &Token::text, &Token::text);
    }

    /// What follows the variable and the relation in a loop's test.
    Tokens limit_in(const Tokens& test, const Token& variable, const Tokens& relation) const {
        const auto is_loose = [](const Token& token) {
            return token.is("∧") || token.is("∨") || token.is("and") || token.is("or");
        };
        if (test.size() < 3 || !is_same({test[0], test[1]}, Tokens{variable} + relation) ||
            std::ranges::any_of(test, is_loose))
            c_.fail(fmt::format("the test of this loop must be {} {} a limit", variable.shown,
                                relation[0].shown));
        return {test.begin() + 2, test.end()};
    }

    Tokens while_loop() {
        if (!c_.is_pascal()) c_.fail("ALGOL has no while statement");
        Tokens tokens = c_.old("WHILE");
        const std::size_t first = c_.position();
        tokens += read_expression(c_);
        c_.expect(")");
        tokens = c_.mark(Mark::Kind::condition, first, tokens + c_.old("DO"));
        return tokens + filled_statement();
    }

    Tokens repeat_loop() {
        if (!c_.is_pascal()) c_.fail("ALGOL has no repeat statement");
        Tokens tokens = c_.old("REPEAT");
        tokens += statements();
        c_.expect("while (");
        const std::size_t first = c_.position();
        c_.expect("! (");
        Tokens until = c_.old("UNTIL");
        until += read_expression(c_);
        c_.expect(") )");
        c_.mark(Mark::Kind::condition, first, until);
        c_.expect(";");
        return ended(tokens, until);
    }

    /// switch (const int S = k; S) { case 1: goto A; case 2: goto B; }
    Tokens switch_list() {
        const std::string name = c_.take_name();
        Tokens tokens = c_.old("switch") + c_.old_name(name);
        c_.expect("=");
        const Tokens index = read_expression(c_);
        c_.expect("; " + name + " ) {");
        for (int i = 1; !c_.accept("}"); ++i) {
            c_.expect("case " + std::to_string(i) + " :");
            tokens += c_.old(i == 1 ? ":=" : ",");
            tokens += jump_target();
        }
        return tokens + c_.old("; go to") + c_.old_name(name) + c_.old("[") + index + c_.old("]");
    }

    Cursor& c_;
    const Heading& heading_;
    std::vector<std::string> locals_;
    std::set<std::string> labels_;
    std::set<std::pair<std::string, bool>> jumps_;  // With whether each leaves the routine.
    int jumping_calls_ = 0;
};

/// Puts in the blanks that a printer would.
void space_out(Tokens& tokens) {
    const auto is_one_of = [](const Token& token, std::initializer_list<const char*> signs) {
        return std::any_of(signs.begin(), signs.end(), [&](const char* s) { return token.is(s); });
    };
    const auto ends_operand = [&](const Token& token) {
        return (token.kind != Token::Kind::sign && token.kind != Token::Kind::keyword) ||
               is_one_of(token, {")", "]", "operator"});
    };
    for (std::size_t i = 1; i < tokens.size(); ++i) {
        const Token& before = tokens[i - 1];
        const bool follows_sign = i > 1 && before.is("-") && !ends_operand(tokens[i - 2]);
        const bool is_bound =
            i > 1 && before.is(":") &&
            (tokens[i].kind == Token::Kind::number || tokens[i - 2].kind == Token::Kind::number);
        const bool is_tight = follows_sign || is_bound ||
                              is_one_of(before, {"(", "[", ".", ".."}) ||
                              is_one_of(tokens[i], {")", "]", "[", ",", ";", ":", ".", ".."}) ||
                              (tokens[i].is("(") && before.kind == Token::Kind::name);
        tokens[i].gap = is_tight ? 0 : 1;
    }
}

Tokens read_routines(Cursor& cursor) {
    Tokens tokens;
    while (!cursor.at_end()) {
        if (cursor.accept(end_of_translation)) continue;
        const Heading heading = read_heading(cursor);
        tokens += heading.tokens + Body(cursor, heading).read();
        tokens += cursor.old(";", heading.tokens.front().is("program") ? "." : ";");
    }
    return tokens;
}

}  // namespace

Tokens read_back(const Source& source, Language language, Edition edition, Wording wording) {
    if (!source.translation.empty()) require_nothing_hidden(source);
    Cursor cursor(source, language, edition, wording);
    Tokens tokens = read_routines(cursor);
    space_out(tokens);
    return tokens;
}

Marks read_marks(const Source& source, Language language, Edition edition) {
    Cursor cursor(source, language, edition, Wording::printed);
    read_routines(cursor);
    for (Mark& mark : cursor.marks.statements) space_out(mark.old);
    return cursor.marks;
}

}  // namespace cacm::drivers::study

// The driver is run as far as its first printed statement, which tells the value of every
// parameter. The program declares a variable for each, under its printed name, and makes that call.
#include <algorithm>
#include <functional>

#include "alg129.hpp"
#include "alg315.hpp"
#include "alg316.hpp"
#include "cacm/study/notation/export.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "common/cli/limits.hpp"
#include "common/fitting/model.hpp"
#include "dialect.hpp"
#include "formula_text.hpp"
#include "transcription.hpp"

namespace cacm::drivers::study {
namespace {

using Names = std::vector<std::string>;

struct Formal {
    std::string name, type;
};

/// The parameters of the procedure with which the tokens begin, as its heading specifies them.
std::vector<Formal> formals_of(const Tokens& tokens) {
    std::vector<Formal> formals;
    std::string type;
    const auto open = std::ranges::find_if(tokens, [](const Token& each) { return each.is("("); });
    for (auto token = open; !token->is("begin"); ++token) {
        if (token->is(";")) type.clear();
        if (token->kind == Token::Kind::keyword) type += (type.empty() ? "" : " ") + token->text;
        if (token->kind != Token::Kind::name) continue;
        if (type.empty()) formals.push_back({token->text, ""});
        else if (type != "value")
            std::ranges::find(formals, token->text, &Formal::name)->type =
                type == "array" ? "real array" : type;
    }
    return formals;
}

/// The labels to which the text jumps, and which it does not hold.
std::set<std::string> outside_labels(const Tokens& tokens) {
    std::set<std::string> labels;
    for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
        if (tokens[i - 1].is("goto") && tokens[i].kind == Token::Kind::name &&
            !tokens[i + 1].is("["))
            labels.insert(tokens[i].text);
    }
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        if (tokens[i + 1].is(":")) labels.erase(tokens[i].text);
    }
    return labels;
}

bool mentions(const std::string& text, const std::string& name) {
    const auto is_letter = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    for (std::size_t at = text.find(name + "("); at != std::string::npos;
         at = text.find(name + "(", at + 1)) {
        if (!is_letter(at - 1)) return true;
    }
    return false;
}

class AlgolWriter {
public:
    explicit AlgolWriter(const ExportRequest& order)
        : order_(order),
          arguments_(order.arguments),
          is_racket_(order.compiler == Compiler::racket) {}

    Draft draft() {
        const std::string& driver = order_.entry.driver;
        refuse_what_algol_lacks();
        record_ = record_run(order_.archive, order_.entry,
                             read_translation(order_.entry, order_.archive.data / "algorithms"),
                             order_.request);
        if (!record_.large.empty())
            refuse("--for: {} is longer than the limit of {} elements", *record_.large.begin(),
                   limits::watched_cells);
        Draft draft{
            is_racket_
                ? fmt::format("racket {}.rkt", driver)
                : fmt::format("marst {0}.alg -o {0}.c && cc {0}.c -lalgol -lm -o {0} && ./{0}",
                              driver),
            read_edition(arguments_),
            record_.command,
            {},
            is_racket_ ? "#lang algol60\nbegin comment" : "begin comment",
            ""};

        Translation translation = read_translation(order_.entry, order_.library);
        // The driver's formulas take the place of a procedure that the print leaves empty.
        if (std::erase_if(translation.files[0].legal[draft.edition],
                          std::mem_fn(&Routine::is_empty)) > 0)
            draft.changes.insert(
                "The procedure that the print leaves empty is declared after the old text, and not "
                "within it.");
        const auto listings = export_listings(translation, driver, draft.edition);
        const std::string ending = draft.edition == Edition::printed ? ".a60" : "-remark.a60";
        const std::string& listing = listings.at(driver + ending);
        const auto old_text_of = [&](const std::string& name) {
            return order_.listings.empty()
                       ? listings.at(name)
                       : transcription_named(name, order_.listings, draft.changes);
        };
        std::string old_text =
            in_dialect(old_text_of(driver + ending), order_.compiler, draft.changes);
        if (arguments_.has(alg316::appendix_option))
            old_text += appendix(old_text_of(driver + "-appendix" + ending), draft.changes);
        const Tokens tokens = without_comments(scan(listing, Language::algol));
        formals_ = formals_of(tokens);
        for (const Formal& formal : formals_) declare(formal);
        if (!order_.recipe.functions.empty()) declare_functions();
        write_call(tokens);

        draft.after = ";\n" + declarations_ + "\ncomment The old text;" + old_text +
                      "\ncomment From here on, all is ours;\n" + procedures_ +
                      supplied_for(old_text + procedures_ + statements_) + statements_ + "end\n";
        return draft;
    }

private:
    void refuse_what_algol_lacks() const {
        if (alg315::read_derivatives(arguments_) == alg315::Derivatives::automatic)
            refuse(
                "ALGOL 60 has no automatic derivatives; give --differences central, and no --der");
        if (arguments_.has(data_option) &&
            !std::filesystem::is_regular_file(arguments_.get(data_option)))
            refuse("--for reads --data twice, so it must be a file");
    }

    /// The sample procedure of Algorithm 316.
    std::string appendix(const std::string& listing, std::set<std::string>& changes) const {
        std::string text = in_dialect(replace_all(listing, "evaluatekthfunction", "appendix"),
                                      order_.compiler, changes);
        changes.insert(
            "The procedure of the appendix is called appendix, so that its calls can be counted.");
        if (is_racket_) return text;
        changes.insert(
            "There k is called by value, since MARST miscompiles a switch on a parameter called by "
            "name.");
        changes.insert(
            "There exp is a call of exponential, since MARST's own stops on an overflow.");
        return replace_all(text.insert(text.find(';') + 1, " value k;"), "exp(", "exponential(");
    }

    std::vector<Cell> cells_of(const std::string& name) const {
        std::vector<Cell> cells = record_.steps[0].entered.value_or(std::vector<Cell>());
        std::erase_if(cells, [&](const Cell& cell) { return split(cell.name, '[')[0] != name; });
        return cells;
    }

    std::string value_of(const Cell& cell) const {
        if (cell.value.is_number_float() || cell.value.is_null())
            return literal(cell.value.is_null() ? NAN : cell.value.get<double>(), order_.compiler);
        if (!is_racket_ && !cell.value.is_boolean() &&
            (cell.value.is_string() || cell.value.get<double>() > INT32_MAX))
            refuse("MARST's integers end at {}, and {} is larger", INT32_MAX, cell.name);
        return cell.text;
    }

    void declare(const Formal& formal) {
        const std::vector<Cell> cells = cells_of(formal.name);
        if (cells.empty()) return;  // A procedure or a label.
        const std::string last = cells.back().name;
        declarations_ += fmt::format("{} {};\n", formal.type,
                                     replace_all(replace_all(last, "[", "[1:"), ",", ", 1:"));
        const auto is_like_first = [&](const Cell& cell) { return cell.text == cells[0].text; };
        if (cells.size() > 2 && last.find(',') == std::string::npos &&
            std::ranges::all_of(cells, is_like_first)) {
            statements_ +=
                each(formal.name, fmt::format("{}[index] := {}", formal.name, value_of(cells[0])));
            return;
        }
        for (const Cell& cell : cells) statements_ += cell.name + " := " + value_of(cell) + ";\n";
    }

    std::string each(const std::string& array, const std::string& statement) const {
        return fmt::format("for index := 1 step 1 until {} do {};\n", cells_of(array).size(),
                           statement);
    }

    std::string words(const std::string& text) const {
        return is_racket_ ? "prints(`" + text + "'); " : "outstring(1, \"" + text + "\"); ";
    }

    std::string number(const std::string& expression, bool is_real) const {
        if (is_racket_) return "printn(" + expression + "); ";
        return (is_real ? "outexact(" : "outinteger(1, ") + expression + "); ";
    }

    std::string new_line() const {
        return is_racket_ ? "printsln(`');\n" : "outstring(1, \"\\n\");\n";
    }

    std::string answer(const std::string& name) const {
        const auto formal = std::ranges::find(formals_, name, &Formal::name);
        const bool is_real =
            formal == formals_.end() ? name != "calls" : formal->type.starts_with("real");
        if (formal == formals_.end() || !formal->type.ends_with("array"))
            return words(name + " = ") + number(name, is_real) + new_line();
        return words(name + " = ") +
               each(name, "begin " + number(name + "[index]", is_real) +
                              (is_racket_ ? words(" ") : "") + "end") +
               new_line();
    }

    /// In the user's procedure. That takes an array, or for a function of one variable a real.
    std::string unknown(std::size_t j) const {
        return order_.recipe.functions.find("array") == std::string::npos ? "x"
                                                                          : fmt::format("x[{}]", j);
    }

    /// The point under the user's names, and the calls.
    std::string progress() const {
        std::string text;
        for (std::size_t j = 0; j < unknowns_.size() && !order_.recipe.point.empty(); ++j) {
            text += words(unknowns_[j] + " = ") +
                    number(fmt::format("{}[{}]", order_.recipe.point, j + 1), true) + new_line();
        }
        return unknowns_.empty() ? "" : text + answer("calls");
    }

    /// The formulas, in x and in row k of a model's table.
    Names read_formulas() {
        if (order_.recipe.point.empty()) {  // A function of one variable, whatever its name.
            const std::string text = arguments_.get(formula_option);
            const Constants constants = read_constants(arguments_);
            unknowns_ = {"x"};
            return {formula_text(parse_formula(text, names_in({text}, constants).names, constants),
                                 unknowns_, order_.compiler)};
        }
        Model model{arguments_.has(model_option) || arguments_.has(alg316::appendix_option)
                        ? Problem{numbered_names(2), {}, {}}
                        : read_problem(arguments_,
                                       arguments_.has(alg129::b1_option)
                                           ? bound_that_names_unknowns(
                                                 arguments_, alg129::b1_option, alg129::t1_option)
                                           : start_option)};
        if (arguments_.has(model_option)) model = read_model(arguments_, Parameters::from_start);
        unknowns_ = model.problem.names;
        if (cells_of(order_.recipe.point).size() != unknowns_.size())
            refuse(
                "the printed procedure cannot hold an unknown between equal bounds; give it with "
                "--let");
        Names variables, formulas;
        for (std::size_t j = 1; j <= unknowns_.size(); ++j) variables.push_back(unknown(j));
        for (std::size_t j = 1; j <= model.data.size(); ++j) {
            if (model.rows() >= limits::long_table_rows)
                refuse("--for: a table must be shorter than the limit of {} rows",
                       limits::long_table_rows);
            variables.push_back(fmt::format("column{}[k]", j));
            declarations_ += fmt::format("real array column{}[1:{}];\n", j, model.rows());
            for (int k = 1; k <= model.rows(); ++k)
                statements_ += fmt::format("column{}[{}] := {};\n", j, k,
                                           literal(model.data[j - 1][k - 1], order_.compiler));
        }
        for (const Formula& formula : model.problem.formulas)
            formulas.push_back(formula_text(formula, variables, order_.compiler));
        return formulas;
    }

    /// The program stops at --max-calls, or else where the driver had to stop a run that would not
    /// end.
    std::optional<std::int64_t> call_limit() const {
        if (arguments_.has(max_calls_option)) return arguments_.get(max_calls_option);
        const Json result = order_.archive.run_for_json(order_.entry.driver, order_.request.words);
        if (member_or_null(result, "exit") != "never") return std::nullopt;
        return result.at("calls").get<std::int64_t>();
    }

    /// The first statements of the user's procedure.
    std::string counting() const {
        std::string text;
        if (const auto limit = call_limit()) {
            text = fmt::format("if calls = {} then begin\n{}{} end;\n", *limit,
                               words("exit = never") + new_line() + progress(),
                               is_racket_ ? "comment Racket cannot jump out of here, so a bad "
                                            "subscript stops it;\nstopper[0] := 0"
                                          : "stop");
        }
        text += "calls := calls + 1;\n";
        if (!arguments_.has(trace_option)) return text;
        text += words("call = ");
        for (std::size_t j = 1; j <= unknowns_.size(); ++j)
            text += number(unknown(j), true) + (is_racket_ ? words(" ") : "");
        return text + new_line();
    }

    /// The procedure that the print leaves to the user.
    void declare_functions() {
        const Names formulas = read_formulas();
        const std::string& heading = order_.recipe.functions;
        const std::string& assignment = order_.recipe.each;
        std::string body = arguments_.has(alg316::appendix_option) ? "appendix(x, y, k);\n" : "";
        for (std::size_t k = 1; k <= formulas.size(); ++k) {
            body +=
                (arguments_.has(model_option) ? "for k := 1 step 1 until m do f[k] :="
                                              : replace_all(assignment, "#", std::to_string(k))) +
                " " + formulas[k - 1] + ";\n";
        }
        declarations_ +=
            is_racket_ ? "integer calls; integer array stopper[1:1];\n" : "integer calls;\n";
        statements_ += "calls := 0;\n";
        procedures_ =
            fmt::format("{}\nbegin{}\n  {}\nend;\n\n", heading,
                        arguments_.has(model_option) ? " integer k;" : "",
                        replace_all(counting() + body.substr(0, body.size() - 2), "\n", "\n  "));
    }

    void write_call(const Tokens& tokens) {
        const ExportedProgram& recipe = order_.recipe;
        Names names;
        for (const Formal& formal : formals_) names.push_back(formal.name);
        const bool is_function = tokens[0].is("real");
        const std::string name = tokens[is_function ? 2 : 1].text;
        const std::string call = name + "(" + join(names, ", ") + ")";
        const auto answers = [&](const Names& variables) {
            std::string text;
            for (const std::string& each : variables) text += answer(each);
            return text;
        };
        statements_ += recipe.repeats ? "again: " : "";
        statements_ += is_function ? "result := " + call + ";\n" + words(name + " = ") +
                                         number("result", true) + new_line()
                                   : call + ";\n";
        if (is_function) declarations_ += "real result;\n";
        statements_ += progress() + answers(recipe.answers);
        if (!recipe.exit.empty()) statements_ += words("exit = " + recipe.exit) + new_line();

        std::set<std::string> labels = outside_labels(tokens);
        for (const Formal& formal : formals_) {
            if (formal.type == "label") labels.insert(formal.name);
        }
        for (const std::string& label : labels) {
            statements_ += (recipe.repeats ? "goto again;\n" : "goto over;\n") + label + ":\n";
            if (!recipe.repeats)
                statements_ += progress() + answers(recipe.after_a_jump) +
                               words("exit = " + label) + new_line();
        }
        if (!labels.empty()) statements_ += "over:\n";
    }

    /// Those of our procedures that are called. Each stands after those that it calls.
    std::string supplied_for(std::string text) const {
        const Names all =
            split(replace_all(order_.supplied("procedures.a60"), "\n\n", "\n\n\f"), '\f');
        std::string chosen;
        for (auto each = all.rbegin(); each != all.rend(); ++each) {
            if (!mentions(text, split(split(*each, '(')[0], ' ').back())) continue;
            chosen.insert(0, std::string(trim(*each)) + "\n\n");
            text += *each;
        }
        return chosen;
    }

    const ExportRequest& order_;
    const Arguments& arguments_;
    bool is_racket_;
    Record record_;
    std::vector<Formal> formals_;
    Names unknowns_;
    std::string declarations_ = "integer index;\n", procedures_, statements_;
};

}  // namespace

Draft draft_algol(const ExportRequest& order) { return AlgolWriter(order).draft(); }

}  // namespace cacm::drivers::study

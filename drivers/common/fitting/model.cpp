#include "model.hpp"

#include <algorithm>

#include "common/cli/files.hpp"

namespace cacm::drivers {
namespace {

using Names = std::vector<std::string>;

constexpr TextOption columns_option{
    .name = "columns",
    .placeholder = "NAMES",
    .help = "names for its columns of numbers, or for all its fields, as x,y"};
constexpr TextOption sigma_option{
    .name = "sigma",
    .placeholder = "FORMULA",
    .help = "the error bars, which divide the residuals: a column, or as sqrt(y)"};

struct LogAxes {
    bool x = false, y = false;
};
const ChoiceOption<LogAxes> log_option{
    .name = "log",
    .placeholder = "AXES",
    .help = "give that plot logarithmic axes: x, y or xy",
    .choices = {{"x", {.x = true}}, {"y", {.y = true}}, {"xy", {.x = true, .y = true}}},
    .when_absent = ""};

bool has(const Names& names, const std::string& name) {
    return std::ranges::count(names, name) > 0;
}

/// --sigma is a heading if the table has it, even one such as y-error, and is otherwise a formula.
void ask_for_sigma(TableRequest& request, const std::string& text, const Constants& constants) {
    Names wanted{text};
    try {
        const Names inside = names_in({text}, constants).names;
        if (inside != wanted) {
            wanted.insert(wanted.end(), inside.begin(), inside.end());
            for (const std::string& name : wanted) {
                if (!has(request.names, name) && !has(request.maybe, name))
                    request.maybe.push_back(name);
            }
            return;
        }
    } catch (const BadInput&) {  // NOLINT(bugprone-empty-catch): it can only be a heading.
    }
    std::erase(request.maybe, text);
    if (!has(request.names, text)) request.names.push_back(text);
}

/// Sorts the names in the model into those that must be columns of the table and those that may be.
TableRequest request_for(const Arguments& arguments, const Mentioned& mentioned,
                         const Names& started, Parameters parameters) {
    TableRequest request{.missing = TableRequest::Missing::offer_to_skip};
    for (const std::string& label :
         arguments.has(columns_option) ? split(arguments.get(columns_option), ',') : Names())
        request.labels.emplace_back(trim(label));
    Names& columns = parameters == Parameters::from_start ? request.names : request.maybe;
    for (const std::string& name : mentioned.names) {
        if (!has(started, name)) columns.push_back(name);
    }
    if (columns.empty()) refuse("--model names no column: every name in it is in --start or --let");
    if (mentioned.e_is_only_a_base && !has(started, "e")) request.maybe.emplace_back("e");
    if (arguments.has(sigma_option))
        ask_for_sigma(request, arguments.get(sigma_option), read_constants(arguments));
    for (const std::string& name : request.names) {
        if (!request.labels.empty() && !has(request.labels, name))
            refuse("unknown name {}: it is in neither --start nor --columns", quote(name));
    }
    return request;
}

void divide_by_sigma(Model& model, const std::string& text, const Constants& constants) {
    const Names& columns = model.table->names();
    const int unknowns = model.problem.unknowns();
    const auto lookup = [&](const std::string& name) {
        const std::optional<int> column = find_name(columns, name);
        return column ? std::optional(unknowns + *column) : std::nullopt;
    };
    const Formula sigma =
        has(columns, text)
            ? Formula{text, {{Op::variable, *lookup(text), *lookup(text)}}}
            : parse_formula(text, lookup, "--sigma takes only columns and constants", constants);
    if (sigma.is_equation) refuse("--sigma must be a column or a formula, and not an equation");
    model.sigma =
        Residuals<double>({sigma}, unknowns, &model.data).values(std::vector<double>(unknowns));
    for (int row = 0; row < model.rows(); ++row) {
        if (model.sigma[row] > 0 && std::isfinite(model.sigma[row])) continue;
        refuse("{}, line {}: the error bar {} must be positive, and is {}", model.table->source(),
               model.table->line_of(row), quote(text), to_text(model.sigma[row]));
    }
    Formula& formula = model.problem.formulas[0];
    const int residual = static_cast<int>(formula.nodes.size()) - 1;
    add_node(formula, {Op::divide, residual, append(formula, sigma)});
}

void check_size(const Model& model) {
    const int m = model.rows();
    const int n = model.problem.unknowns();
    if (n == 0)
        refuse(
            "--model has no parameter: every name in it is a constant, or a column in some letter "
            "case ({}); a name in --start is always a parameter",
            join(model.table->names(), ", "));
    if (n > limits::unknowns)
        refuse("--model has {} parameters, and the limit is {}", n, limits::unknowns);
    if (m < n)
        refuse("{} has {} rows, too few for {} parameters: {}", model.table->source(), m, n,
               join(model.problem.names, ", "));
    if (static_cast<std::size_t>(m) * n > limits::jacobian_cells)
        refuse("{} rows times {} parameters is past the limit of {}", m, n, limits::jacobian_cells);
}

}  // namespace

OptionList model_options() {
    return OptionList{model_option} +
           table_options(described_as(data_option, "the table to fit; - is standard input")) +
           OptionList{columns_option,        skip_missing_option, sigma_option,
                      absolute_sigma_option, plot_option,         log_option};
}

Model read_model(const Arguments& arguments, Parameters parameters) {
    const bool has_start = parameters == Parameters::from_start;
    Model model{has_start ? read_unknowns(arguments) : Problem()};
    Names& unknowns = model.problem.names;
    const Names started = has_start ? unknowns : names_in_start(arguments);
    const Constants constants = read_constants(arguments, started);
    const std::string text = arguments.get(model_option);
    const Mentioned mentioned = names_in({text}, constants);
    if (!parse_formula(
             text, [](const std::string&) { return 0; }, "")
             .is_equation)
        refuse("--model must be an equation, such as y = b1*x");
    for (const std::string& name : started) {
        if (has(mentioned.names, name) || (name == "e" && mentioned.e_is_only_a_base)) continue;
        if (names_in_start(arguments).empty()) {
            refuse(
                "--start must name the parameters, as in a=1,b=2. Bare numbers are for x1, x2 "
                "and so on, and the model has no {}",
                name);
        }
        refuse("--start: {} does not appear in the model", quote(name));
    }
    model.table =
        read_table(arguments, data_option, request_for(arguments, mentioned, started, parameters));
    const Names& columns = model.table->names();
    if (!has_start) {
        std::ranges::copy_if(mentioned.names, std::back_inserter(unknowns),
                             [&](const std::string& name) { return !has(columns, name); });
        if (mentioned.e_is_only_a_base && has(started, "e")) unknowns.emplace_back("e");
    }
    Names variables = unknowns;
    variables.insert(variables.end(), columns.begin(), columns.end());
    const auto lookup = [&](const std::string& name) {
        return has(variables, name)
                   ? std::optional<int>(std::ranges::find(variables, name) - variables.begin())
                   : std::nullopt;
    };
    model.equation = parse_formula(text, lookup, "it is no column", constants);
    model.problem.formulas = {model.equation};
    model.data = model.table->columns<double>();
    check_size(model);
    if (arguments.has(sigma_option)) divide_by_sigma(model, arguments.get(sigma_option), constants);
    model.plot_path = read_plot_path(arguments);
    if (!model.plot_path) arguments.refuse_if_given({log_option}, "without --plot");
    else if (is_same_file(*model.plot_path, arguments.get(data_option)))
        refuse("--plot: {} is the same file as the data", printable(*model.plot_path));
    const LogAxes logarithmic = arguments.get_or(log_option, LogAxes());
    model.log_x = logarithmic.x;
    model.log_y = logarithmic.y;
    model.sigma_is_absolute = arguments.has(absolute_sigma_option);
    return model;
}

void require_defined(const Model& model, const Array<double>& start) {
    const std::vector<double> values =
        Residuals<double>(model.problem.formulas, start.size(), &model.data)
            .values({start.begin(), start.end()});
    for (int row = 0; row < model.rows(); ++row) {
        if (is_finite(values[row])) continue;
        refuse(
            "{}, line {}: the model is undefined or overflows on this row, with the parameters of "
            "--start",
            model.table->source(), model.table->line_of(row));
    }
}

}  // namespace cacm::drivers

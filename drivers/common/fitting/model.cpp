#include "model.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

using Names = std::vector<std::string>;

bool has(const Names& names, const std::string& name) {
    return std::ranges::count(names, name) > 0;
}

/// Which of the model's names must be columns, and which may be.
TableRequest request_for(const Arguments& arguments, const Mentioned& mentioned,
                         const Names& started, Parameters parameters) {
    TableRequest request{.missing = TableRequest::Missing::offer_to_skip};
    for (const std::string& label :
         arguments.has("columns") ? split(arguments.text("columns"), ',') : Names())
        request.labels.emplace_back(trim(label));
    Names& columns = parameters == Parameters::from_start ? request.names : request.maybe;
    for (const std::string& name : mentioned.names) {
        if (!has(started, name)) columns.push_back(name);
    }
    if (columns.empty()) refuse("--model names no column: every name in it is in --start or --let");
    if (mentioned.e_is_only_a_base && !has(started, "e")) request.maybe.emplace_back("e");
    if (arguments.has("sigma") && !has(request.names, arguments.text("sigma"))) {
        std::erase(request.maybe, arguments.text("sigma"));
        request.names.push_back(arguments.text("sigma"));
    }
    for (const std::string& name : request.names) {
        if (!request.labels.empty() && !has(request.labels, name))
            refuse("unknown name {}: it is in neither --start nor --columns", quote(name));
    }
    return request;
}

void divide_by_sigma(Model& model, const std::string& heading) {
    const Names& columns = model.table->names();
    const int column = static_cast<int>(std::ranges::find(columns, heading) - columns.begin());
    for (int row = 0; row < model.rows(); ++row) {
        if (model.data[column][row] > 0) continue;
        refuse("{}, line {}: the error bar {} must be positive, and is {}", model.table->source(),
               model.table->line_of(row), quote(heading), model.data[column][row]);
    }
    model.sigma = column;
    std::vector<Node>& nodes = model.problem.formulas[0].nodes;
    const int residual = static_cast<int>(nodes.size()) - 1;
    const int variable = model.problem.unknowns() + column;
    nodes.insert(nodes.end(),
                 {{Op::variable, variable, variable}, {Op::divide, residual, residual + 1}});
}

void check_size(const Model& model) {
    const int m = model.rows();
    const int n = model.problem.unknowns();
    if (n == 0) refuse("--model has no parameter: every name in it is a column or a constant");
    if (n > limits::unknowns)
        refuse("--model has {} parameters, and the limit is {}", n, limits::unknowns);
    if (m < n)
        refuse("{} has {} rows, too few for {} parameters: {}", model.table->source(), m, n,
               join(model.problem.names, ", "));
    if (static_cast<std::size_t>(m) * n > limits::jacobian_cells)
        refuse("{} rows times {} parameters is past the limit of {}", m, n, limits::jacobian_cells);
}

}  // namespace

bool mentions(const Formula& formula, int variable) {
    return std::ranges::any_of(formula.nodes, [&](const Node& node) {
        return node.op == Op::variable && node.left == variable;
    });
}

std::vector<Option> model_options() {
    return {{"model", "EQUATION", "a curve to fit, in the table's headings and the parameters"},
            {"data", "FILE", "the table to fit; - is standard input"},
            {"columns", "NAMES", "names for its columns of numbers, or for all its fields, as x,y"},
            decimal_option(),
            skip_missing_option(),
            {"sigma", "COLUMN", "the error bars, by which each row's residual is divided"},
            {"absolute-sigma", "",
             "take them as true: do not scale the standard errors by the scatter"},
            {"plot", "FILE", "draw the data, the fit and the residuals as SVG"}};
}

Model read_model(const Arguments& arguments, Parameters parameters) {
    const bool has_start = parameters == Parameters::from_start;
    Model model{has_start ? read_unknowns(arguments) : Problem()};
    Names& unknowns = model.problem.names;
    const Names started = arguments.has("start") && (has_start || arguments.numbers("start").named)
                              ? arguments.numbers("start").names
                              : Names();
    const Constants constants = read_constants(arguments, started);
    const std::string text = arguments.text("model");
    const Mentioned mentioned = names_in({text}, constants);
    if (!parse_formula(
             text, [](const std::string&) { return 0; }, "")
             .is_equation)
        refuse("--model must be an equation, such as y = b1*x");
    for (const std::string& name : started) {
        if (!has(mentioned.names, name) && !(name == "e" && mentioned.e_is_only_a_base))
            refuse("--start: {} does not appear in the model", quote(name));
    }
    model.table =
        read_table(arguments, "data", request_for(arguments, mentioned, started, parameters));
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
    if (arguments.has("sigma")) divide_by_sigma(model, arguments.text("sigma"));
    model.sigma_is_absolute = arguments.has("absolute-sigma");
    return model;
}

std::optional<double> scatter_of(const Model& model, const FitVerdict& fit) {
    if (!fit.verdict.holds || (fit.freedom == 0 && !model.sigma_is_absolute)) return std::nullopt;
    return model.sigma_is_absolute ? 1 : std::sqrt(fit.S / fit.freedom);
}

void show_parameters(Report& report, const Model& model, const Value& x, const FitVerdict& fit) {
    const std::optional<double> scale = scatter_of(model, fit);
    std::vector<Names> rows{{"parameter", "value", "standard error"}};
    Value errors = Value::list();
    for (int j = 0; j < std::ssize(x.items); ++j) {
        const bool is_held = std::ranges::count(fit.at_bound, j) > 0;
        errors.push(is_held || !scale ? Value() : Value(*scale * fit.unscaled_errors[j]));
        rows.push_back({model.problem.names[j], x.items[j].text,
                        is_held ? "(at its bound)" : errors.items[j].shown(6)});
    }
    report.print("{}\n", columns(rows));
    report.set("x", x);
    report.set("names", Value::list(model.problem.names));
    report.set("standard_errors", std::move(errors));
    report.show("rows", model.rows());
    if (model.table->skipped() > 0)
        report.show("skipped", model.table->skipped(), "rows with a missing value");
    if (!model.table->notes().empty()) report.set("notes", Value::list(model.table->notes()));
}

}  // namespace cacm::drivers

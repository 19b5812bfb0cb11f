// The driver of the program SYSTEST.
#include <cacm/systest.hpp>

#include "common/equations/dialogue.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

/// Appendix D, or with --interactive the dialogue.
void run_printed_program(const Arguments& arguments, Report& report) {
    in_arithmetic(arguments.arithmetic("pascal-sc"), [&]<Number Real>(const Real&) {
        int DIM = 0;
        const SystemProcedure<Real> system = dialogue_system<Real>(arguments, DIM);
        const Program<Real> program = [&](Console<Real>& console) {
            SYSTEST(console, system, DIM);
        };
        if (arguments.has("interactive")) converse(program, arguments, report);
        else print_appendix<Real>(program, {1, 1, 1}, 0, chosen_solver(arguments), report);
    });
}

template <Number Real>
Value finite_list(const RVector<Real>& parts, int function) {
    for (const Real& part : parts) {
        if (!is_finite(part))
            throw ArithmeticError(fmt::format(
                "function {} or a derivative of it overflows or is undefined there", function));
    }
    return Value::list(parts);
}

/// The program itself wants as many functions as unknowns. This takes any number.
template <Number Real>
void differentiate(const Problem& problem, Edition power, Report& report) {
    const int n = problem.unknowns();
    const Array<Real> x = problem.start_in<Real>();
    System<Real> X(n);
    for (int j = 1; j <= n; ++j) X(j) = Hessian<Real>::variable(x(j), j, n);

    Value f = Value::list();
    Value df = Value::list();
    Value hf = Value::list();
    System<Real> F(1);
    for (int i = 1; i <= problem.equations(); ++i) {
        const Formula& formula = problem.formulas[i - 1];
        formulas_as_fcomp<Real>({problem.names, {}, {formula}}, power)(X, F, n);
        const Hessian<Real>& H = F(1);
        f.push(finite_list<Real>({H.F}, i).items[0]);
        df.push(finite_list(H.DF, i));
        hf.push(Value::list());
        for (int j = 1; j <= n; ++j) hf.items.back().push(finite_list(H.HF(j), i));

        std::vector<std::vector<std::string>> rows{{"value", "=", to_text(H.F)}};
        for (int j = 1; j <= n; ++j)
            rows.push_back({"d/d" + problem.names[j - 1], "=", to_text(H.DF(j))});
        for (int j = 1; j <= n; ++j) {
            for (int k = 1; k <= j; ++k)
                rows.push_back(
                    {fmt::format("d2/d{} d{}", problem.names[j - 1], problem.names[k - 1]), "=",
                     to_text(H.HF(j, k))});
        }
        report.print("{}f{}: {}\n{}", i > 1 ? "\n" : "", i, printable(formula.text), columns(rows));
    }
    report.set("f", std::move(f));
    report.set("df", std::move(df));
    report.set("hf", std::move(hf));
}

void solve(const Arguments& arguments, Report& report) {
    if (arguments.has("interactive")) return run_printed_program(arguments, report);
    const Problem problem = read_problem(arguments, "start", limits::hessian_unknowns);
    constexpr std::int64_t most_derivatives = 1'000'000;
    if (std::int64_t{problem.equations()} * problem.unknowns() * problem.unknowns() >
        most_derivatives) {
        refuse("these functions have more than the limit of {} second derivatives",
               most_derivatives);
    }
    in_arithmetic(arguments.arithmetic(), [&]<Number Real>(const Real&) {
        if (arguments.has("replay")) problem.require_square();
        differentiate<Real>(problem, power_edition(arguments), report);
        if (!arguments.has("replay")) return;
        const auto system = formulas_as_fcomp<Real>(problem, power_edition(arguments));
        replay<Real>([&](Console<Real>& console) { SYSTEST(console, system, problem.unknowns()); },
                     problem, 0, arguments, report);
    });
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"systest",
                      "SYSTEST (Cuyt and Rall, 1983): values, gradients and Hessians by automatic "
                      "differentiation.",
                      "systest -f 'x*sin(y) - x^3' --start x=2,y=0.5",
                      problem_options() + pascal_options() + std::vector{arithmetic_option()}};
    return run_driver({usage, run_printed_program, solve}, argc, argv);
}

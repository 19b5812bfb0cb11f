// The driver of SNTO.
#include "common/equations/snto.hpp"

using namespace cacm::drivers;

namespace {

using Rows = std::vector<std::vector<std::string>>;

void solve(const Arguments& arguments, Report& report) {
    if (arguments.has("quantizer")) snto_quantizer(arguments, report);
    else snto_system(arguments, report);
}

void print_tables_1_and_2(const Arguments& arguments, Report& report) {
    Rows runs{{"n", "n1", "n2", "T", "N", "L(x**)"}};
    Rows points{{"n", "x1", "x2", "x3", "x4", "x5"}};
    for (std::vector<std::string> row : Rows{{"4", "144", "89", "20"},
                                             {"5", "144", "89", "20"},
                                             {"6", "701", "199", "22"},
                                             {"7", "701", "199", "23"},
                                             {"8", "1069", "523", "22"},
                                             {"9", "1069", "523", "22"},
                                             {"10", "4001", "1069", "22"}}) {
        const Report result =
            run_quietly(solve, arguments,
                        {"--quantizer", row[0], "--n1", row[1], "--n2", row[2], "--sets", row[3]});
        points.push_back({row[0]});
        for (const Value& x : result["x"].items)
            points.back().push_back(fmt::format("{:#.6g}", x.number));
        row.insert(row.end(), {result["N"].shown(), fmt::format("{:.3E}", result["L"].number)});
        runs.push_back(row);
    }
    report.print("\nTable 1. The searches for representative points\n{}", columns(runs, "r"));
    report.print("\nTable 2. Representative points of the standard normal distribution\n{}",
                 columns(points, "rl"));
}

void print_fixed_point_and_table_3(const Arguments& arguments, Report& report) {
    const std::string over_S = "/(12*x1 + 15*x2 + 18*x3)";
    Rows runs{{"contraction ratio", "n1", "n2", "T", "L(x)"}};
    for (const auto& [parts, sets] : std::vector<std::pair<int, std::string>>{
             {2, "18"}, {2, "9"}, {4, "9"}, {8, "9"}, {16, "9"}}) {
        const Report result = run_quietly(
            solve, arguments,
            {"--fixed-point", "--domain", "simplex", "-f", "(x1 + 2*x2 + 3*x3)" + over_S, "-f",
             "(4*x1 + 5*x2 + 6*x3)" + over_S, "-f", "(7*x1 + 8*x2 + 9*x3)" + over_S, "--n1", "233",
             "--n2", "144", "--sets", sets, "--ratio", cacm::to_text(1.0 / parts)});
        if (runs.size() == 1)
            report.print("\nThe fixed point, after {} sets\nx = ({})\n", sets,
                         result["x"].shown(7));
        runs.push_back({fmt::format("1/{}", parts), "233", "144", sets,
                        fmt::format("{:.2E}", result["L"].number)});
    }
    report.print("\nTable 3. The fixed point with different contraction ratios\n{}",
                 columns(runs, "r"));
}

void standard(const Arguments& arguments, Report& report) {
    report.write(
        "SNTO: the three tables of Fang and Wang's paper\nAn implementation, in double.\n");
    print_tables_1_and_2(arguments, report);
    print_fixed_point_and_table_3(arguments, report);
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{
        "snto",
        "SNTO (Fang and Wang, 1990), an implementation: equations with no derivatives and no "
        "start.",
        "snto -f 'abs(x1) + max(x2, 0) = 1' -f 'x1 = x2' --lb=0,0 --ub=2,2",
        {{"f", "FORMULA...", "a function, or an equation lhs = rhs; any number of them"},
         {"lb", "LIST", "the lower bounds, as 0,0 (for x1, x2) or x=0,y=0"},
         {"ub", "LIST", "the upper bounds"},
         {"domain", "KIND", "box, ordered (x1 < x2 < ...) or simplex (the sum is 1)", "box"},
         {"fixed-point", "", "read the formulas as a map f, and solve x = f(x)"},
         {"quantizer", "N", "find N representative points of the standard normal distribution"},
         {"density", "FORMULA", "or of this density in x, between --lb and --ub"},
         {"interlace", "", "seek each N between the points for N - 1"},
         {"n1", "N", "the points in the first set", "10007"},
         {"n2", "N", "the points in each later set", "2003"},
         {"ratio", "R", "what is kept of each edge",
          "0.5 with --n1, --n2 or --sets; else gentler as the dimension grows"},
         {"delta", "D", "stop when every half edge is below this share of the first edge", "1e-12"},
         {"sets", "T", "stop after T point sets, in place of the default --delta"},
         {"norm", "NAME", "L is the sum of absolute values, l1, or of squares, l2", "l1"},
         {"threads", "N", "share each set among threads; the result is the same", "1"},
         {"max-calls", "N", "do not start a search of more points than this", "1e11"},
         {"arithmetic", "NAME", "double only", "double"},
         {"trace", "", "show the best point after each set"}}};
    return run_driver({usage, "", standard, solve}, argc, argv);
}

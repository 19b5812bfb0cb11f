#include "interpolation.hpp"

namespace cacm::drivers {

std::vector<Option> points_options() {
    return {{"data", "FILE",
             "columns X and V; at the kth repeat of a point, V is the kth derivative over k!"},
            decimal_option(),
            arithmetic_option()};
}

std::unique_ptr<Table> read_points(const Arguments& arguments) {
    return read_table(arguments, "data", {{"X", "V"}, 2});
}

Table thachers_points() {
    return {"X V\n5 148.4132\n5 148.4132\n6 403.4288\n6 403.4288\n5 74.20658\n6 201.7144\n",
            "the test",
            {{"X", "V"}, 2}};
}

Driver interpolation_driver(int number, const std::string& direction, const std::string& end,
                            const std::string& key, Interpolate interpolate) {
    const std::string purpose = "Newton interpolation with " + direction + " differences";
    const std::vector<Option> options{
        {"z", "Z", "where to interpolate"},
        {"deg", "N", "the degree: use only the " + end + " N + 1 points", "all the points"},
        {"precision", "E", "the relative precision that the estimate E assumes", "1e-7"}};
    const Usage usage{
        fmt::format("alg{}", number),
        fmt::format("Algorithm {} (Kahan and Farkas, 1963), a reconstruction: {}.", number,
                    purpose),
        fmt::format(R"(printf '0 1\n0 1\n1 2.718\n' | alg{} --data - --z 0.5)", number),
        points_options() + options};
    const Work standard = [=](const Arguments& arguments, Report& report) {
        const Arithmetic arithmetic = arguments.arithmetic("lgp30");
        std::vector<std::vector<std::string>> rows{{"z", key, "D", "E"}};
        for (const std::string z : {"5.0", "5.5", "6.0"}) {
            const auto [value, D, E] = interpolate(
                thachers_points(), {arithmetic, {"z", {z}}, arguments.parameter("precision"), 5});
            rows.push_back({z, value.shown(7), D.shown(7), E.shown(7)});
        }
        report.print("Algorithm {}, {}: Thacher's table\nA reconstruction, in {}.\n\n{}", number,
                     purpose, arithmetic.name, columns(rows));
    };
    const Work solve = [=](const Arguments& arguments, Report& report) {
        const auto points = read_points(arguments);
        const int most = points->row_count() - 1;
        const auto [value, D, E] =
            interpolate(*points, {arguments.arithmetic(), arguments.parameter("z"),
                                  arguments.parameter("precision"),
                                  arguments.has("deg") ? arguments.integer("deg", 0, most) : most});
        for (const Value& each : {value, D, E}) require_finite(each, "the results");
        report.show(key, value, "the value");
        report.show("D", D, "its derivative");
        report.show("E", E, "the effect of rounding to --precision");
    };
    return {usage, standard, solve};
}

}  // namespace cacm::drivers

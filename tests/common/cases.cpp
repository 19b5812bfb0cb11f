// The cases of tests/common/cases/. Each line has a `name`, a `command`, perhaps its `input`, and
// `right`, its one right outcome. That has `exit`, and unless that is 0 it
// must have `says`, a pattern for the message or standard error. Its other keys are those of the
// JSON, where `x` goes by name and `roots` is each root's first component. Numbers agree to a
// relative 1e-5, or to `within`.
#include <regex>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(cases)

namespace {

Json outcome_of(const Json& each) {
    const Finished run =
        shell(each.at("command").get<std::string>() + " --json", each.value("input", ""));
    Json got = Json::parse(run.output);
    if (got.contains("names") && got.contains("x")) {
        Json named = Json::object();
        for (std::size_t j = 0; j < got["names"].size(); ++j)
            named[got["names"][j].get<std::string>()] = got["x"][j];
        got["x"] = named;
    }
    if (got.contains("roots")) {
        for (Json& root : got["roots"]) root = Json(root[0]);
    }
    got["exit"] = run.status;
    got["says"] = got.value("message", "") + run.errors;
    return got;
}

bool agrees(const Json& got, const Json& wanted, double within) {
    if (wanted.is_object()) {
        for (const auto& [key, value] : wanted.items()) {
            if (!got.contains(key) || !agrees(got[key], value, within)) return false;
        }
        return true;
    }
    if (wanted.is_array())
        return got.is_array() && std::equal(got.begin(), got.end(), wanted.begin(), wanted.end(),
                                            [&](const Json& one, const Json& other) {
                                                return agrees(one, other, within);
                                            });
    if (!wanted.is_number_float() || !got.is_number()) return got == wanted;
    const auto truth = wanted.get<double>();
    return std::abs(got.get<double>() - truth) <= within * (truth == 0 ? 1 : std::abs(truth));
}

bool is_right(const Json& got, Json right) {
    const std::regex says(right.value("says", ""));
    const double within = right.value("within", 1e-5);
    right.erase("says");
    right.erase("within");
    return agrees(got, right, within) && std::regex_search(got["says"].get<std::string>(), says);
}

void try_cases(const std::string& name) {
    const std::string text = read_file(source_folder + "/tests/common/cases/" + name + ".jsonl");
    for (const std::string& line : cacm::drivers::split(cacm::drivers::trim(text), '\n')) {
        const Json each = Json::parse(line);
        const Json got = outcome_of(each);
        const Json& right = each.at("right");
        BOOST_TEST((right.at("exit") == 0 || right.contains("says")),
                   each.at("name") << " must give the cause of its failure");
        BOOST_TEST(is_right(got, right), each.at("name") << " gives " << got.dump().substr(0, 600));
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(verdicts) { try_cases("verdicts"); }

BOOST_AUTO_TEST_CASE(answers) { try_cases("answers"); }

BOOST_AUTO_TEST_CASE(tables) { try_cases("tables"); }

BOOST_AUTO_TEST_CASE(inputs) { try_cases("inputs"); }

BOOST_AUTO_TEST_CASE(files) { try_cases("files"); }
BOOST_AUTO_TEST_CASE(fits) { try_cases("fits"); }

BOOST_AUTO_TEST_SUITE_END()

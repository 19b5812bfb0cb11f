#include "expectations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "common/program/files.hpp"
#include "common/program/text.hpp"

namespace cacm::drivers {
namespace {

using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;

Words words_of(std::string_view text) {
    Words words = split(trim(text), ' ');
    std::erase(words, "");
    return words;
}

/// Every number or string in a value, however deeply nested.
void flatten(const Json& value, Words& into) {
    if (value.is_array()) {
        for (const Json& item : value) flatten(item, into);
    } else {
        into.push_back(value.is_string() ? value.get<std::string>() : value.dump());
    }
}

/// The values under a figure's "key": one JSON pointer, or a list of them.
Words computed_values(const Json& figure, const Json& result) {
    Words pointers;
    Words values;
    flatten(figure.at("key"), pointers);
    for (const std::string& text : pointers) {
        const Json::json_pointer pointer(text);
        flatten(result.contains(pointer) ? result.at(pointer) : Json("(none)"), values);
    }
    return values;
}

Standard standard_of(const Json& figure, const std::string& label) {
    const Json misses = figure.value("misses", Json::object());
    return {figure.value("within", -1.0), figure.value("why", ""), misses.value(label, 0.0),
            figure.value("why_missed", "")};
}

/// Lines of the form `name: figure figure …`.
std::map<std::string, Words> read_published(const std::string& text) {
    std::map<std::string, Words> published;
    for (const std::string& line : split(text, '\n')) {
        if (trim(line).empty() || line.starts_with('#')) continue;
        const std::size_t colon = line.rfind(':');
        if (colon == line.npos ||
            !published.emplace(line.substr(0, colon), words_of(line.substr(colon + 1))).second) {
            throw std::runtime_error("a published line has no name of its own: " + quote(line));
        }
    }
    return published;
}

/// The figures of a Pascal-SC printout, each under a name made of its heading and its label.
std::vector<std::pair<std::string, std::string>> printout_figures(const std::string& text) {
    std::vector<std::pair<std::string, std::string>> figures;
    std::string heading;
    for (const std::string& line : split(text, '\n')) {
        if (line.starts_with("INITIAL")) heading = "start, ";
        if (line.starts_with("RESULTS")) heading = "iteration " + words_of(line).back() + ", ";
        Words labels;  // (X,Y) = (a, b) has two labels before its two figures.
        std::string pending;
        for (const std::string& word :
             words_of(replace_all(replace_all(replace_all(line, "(", " "), ")", " "), ",", " "))) {
            if (word == "=") {
                labels = pending.find('[') == pending.npos ? words_of(pending)
                                                           : Words{replace_all(pending, " ", "")};
                pending.clear();
            } else if (labels.empty()) {
                pending += word + " ";
            } else {
                figures.emplace_back(heading + labels.front(), word);
                labels.erase(labels.begin());
            }
        }
    }
    return figures;
}

void compare_printouts(const Json& rule, const std::string& published, const std::string& printout,
                       Figures& into) {
    const auto ours = printout_figures(printout);
    const std::map<std::string, std::string> computed(ours.begin(), ours.end());
    for (const auto& [name, digits] : printout_figures(published)) {
        into.figures.push_back(compare_figure(
            FigureKind::published, name, digits,
            computed.contains(name) ? computed.at(name) : "(none)", standard_of(rule, name)));
    }
}

void compare_lists(FigureKind kind, const Json& figure, const Words& expected, const Json& result,
                   bool strictly, std::vector<Figure>& into) {
    const Words computed = computed_values(figure, result);
    const std::size_t count = std::max(expected.size(), computed.size());
    for (std::size_t i = 0; i < count; ++i) {
        const std::string place = std::to_string(i + 1);
        const std::string name =
            figure.at(name_of(kind)).get<std::string>() + (count > 1 ? " [" + place + "]" : "");
        into.push_back(compare_figure(kind, name, i < expected.size() ? expected[i] : "(none)",
                                      i < computed.size() ? computed[i] : "(none)",
                                      strictly ? Standard{} : standard_of(figure, place)));
    }
}

/// Makes the runs of a checks file. With `arithmetic`, only the published figures are compared, in
/// that arithmetic and to their last digit.
std::vector<Figure> make_runs(const Archive& archive, const std::string& driver, const Json& checks,
                              const std::map<std::string, Words>& published,
                              const std::string& arithmetic = "") {
    std::vector<Figure> figures;
    std::set<std::string> used;
    for (const Json& run : checks.value("runs", Json::array())) {
        Words words = run.at("arguments").get<Words>();
        const auto named = std::find(words.begin(), words.end(), "--arithmetic");
        if (!arithmetic.empty() && named == words.end()) continue;
        if (!arithmetic.empty()) words.at(named - words.begin() + 1) = arithmetic;
        const Json result = run_for_json(archive, driver, words, run.value("input", ""));
        for (const Json& figure : run.at("figures")) {
            if (figure.contains("published")) {
                const std::string name = figure.at("published");
                used.insert(name);
                compare_lists(FigureKind::published, figure,
                              published.contains(name) ? published.at(name) : Words(), result,
                              !arithmetic.empty(), figures);
            } else if (arithmetic.empty()) {
                compare_lists(FigureKind::mathematical, figure,
                              words_of(figure.at("value").get<std::string>()), result, false,
                              figures);
            }
        }
    }
    for (const auto& [name, values] : published) {
        if (arithmetic.empty() && !used.contains(name))
            figures.push_back(
                {FigureKind::published, name, join(values, " "), "(no run computes it)"});
    }
    return figures;
}

/// Equal bit for bit, or if `slack`, to nine digits in the reals.
bool agree(const Json& expected, const Json& computed, bool slack) {
    if (expected.is_array() && computed.is_array()) {
        return std::equal(expected.begin(), expected.end(), computed.begin(), computed.end(),
                          [&](const Json& a, const Json& b) { return agree(a, b, slack); });
    }
    if (!slack || !expected.is_number() || !computed.is_number_float()) return expected == computed;
    return std::abs(computed.get<double>() - expected.get<double>()) <=
           1e-9 * std::abs(expected.get<double>()) + 1e-20;
}

Figure repeat_reference_run(const Archive& archive, const Json& run) {
    const auto joined = [](const Json& value, std::string_view separator) {
        Words parts;
        flatten(value, parts);
        return join(parts, separator);
    };
    Words words;
    std::string input;
    bool uses_maths_library = false;  // Another one may round these functions differently.
    for (const std::string& formula : run.value("f", Words())) {
        words.insert(words.end(), {"-f", formula});
        for (const char* name : {"exp", "sin", "cos", "arctan"})
            uses_maths_library |= formula.find(name) != formula.npos;
    }
    if (run.contains("start")) words.push_back("--start=" + joined(run.at("start"), ","));
    for (const auto& [name, value] : run.at("options").items()) {
        if (name == "matrix") {
            for (const Json& row : value) input += joined(row, " ") + "\n";
        }
        words.push_back(value.is_boolean()
                            ? "--" + name
                            : "--" + name + "=" + (name == "matrix" ? "-" : joined(value, ",")));
    }
    const Json& expected = run.at("result");
    if (expected.value("exit", "") == "never")
        words.push_back("--max-calls=" + expected.at("calls").dump());

    const Json result = run_for_json(archive, run.at("driver"), words, input);
    Json computed;
    bool exact = true;
    bool close = true;
    for (const auto& [key, value] : expected.items()) {
        computed[key] = result.value(key, Json());
        exact = exact && agree(value, computed[key], false);
        close = close && agree(value, computed[key], uses_maths_library);
    }
    return {FigureKind::reference,
            run.at("id"),
            expected.dump(),
            computed.dump(),
            close ? Figure::Outcome::agrees : Figure::Outcome::differs,
            "",
            exact || !close ? "" : "to nine digits, with another maths library"};
}

/// The JSON library's complaint, with the place in the user's files that caused it.
std::runtime_error malformed(const std::string& place, const Json::exception& error) {
    const std::string cause = error.what();  // It begins with a code in brackets.
    return std::runtime_error(place + ": " + cause.substr(cause.find(' ') + 1));
}

void repeat_reference_runs(const Archive& archive, const std::string& driver,
                           const std::filesystem::path& file, std::vector<Figure>& into) {
    int number = 0;
    for (const std::string& line : split(read_file(file.string()), '\n')) {
        ++number;
        if (trim(line).empty()) continue;
        try {
            if (const Json run = Json::parse(line); run.at("driver") == driver)
                into.push_back(repeat_reference_run(archive, run));
        } catch (const Json::exception& error) {
            throw malformed(fmt::format("{}, line {}", file.string(), number), error);
        }
    }
}

/// The published and mathematical figures that a checks file asks for.
Figures make_checks(const Archive& archive, const std::string& driver, const Json& checks,
                    const std::filesystem::path& page, const std::string& printout) {
    const bool is_printout = checks.contains("printout");
    const std::string text = is_printout || exists(page) ? read_file(page.string()) : "";
    const std::map<std::string, Words> published = read_published(is_printout ? "" : text);

    Figures result{.note = checks.value("note", "")};
    if (is_printout) compare_printouts(checks.at("printout"), text, printout, result);
    for (Figure& figure : make_runs(archive, driver, checks, published))
        result.figures.push_back(std::move(figure));
    for (const std::string& arithmetic : checks.value("count_exact_in", Words())) {
        const std::vector<Figure> figures =
            make_runs(archive, driver, checks, published, arithmetic);
        const auto agrees = [](const Figure& figure) {
            return figure.outcome == Figure::Outcome::agrees;
        };
        result.exact_counts.push_back(
            {arithmetic, static_cast<int>(std::count_if(figures.begin(), figures.end(), agrees)),
             static_cast<int>(figures.size())});
    }
    return result;
}

}  // namespace

Json run_for_json(const Archive& archive, const std::string& driver, Words words,
                  const std::string& input) {
    words.emplace_back("--json");
    const Json result =
        Json::parse(run_program(archive.programs / driver, words, input).output, nullptr, false);
    return result.is_object() ? result : Json::object();
}

Figures check_figures(const Archive& archive, const std::string& driver,
                      const std::filesystem::path& expected, const std::string& printout) {
    const std::string file = (expected / "checks" / (driver + ".json")).string();
    Figures result;
    try {
        result = make_checks(archive, driver, Json::parse(read_file(file)),
                             expected / "published" / (driver + ".txt"), printout);
    } catch (const Json::exception& error) {
        throw malformed(file, error);
    }
    repeat_reference_runs(archive, driver, expected / "reference" / "runs.jsonl", result.figures);
    if (const auto own = expected / "reference" / (driver + ".jsonl"); exists(own))
        repeat_reference_runs(archive, driver, own, result.figures);
    return result;
}

}  // namespace cacm::drivers
